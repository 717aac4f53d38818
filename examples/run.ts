// Writes every example to out/, or those that are named: `npm start -- invoice`.
import { mkdir } from 'node:fs/promises';
import { examples } from './shared/catalogue.js';

const wanted = process.argv.slice(2);
await mkdir('out', { recursive: true });
for (const { name, compose } of examples) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  const path = `out/${name}.pdf`;
  const { pages, warnings } = await (await compose()).write(path);
  console.log(`${path}: ${pages} ${pages === 1 ? 'page' : 'pages'}`);
  for (const { message } of warnings) console.warn(`  ${message}`);
}
