// The package as users get it: installed in a folder of its own, with nothing of the checkout in reach.
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transformSync } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { pdfjsText } from '../support/pdfjs.js';
import { projectRoot, qpdfCheck, run, scratchDir } from '../support/tools.js';

const INSTALL_TIMEOUT = 300_000;

/** A repository that holds the working tree, so that uncommitted work counts and built files do not. */
function freshRepository() {
  const cwd = scratchDir();
  const listing = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: projectRoot,
  });
  for (const file of listing.stdout.split('\0')) {
    if (file && existsSync(join(projectRoot, file))) cpSync(join(projectRoot, file), join(cwd, file));
  }
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  const git = (...args) => run('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], { cwd });
  git('init');
  git('add', '--all');
  git('commit', '--message', 'Working tree');
  return cwd;
}

function tarball() {
  const cwd = freshRepository();
  symlinkSync(join(projectRoot, 'node_modules'), join(cwd, 'node_modules'));
  run('npm', ['pack'], { cwd });
  return join(
    cwd,
    readdirSync(cwd).find((name) => name.endsWith('.tgz')),
  );
}

const gitUrl = () => `git+${pathToFileURL(freshRepository())}`;

function readmeExample() {
  const readme = readFileSync(join(projectRoot, 'README.md'), 'utf8');
  const example = readme.match(/^```(?:ts|js|typescript|javascript)\n(.*?)^```/ms);
  if (!example) throw new Error('README.md has no ts or js example');
  return example[1];
}

describe.each([
  ['npm pack', tarball],
  ['a git URL', gitUrl],
])('installed from %s', (_name, source) => {
  let cwd: string;
  const write = (name, text) => writeFileSync(join(cwd, name), text);

  beforeAll(() => {
    cwd = scratchDir();
    write('package.json', '{ "private": true, "type": "module" }');
    run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', source()], { cwd });
  }, INSTALL_TIMEOUT);

  test("the README's first example writes a sound PDF", async () => {
    write('example.js', transformSync(readmeExample(), { loader: 'ts' }).code);
    expect(run(process.execPath, ['example.js'], { cwd }).stderr).toBe('');
    const written = readdirSync(cwd).filter((name) => name.endsWith('.pdf'));
    expect(written).toHaveLength(1);
    const bytes = readFileSync(join(cwd, written[0]));
    qpdfCheck(bytes);
    expect((await pdfjsText(bytes))[0]).toMatch(/\p{Letter}/u);
  });

  test('a strict compiler without the types of Node accepts the example and the declarations', () => {
    write('example.ts', readmeExample());
    write(
      'misuse.ts',
      `import { text } from 'quoin';
       export * as pdf from 'quoin/pdf';
       // @ts-expect-error Passes only if the types are more than \`any\`.
       text('Hello', { fontSize: true });`,
    );
    const compilerOptions = { strict: true, noEmit: true, target: 'ES2022', module: 'NodeNext', types: [] };
    write('tsconfig.json', JSON.stringify({ compilerOptions, include: ['*.ts'] }));
    const tsc = join(projectRoot, 'node_modules/typescript/bin/tsc');
    expect(run(process.execPath, [tsc], { cwd }).stdout).toBe('');
  });

  test('the entry points share their classes', () => {
    write(
      'shared.js',
      `import * as all from 'quoin';
       import * as pdf from 'quoin/pdf';
       console.log(typeof pdf.QuoinError, all.QuoinError === pdf.QuoinError);`,
    );
    expect(run(process.execPath, ['shared.js'], { cwd }).stdout).toBe('function true\n');
  });

  test.each(['invoice', 'report', 'book'])('quoin init %s renders at once', async (name) => {
    const quoin = (...args) => run(join(cwd, 'node_modules/.bin/quoin'), args, { cwd: folder });
    const folder = scratchDir();
    quoin('init', name);
    expect(quoin('render', `${name}.yaml`).stderr).toMatch(new RegExp(`^${name}.pdf: \\d+ pages?\n$`));
    const bytes = readFileSync(join(folder, `${name}.pdf`));
    qpdfCheck(bytes);
    expect((await pdfjsText(bytes)).join()).toMatch(/Harbour Paper/i);
  });

  test('the command runs TypeScript in a folder where the package is not installed', async () => {
    const folder = scratchDir();
    writeFileSync(
      join(folder, 'a.ts'),
      "import { text } from 'quoin'; export default (): unknown => text('Typed');",
    );
    run(join(cwd, 'node_modules/.bin/quoin'), ['render', 'a.ts'], { cwd: folder });
    expect(await pdfjsText(readFileSync(join(folder, 'a.pdf')))).toEqual(['Typed']);
  });

  test('it holds the build and the licences, and no more', () => {
    const root = join(cwd, 'node_modules/quoin');
    const files = readdirSync(root).filter((name) => name !== 'node_modules');
    expect(files.sort()).toEqual(['LICENSE', 'README.md', 'dist', 'package.json', 'starters']);
    const licences = readdirSync(join(root, 'dist/licenses')).map((name) =>
      readFileSync(join(root, 'dist/licenses', name), 'utf8'),
    );
    expect(licences.join()).toMatch(/SIL Open Font License/i);
  });
});
