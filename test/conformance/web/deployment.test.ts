import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { builtPackage, userProject } from '../../support/built-package.js';
import { popplerRender, popplerText, projectRoot, qpdfCheck, run, scratchDir } from '../../support/tools.js';
import { PRINT_SAMPLE, SAMPLE } from './sample.js';

let cwd: string;
let expected: { layout: unknown };
const node = (file, folder = cwd) => run(process.execPath, [file], { cwd: folder });
const tool = (name, args, folder) => run(join(projectRoot, 'node_modules/.bin', name), args, { cwd: folder });

function bundle(entry, options) {
  const { outputFiles, warnings } = buildSync({
    absWorkingDir: cwd,
    entryPoints: [entry],
    bundle: true,
    write: false,
    ...options,
  });
  expect(warnings).toEqual([]);
  return outputFiles[0].text;
}

beforeAll(() => {
  cwd = userProject({
    'sample.mjs': SAMPLE,
    'print.mjs': PRINT_SAMPLE,
    'export.mjs': "import { sample } from './sample.mjs'; globalThis.sample = sample;",
    'required.cjs': `
      const { Composer, QuoinError } = require('quoin');
      const { jsx } = require('quoin/jsx-runtime');
      new Composer().add(jsx('text', { children: 'Required' })).toBytes().then(async (bytes) => {
        const shared = QuoinError === require('quoin/pdf').QuoinError && Composer === (await import('quoin')).Composer;
        console.log(JSON.stringify({ shared, bytes: [...bytes] }));
      });`,
  });
  expected = JSON.parse(node('print.mjs').stdout);
});

describe('in one file from esbuild, run in an empty folder', () => {
  test.each([
    ['CommonJS, the default for Node', 'out.js', { platform: 'node' }],
    ['an ES module', 'out.mjs', { platform: 'node', format: 'esm' }],
    ['with no platform given', 'out.js', {}],
  ])('%s', (_name, file, options) => {
    const empty = scratchDir();
    writeFileSync(join(empty, file), bundle('print.mjs', options));
    const { stdout, stderr } = node(file, empty);
    const { bytes, layout, warnings } = JSON.parse(stdout);
    expect({ stderr, warnings }).toEqual({ stderr: '', warnings: [] });
    expect(layout).toEqual(expected.layout);
    qpdfCheck(Uint8Array.from(bytes));
  });
});

test('with no eval, no WebAssembly and nothing of Node, all but flex renders', async () => {
  const web = {
    TextEncoder,
    TextDecoder,
    URL,
    Blob,
    AbortSignal,
    WritableStream,
    atob,
    setTimeout,
    performance,
  };
  const context = createContext({ ...web, console }, { codeGeneration: { strings: false, wasm: false } });
  runInContext(bundle('export.mjs', {}), context);
  const { bytes, warnings } = await context.sample(false);
  const pdf = Uint8Array.from(bytes);
  qpdfCheck(pdf);
  expect([...warnings]).toEqual(['fallback-shaper']);
  expect(popplerText(pdf).join()).toMatch(/Official affairs.*Row 39/s);
  const { width, data } = popplerRender(pdf);
  const [red, green] = data.subarray((56 * width + 56) * 4);
  expect([red, Math.round(green / 10)]).toEqual([255, 13]);
  await expect(context.sample(true)).rejects.toMatchObject({ code: 'no-wasm' });
});

test('require gives the same classes as import, and says nothing', () => {
  const { stdout, stderr } = node('required.cjs');
  const { shared, bytes } = JSON.parse(stdout);
  expect({ shared, stderr }).toEqual({ shared: true, stderr: '' });
  expect(popplerText(Uint8Array.from(bytes))).toEqual(['Required']);
});

test('publint and arethetypeswrong find nothing', () => {
  const folder = scratchDir();
  run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], { cwd: builtPackage() });
  const tarball = run('ls', [folder]).stdout.trim();
  expect(tool('publint', ['--strict', '--level', 'warning', tarball], folder).stdout).toContain('All good');
  expect(tool('attw', ['--no-definitely-typed', tarball], folder).stdout).toContain('No problems found');
});

test('a strict compiler checks JSX, and knows every element', () => {
  writeFileSync(
    join(cwd, 'typed.tsx'),
    `import { type Children, Composer, table as Table, text } from 'quoin';
     const Card = ({ title, children }: { title: string; children?: Children }) => (
       <stack padding={4}><heading level={2}>{title}</heading>{children}</stack>
     );
     const Later = async () => <rule />;
     new Composer().add(
       <>
         <Card key={1} title="A">Text {1} <span bold>b</span>{false}</Card>
         <Later />
         <list>{['a'].map((name) => <item key={name}>{name}</item>)}</list>
         <table><row><cell colSpan={2}>a {1}</cell></row></table>
         <Table rows={[{ price: 1 }]} columns={[{ value: (row) => row.price.toFixed(2) }]} />
         <figure caption="A"><image source="a.png" /></figure>
         <qrCode value="a" /><barcode value="1" type="code128" /><field name="a" />
         <text>See <ref id="a" /><footnote>Note</footnote></text>
         <draw>{({ canvas }) => canvas.save()}</draw>
       </>,
       text([<span>a</span>]),
     );
     // @ts-expect-error
     <text fontSize={true} />;
     // @ts-expect-error
     <txet />;
     // @ts-expect-error
     <rule>child</rule>;
     // @ts-expect-error
     <Card />;
     // @ts-expect-error
     <Table rows={[{ price: 1 }]} columns={[{ value: 'prise' }]} />;`,
  );
  const jsx = { jsx: 'react-jsx', jsxImportSource: 'quoin' };
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: 'ES2022',
    module: 'NodeNext',
    types: [],
    ...jsx,
  };
  writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['typed.tsx'] }));
  expect(tool('tsc', [], cwd).stdout).toBe('');
});
