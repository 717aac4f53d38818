import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { scratchDir } from '../../../test/support/tools.js';
import { PreviewServer } from './server.js';

let [server, port, assets] = [undefined, 0, ''];

beforeAll(async () => {
  assets = join(scratchDir(), 'assets');
  mkdirSync(assets);
  writeFileSync(join(assets, 'index.html'), 'page');
  writeFileSync(join(assets, '../order.json'), 'private');
  server = new PreviewServer('a.yaml', assets);
  port = Number(new URL(await server.listen(0)).port);
  server.finished({ rendered: { pdf: Buffer.from('%PDF'), boxes: ['[1]'], warnings: [] } });
});
afterAll(() => server.close());

async function get(path, options = {}) {
  const [response] = await once(request({ host: '127.0.0.1', port, path, ...options }).end(), 'response');
  return [response.statusCode, await text(response)];
}

test('an error leaves the last good render in place', async () => {
  server.finished({ error: { code: 'bad', message: 'Bad.', hint: '' } });
  expect(await get('/')).toEqual([200, 'page']);
  expect(await get('/document.pdf')).toEqual([200, '%PDF']);
  expect(await get('/boxes/1', { headers: { host: `localhost:${port}` } })).toEqual([200, '[1]']);
});

test.each(['/../order.json', '/%2e%2e/order.json', '/a.yaml', '/boxes/2', '/boxes/length', '//'])(
  'it does not serve %s',
  async (path) => expect((await get(path))[0]).toBe(404),
);

test.each(['example.com', 'localhost.example.com', '127.0.0.1.example.com:80'])(
  'it refuses the Host %s',
  async (host) => expect((await get('/document.pdf', { headers: { host } }))[0]).toBe(403),
);

test('it only reads, and names a port that is taken', async () => {
  expect((await get('/', { method: 'POST' }))[0]).toBe(405);
  await expect(new PreviewServer('a.yaml', assets).listen(port)).rejects.toMatchObject({
    code: 'port-unavailable',
  });
});
