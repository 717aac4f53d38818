import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Test files share their modules, for speed, but for those that watch or replace a module. */
const ISOLATED = ['test/text-loading.test.ts', 'src/pdf/fonts/embedding/glyph-writer.test.ts'];

export default defineConfig({
  oxc: { jsx: { runtime: 'automatic', importSource: 'quoin' } },
  resolve: {
    alias: [
      { find: '#inflate', replacement: here('src/pdf/platform/node-inflate.ts') },
      { find: '#platform', replacement: here('src/pdf/platform/node.ts') },
      { find: /^quoin\/template$/, replacement: here('src/template.ts') },
      { find: /^quoin\/(jsx-.*)$/, replacement: here('src/$1.ts') },
      { find: /^quoin$/, replacement: here('src/index.ts') },
      { find: /^quoin\/invoice$/, replacement: here('src/invoice.ts') },
      { find: /^quoin\/batch$/, replacement: here('src/cli/batch/index.ts') },
      { find: /^quoin\/pdf$/, replacement: here('src/pdf/index.ts') },
    ],
  },
  test: {
    globalSetup: 'test/support/scratch-root.ts',
    isolate: false,
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['src/**/*.test.{ts,tsx}', '{scripts,test}/*.test.ts'],
          exclude: ISOLATED,
        },
      },
      { extends: true, test: { name: 'unit-isolated', include: ISOLATED, isolate: true } },
      { extends: true, test: { name: 'conformance', include: ['test/conformance/**/*.test.ts'] } },
    ],
  },
});
