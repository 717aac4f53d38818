import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';

/**
 * Writes dist/cjs. Each entry hands on its ES module, so a program that both requires and imports Quoin has one
 * copy of each class. The declarations are repeated because compilers take their format from their folder.
 */
export function writeCommonJs(entries: string[]): void {
  for (const path of readdirSync('dist', { recursive: true, encoding: 'utf8' }))
    if (path.endsWith('.d.ts')) cpSync(join('dist', path), join('dist/cjs', path));
  writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
  for (const entry of entries) {
    const target = posix.relative(posix.dirname(`cjs/${entry}`), `${entry}.js`);
    writeFileSync(`dist/cjs/${entry}.js`, `module.exports = require('${target}');\n`);
  }
}
