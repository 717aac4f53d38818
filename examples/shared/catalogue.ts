import { readdirSync } from 'node:fs';
import type { Composer } from 'quoin';

const folder = new URL('..', import.meta.url);

/** Each file in `examples/` default-exports a function that composes its document. */
export const examples = readdirSync(folder)
  .filter((file) => /\.tsx?$/.test(file) && file !== 'run.ts')
  .map((file) => ({
    name: file.replace(/\.tsx?$/, ''),
    compose: async (input?: string): Promise<Composer> =>
      (await import(new URL(file, folder).href)).default(input),
  }));
