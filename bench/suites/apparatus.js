// The book example, with and without its contents, references and index. They may add 30% to its time.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

export const needsBook = true;

const ROUNDS = 5;
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** The example is TypeScript. Compiled apart, it runs against the built package. */
async function loadExample() {
  const outfile = path('../../out/bench/book-example.js');
  const contents = "export { setBook } from './book.ts'; export * from './shared/manuscript.ts';";
  const stdin = { contents, resolveDir: path('../../examples') };
  buildSync({ stdin, outfile, bundle: true, format: 'esm', packages: 'external', external: ['quoin'] });
  const { setBook, readPlainText } = await import(outfile);
  const manuscript = readPlainText(readFileSync(process.env.BOOK, 'utf8'), 'Book');
  /** CPU milliseconds from the manuscript to the file. */
  return async (apparatus, out) => {
    const start = process.cpuUsage();
    await setBook(manuscript, apparatus).write(out);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  };
}

const cold = (apparatus) => async (out) => ({ 'CPU ms': await (await loadExample())(apparatus, out) });

export const cases = {
  without: cold(false),
  with: cold(true),
  /** Both in turn in one process; the best of each. */
  async warm(out) {
    const time = await loadExample();
    const best = [Infinity, Infinity];
    for (let turn = 0; turn < 2 * ROUNDS; turn++)
      best[turn % 2] = Math.min(best[turn % 2], await time(turn % 2 === 1, out));
    return { 'CPU ms': best[1], '% added': 100 * (best[1] / best[0] - 1) };
  },
};
