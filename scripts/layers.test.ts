import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot, scratchDir } from '../test/support/tools.js';
import { layerViolations } from './layers.js';

test.each([
  ['src/pdf/a.ts', "import { b } from '../layout/b.js';", 'layout is above pdf'],
  ['src/pdf/x/a.ts', "import type {\n  B,\n  C,\n} from '../../dsl/b.js';", 'dsl is above pdf'],
  ['src/layout/a.ts', "export * as b from '../dsl/b.js';", 'dsl is above layout'],
  ['src/layout/a.ts', "import b, { c } from '../dsl/b.js';", 'dsl is above layout'],
  ['src/layout/a.ts', "const b = await import('../dsl/b.js');", 'dsl is above layout'],
  ['src/dsl/a.ts', "import '../cli/b.js';", 'cli is above dsl'],
  ['src/dsl/a.ts', "import { b } from '../index.js';", 'entry points is above dsl'],
  ['src/pdf/a.ts', "import { b } from 'quoin';", 'relative path'],
  ['src/dsl/a.ts', "import { b } from 'node:fs';", '#platform'],
  ['src/pdf/a.ts', "import { b } from 'zlib';", '#platform'],
  ['src/pdf/a.ts', "import { b } from './platform/node.js';", '#platform'],
  ['src/pdf/platform/browser.ts', "import { b } from 'node:zlib';", '#platform'],
  ['src/pdf/a.ts', "import { b } from '../../test/support/b.js';", 'no layer'],
  ['src/misc/a.ts', '', 'no layer'],
])('refuses %s: %s', (path, source, reason) => {
  expect(layerViolations(path, source)).toEqual([expect.stringContaining(reason)]);
});

test.each([
  ['src/cli/a.ts', "import { b } from '../index.js';\nimport { c } from 'node:fs';"],
  ['src/index.ts', "export { b } from './dsl/b.js';"],
  ['src/dsl/a.ts', "import { b } from '../pdf/b.js';\nimport { c } from '#platform';"],
  ['src/pdf/platform/node.ts', "import { b } from 'node:fs';"],
  ['src/pdf/a.test.ts', "import { b } from '../dsl/b.js';\nimport { c } from 'node:fs';"],
  ['src/pdf/a.ts', "/**\n * await import('quoin');\n */\nexport const a = 'node:fs';"],
])('allows %s: %s', (path, source) => {
  expect(layerViolations(path, source)).toEqual([]);
});

test('the command fails, and names the file and the line', () => {
  const cwd = scratchDir();
  mkdirSync(join(cwd, 'src/pdf'), { recursive: true });
  writeFileSync(join(cwd, 'src/pdf/a.ts'), "// A comment\n\nimport '../layout/b.js';\n");
  const args = ['node_modules/tsx/dist/cli.mjs', 'scripts/check-layers.ts'].map((path) =>
    join(projectRoot, path),
  );
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect(stderr).toContain("src/pdf/a.ts:3: may not import '../layout/b.js'");
  expect(status).toBe(1);
});
