// Runs `quoin render` on every example, into out/, or those that are named: `npm start -- invoice`.
// An argument that names no example is a file for those that do: `npm start -- book odyssey.txt`.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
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

function render(sources: string[], options: string[], input?: string): void {
  const command = ['dist/cli/quoin.js', 'render', ...sources, ...options];
  const { status } = spawnSync(process.execPath, command, { input, stdio: ['pipe', 'inherit', 'inherit'] });
  if (status !== 0) process.exit(status ?? 1);
}

const chosen = examples.filter(({ name }) => wanted.length === 0 || wanted.includes(name));
const sources = chosen.map(
  ({ name }) => `examples/${name}.${existsSync(`examples/${name}.ts`) ? 'ts' : 'tsx'}`,
);
if (file === undefined) render(sources, ['-o', 'out/']);
else render(sources, ['-o', 'out/', '--data', '-', '--data-format', 'json'], JSON.stringify(file));
if (args.length === 0)
  render(
    ['invoice', 'report', 'book'].map((name) => `starters/${name}/${name}.yaml`),
    ['-o', 'out/starters/'],
  );
