// Writes every example to out/, or those that are named: `npm start -- invoice`.
// An argument that names no example is a file for those that do: `npm start -- book odyssey.txt`.
import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { examples } from './shared/catalogue.js';

const args = process.argv.slice(2);
const wanted = args.filter((arg) => examples.some(({ name }) => name === arg));
const file = args.find((arg) => !wanted.includes(arg));
if (file !== undefined && (wanted.length === 0 || !existsSync(file))) {
  const names = examples.map(({ name }) => name).join(', ');
  console.error(
    `"${file}" is no example${wanted.length > 0 ? ' and no file' : ''}. The examples are: ${names}.`,
  );
  process.exit(2);
}
await mkdir('out', { recursive: true });
for (const { name, compose } of examples) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  const path = `out/${name}.pdf`;
  const { pages, warnings } = await (await compose(file)).write(path);
  console.log(`${path}: ${pages} ${pages === 1 ? 'page' : 'pages'}`);
  for (const { message } of warnings) console.warn(`  ${message}`);
}
