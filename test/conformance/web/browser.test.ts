import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, preview } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../support/browser.js';
import { userProject } from '../../support/built-package.js';
import { popplerText, qpdfCheck, run } from '../../support/tools.js';
import { PRINT_SAMPLE, SAMPLE } from './sample.js';

/** A little above the figure in docs/deployment.md, so that an engine which becomes a static import shows. */
const MOST_DOWNLOADED_BYTES = 120_000;
const INDEX = '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/main.js"></script>';

let browser: Awaited<ReturnType<typeof launchChromium>>;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** Builds a page with Vite and no settings, and opens it. The page puts a promise in `made`. */
async function open(files) {
  const root = userProject({ 'index.html': INDEX, ...files });
  await build({ root, configFile: false, logLevel: 'error' });
  const server = await preview({ root, configFile: false, preview: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  const page = await browser.newPage();
  const requested: string[] = [];
  page.on('request', (request) => requested.push(new URL(request.url()).pathname));
  await page.goto(server.resolvedUrls.local[0]);
  return { root, requested, made: JSON.parse(await page.evaluate('made.then(JSON.stringify)')) };
}

test("a page and a worker built by Vite make Node's layout", async () => {
  const { root, made } = await open({
    'sample.mjs': SAMPLE,
    'print.mjs': PRINT_SAMPLE,
    'worker.js':
      "import { sample } from './sample.mjs'; sample().then(postMessage, (error) => postMessage(String(error)));",
    'main.js': `import { sample } from './sample.mjs';
      const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
      const fromWorker = new Promise((resolve, reject) => Object.assign(worker, { onmessage: ({ data }) => resolve(data), onerror: reject }));
      globalThis.made = Promise.all([sample(), fromWorker]);`,
  });
  const inNode = JSON.parse(run(process.execPath, ['print.mjs'], { cwd: root }).stdout);
  expect(made).toHaveLength(2);
  for (const { bytes, layout, warnings } of made) {
    expect(warnings).toEqual([]);
    expect(layout).toEqual(inNode.layout);
    qpdfCheck(Uint8Array.from(bytes));
    expect(popplerText(Uint8Array.from(bytes))).toEqual(popplerText(Uint8Array.from(inNode.bytes)));
  }
});

test('one page in a standard font is a small download', async () => {
  const { root, requested, made } = await open({
    'main.js': `import { Composer } from 'quoin';
      const composer = new Composer({ style: { font: 'Helvetica' } }).heading('Hello').text('From the browser.');
      globalThis.made = composer.toBytes().then((bytes) => [...bytes]);`,
  });
  expect(popplerText(Uint8Array.from(made))[0]).toMatch(/Hello\s+From the browser/);
  const scripts = [...new Set(requested)].filter((path) => path !== '/');
  const sizes = scripts.map((path) => gzipSync(readFileSync(join(root, 'dist', path))).length);
  const total = sizes.reduce((sum, size) => sum + size);
  console.info(`${total} bytes gzipped, in ${scripts.length} files`);
  expect(total).toBeLessThan(MOST_DOWNLOADED_BYTES);
});
