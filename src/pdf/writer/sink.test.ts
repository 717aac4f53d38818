import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { Writable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { openSink } from './sink.js';

const bytes = Uint8Array.of(1, 2, 3);
const failed = { code: 'write-failed' };
const stalled = () => new Writable({ highWaterMark: 1, write() {} });

test('waits for a Node stream to drain, then ends it', async () => {
  let release: () => void;
  const stream = new Writable({
    highWaterMark: 1,
    write: (_, __, done) => {
      release = done;
    },
  });
  const sink = await openSink(stream);
  const writing = sink.write(bytes).then(() => 'written');
  expect(await Promise.race([writing, setImmediate('waiting')])).toBe('waiting');
  release();
  await writing;
  await sink.close();
  expect(stream.writableFinished).toBe(true);
});

test('a Node stream that closes or fails never leaves a write hanging', async () => {
  await expect((await openSink(stalled().destroy())).write(bytes)).rejects.toMatchObject(failed);
  await expect((await openSink(stalled().end())).write(bytes)).rejects.toMatchObject(failed);
  for (const cause of [undefined, new Error('disk full')]) {
    const stream = stalled();
    const writing = (await openSink(stream)).write(bytes);
    stream.destroy(cause);
    await expect(writing).rejects.toMatchObject({ ...failed, cause });
  }
});

test('a failure while ending a Node stream is reported', async () => {
  const stream = new Writable({ final: (done) => done(new Error('upload refused')) });
  await expect((await openSink(stream)).close()).rejects.toThrow('upload refused');
});

test('standard output stays open, with no listeners left', async () => {
  const stream = Object.assign(new Writable({ write: (_, __, done) => done() }), { fd: 1 });
  const sink = await openSink(stream);
  await sink.write(bytes);
  await sink.close();
  expect(stream.writableEnded).toBe(false);
  expect(stream.listenerCount('error')).toBe(0);
});

test.each([
  ['Node', stalled],
  ['web', () => new WritableStream({ write: () => new Promise(() => {}) })],
])('an abort ends a write to a stalled %s stream', async (_, make) => {
  const sink = await openSink(make());
  const outcome = expect(sink.write(bytes)).rejects.toMatchObject(failed);
  await setImmediate();
  await sink.abort(new Error('stop'));
  await outcome;
});

test('a web stream gets the bytes, or the reason for an abort', async () => {
  const good = new TransformStream();
  const read = new Response(good.readable).arrayBuffer();
  const sink = await openSink(good.writable);
  await sink.write(bytes);
  await sink.close();
  expect(new Uint8Array(await read)).toEqual(bytes);

  const bad = new TransformStream();
  await (await openSink(bad.writable)).abort(new Error('stop'));
  await expect(bad.readable.getReader().read()).rejects.toThrow('stop');
});

test.each([undefined, '', {}, 7])('%j is no target', async (target) => {
  await expect(openSink(target)).rejects.toMatchObject({ code: 'bad-target' });
});

test('a client that hangs up ends the writing of its response', async () => {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  get({ host: '127.0.0.1', port: server.address().port, agent: false }, (response) => response.destroy());
  const [, response] = await once(server, 'request');
  const sink = await openSink(response);
  const writeForever = async () => {
    for (;;) await sink.write(new Uint8Array(100_000));
  };
  await expect(writeForever()).rejects.toMatchObject(failed);
  server.close();
});
