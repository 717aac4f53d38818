import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../support/browser.js';
import { userProject } from '../../support/built-package.js';
import { popplerText } from '../../support/tools.js';
import { png } from './sample.js';

const PATIENCE = { timeout: 40_000, interval: 100 };

let browser: Awaited<ReturnType<typeof launchChromium>>;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

async function startPreview(files, ...args) {
  const cwd = userProject(files);
  const cli = spawn(
    process.execPath,
    ['node_modules/quoin/dist/cli/quoin.js', 'preview', ...args, '--port', '0'],
    { cwd },
  );
  onTestFinished(() => void cli.kill());
  const [url] = String((await once(cli.stderr, 'data'))[0]).match(/http:\S+/);
  const page = await browser.newPage({ viewport: { width: 1100, height: 800 } });
  const faults: string[] = [];
  page.on('request', (request) => request.url().startsWith(url) || faults.push(request.url()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  await page.goto(url);
  return {
    cli,
    page,
    faults,
    /** As editors save: by renaming a new file over the old. */
    save(name, content) {
      writeFileSync(join(cwd, 'saving'), content);
      renameSync(join(cwd, 'saving'), join(cwd, name));
    },
    shown: (selector) =>
      expect.poll(async () => ((await page.isVisible(selector)) ? page.innerText(selector) : ''), PATIENCE),
    pdfText: () =>
      expect.poll(
        async () => popplerText(await (await page.request.get(`${url}document.pdf`)).body()).join(),
        PATIENCE,
      ),
    async pointAt(x, y) {
      const sheet = await page.locator('.page').first().boundingBox();
      const scale = sheet.width / 595.28;
      await page.mouse.move(sheet.x + x * scale, sheet.y + y * scale);
    },
  };
}

const template = (content) => `quoin: 1
content:
  - text: "Dear {{ name }}"
    padding: 12
    background: "#fde68a"
  - pageBreak:
  - text: Second
${content}`;

test('a template: hover, an edit, an error and recovery, at one scroll position', async () => {
  const files = { 'a.yaml': template(''), 'data.json': '{ "name": "Acme" }' };
  const { cli, page, faults, save, shown, pdfText, pointAt } = await startPreview(
    files,
    'a.yaml',
    '-d',
    'data.json',
  );
  await shown('#state').toBe('2 pages');
  const painted = `(() => { const c = document.querySelector('canvas'); const s = c.width / 595.28;
    return [...c.getContext('2d').getImageData(300 * s, 40 * s, 1, 1).data]; })()`;
  expect(await page.evaluate(painted)).toEqual([0xfd, 0xe6, 0x8a, 255]);
  await pointAt(100, 50);
  await shown('#tip').toMatch(/text\s+a\.yaml:3:5.*padding\s+12 12 12 12.*background\s+#fde68a/s);
  expect(await page.isVisible('#outline')).toBe(true);

  await page.evaluate('scrollTo(0, 1300)');
  save('a.yaml', template('  - pageBreak:\n  - text: Third\n'));
  await shown('#state').toBe('3 pages');
  expect(await page.evaluate('scrollY')).toBe(1300);

  save('a.yaml', template('  - image: logo.png\n'));
  await shown('#error').toMatch(/a\.yaml:8.*logo\.png/);
  expect(await page.locator('.page').count()).toBe(3);
  save('logo.png', png);
  await shown('#state').toBe('2 pages');
  await shown('#error').toBe('');
  expect(await page.evaluate('scrollY')).toBe(1300);

  save('data.json', '{ "name": "Globex" }');
  await pdfText().toContain('Dear Globex');
  expect(faults).toEqual([]);
  cli.kill('SIGINT');
  expect((await once(cli, 'close'))[0]).toBe(0);
});

test('code: places, imports, files that it reads, an endless loop, and encryption', async () => {
  const source = `import { readFileSync } from 'node:fs';
import { Composer } from 'quoin';
import { Title } from './title';
export default () => new Composer({ encryption: { ownerPassword: 'owner' } }).add(<Title />)
  .text(readFileSync('note.txt', 'utf8'), { font: 'Helvetica', height: 100 });`;
  const title = (words) => `export const Title = () =>\n  <text height={100}>${words}</text>;`;
  const { faults, save, shown, pdfText, pointAt } = await startPreview(
    { 'a.tsx': source, 'note.txt': 'One' },
    'a.tsx',
  );
  await shown('#error').toMatch(/a\.tsx:3:.*title/);
  save('title.tsx', title('First'));
  await shown('#state').toBe('1 page');
  await pointAt(100, 50);
  await shown('#tip').toContain('title.tsx:2:3');
  await pointAt(100, 190);
  await shown('#tip').toMatch(/a\.tsx:5:4.*Helvetica/s);

  save('note.txt', 'Two');
  await pdfText().toMatch(/First\s+Two/);
  await shown('#state').toBe('1 page');
  save('title.tsx', `for (;;); ${title('Never')}`);
  await shown('#state').toBe('Rendering…');
  save('title.tsx', title('Second'));
  await pdfText().toMatch(/Second\s+Two/);
  expect(faults).toEqual([]);
});
