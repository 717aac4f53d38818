import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const manifest = createRequire(import.meta.url).resolve('hyphen/package.json');
const read = (path) => readFileSync(join(dirname(manifest), path), 'utf8');

/** The file leaves the key U+2E2F unquoted, which is no identifier. So it cannot be run, and is read as data. */
function patterns() {
  const source = read('patterns/cu.js');
  const data = source.slice(source.indexOf('})(this,') + '})(this,'.length, source.lastIndexOf(')'));
  return JSON.parse(data.replace(/(?<=[\s{,])([^\s"{},:]+):/gu, '"$1":'));
}

/** The Church Slavonic hyphenation patterns of the `hyphen` package. */
export const churchSlavonic = {
  manifest,
  files: () => ({
    'church-slavonic.ts':
      `/*! From the hyphen package.\n\n${read('LICENSE')}*/\n` +
      `export default JSON.parse(${JSON.stringify(JSON.stringify(patterns()))}) as unknown;\n`,
  }),
};
