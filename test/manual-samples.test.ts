import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { transformSync } from 'esbuild';
import { Composer } from 'quoin';
import { loadTemplate } from 'quoin/template';
import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import { parseArguments } from '../src/cli/arguments.js';
import { COMMANDS } from '../src/cli/commands.js';
import { buildCommand, filesIn } from './support/batches.js';
import { installed } from './support/font-files.js';
import { MANUAL, ROOT } from './support/manual.js';
import { encodePng } from './support/pixels.js';
import { run, scratchDir } from './support/tools.js';

/** What a template, or a sample's default export, is given. */
const DATA = {
  company: 'Harbour Paper Ltd',
  number: 1042,
  due: '2026-01-31',
  paid: true,
  items: [{ name: 'Linen thread', quantity: 3, price: 4.75 }],
};

const [home, scratch] = [process.cwd(), scratchDir()];
const standIns = join(scratch, 'stand-ins');

const blocks = MANUAL.flatMap((page) =>
  page.blocks
    .filter(({ isFragment }) => !isFragment)
    .map((block) => ({
      ...block,
      page,
      place: `${page.path}:${block.line}`,
      folder: join(scratch, 'samples', `${basename(page.path)}-${block.line}`),
    })),
);
const programs = blocks.filter(({ language }) => ['ts', 'tsx', 'js'].includes(language));
const templates = blocks.filter(
  ({ language, code }) => ['yaml', 'json'].includes(language) && /^[\s{]*"?quoin"?:/m.test(code),
);
const fileOf = ({ folder, language }) => join(folder, `sample.${language}`);

let typeCheck: Promise<[output: string, exit: unknown[]]>;

beforeAll(async () => {
  mkdirSync(standIns);
  cpSync(installed('source-serif/TTF/SourceSerif4-Regular.ttf'), join(standIns, 'font.ttf'));
  const logo = encodePng({ width: 8, height: 8, data: new Uint8Array(256).fill(200) });
  writeFileSync(join(standIns, 'logo.png'), logo);
  await new Composer().heading('Order 1042').field('quantity').write(join(standIns, 'order.pdf'));

  for (const block of [...programs, ...templates]) {
    cpSync(standIns, block.folder, { recursive: true });
    for (const { file, code } of block.page.blocks) if (file) writeFileSync(join(block.folder, file), code);
    // Padded, so that a line in an error is the line in the page.
    writeFileSync(fileOf(block), '\n'.repeat(block.line) + block.code);
  }
  symlinkSync(join(ROOT, 'node_modules'), join(scratch, 'node_modules'), 'junction');
  writeFileSync(join(scratch, 'package.json'), '{ "type": "module" }');
  const include = ['samples', join(ROOT, 'src/**/*.d.ts')];
  const config = { extends: join(ROOT, 'tsconfig.json'), include, exclude: [] };
  writeFileSync(join(scratch, 'tsconfig.json'), JSON.stringify(config));

  // One compiler for all, which works while the samples run.
  const compiler = spawn(process.execPath, [installed('typescript/bin/tsc'), '--pretty', 'false'], {
    cwd: scratch,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  typeCheck = Promise.all([text(compiler.stdout), once(compiler, 'exit')]);
});

afterEach(() => {
  process.chdir(home);
  vi.restoreAllMocks();
});

const header = (bytes: Uint8Array) => Buffer.from(bytes.subarray(0, 5)).toString();

/** A batch's threads cannot run from the source. */
function runBuilt({ code, folder }): void {
  const program = join(buildCommand(), 'sample.js');
  writeFileSync(program, transformSync(code, { loader: 'ts' }).code);
  run(process.execPath, [program], { cwd: folder });
  expect(filesIn(folder).filter((name) => !name.endsWith('order.pdf'))).not.toEqual([]);
}

test('the manual has samples of each kind', () => {
  expect(programs.length).toBeGreaterThan(30);
  expect(templates.length).toBeGreaterThan(1);
});

test.each(programs.map((block) => [block.place, block]))('%s runs', async (_, block) => {
  if (block.code.includes("'quoin/batch'")) return runBuilt(block);
  process.chdir(block.folder);
  vi.spyOn(console, 'log').mockImplementation(() => {});
  const made = await (await import(/* @vite-ignore */ fileOf(block))).default?.(DATA);
  if (made)
    expect(header(await (made instanceof Composer ? made : new Composer().add(made)).toBytes())).toBe(
      '%PDF-',
    );
  for (const [, name] of block.code.matchAll(/\.write\('([^']+\.pdf)'/g))
    expect(existsSync(name) && header(readFileSync(name))).toBe('%PDF-');
});

test.each(templates.map((block) => [block.place, block]))('%s renders', async (_, block) => {
  const template = await loadTemplate(fileOf(block));
  const composer = await template.compose(/^data:/m.test(block.code) ? undefined : DATA);
  expect((await composer.write(join(block.folder, 'out.pdf'))).warnings).toEqual([]);
});

test('every command line that is shown is one that the command takes', async () => {
  const lines = blocks
    .filter(({ language }) => language === 'sh')
    .flatMap(({ code }) => [
      ...code.replaceAll('\\\n', '').matchAll(/(?:^|[|&] )(?:npx )?quoin ([a-z][^#>|&\n]*)/gm),
    ]);
  expect(lines.length).toBeGreaterThan(10);
  for (const [line, words] of lines) {
    const [name, ...args] = words
      .match(/"[^"]*"|'[^']*'|\S+/g)
      .map((word) => word.replace(/^["']|["']$/g, ''));
    expect(Object.keys(COMMANDS), line).toContain(name);
    const { command } = await COMMANDS[name].load();
    expect(() => parseArguments(name, command, args), line).not.toThrow();
  }
});

test('the samples pass the strict type check', async () => {
  const [output, [code]] = await typeCheck;
  expect(output).toBe('');
  expect(code).toBe(0);
});
