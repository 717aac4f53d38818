import * as fs from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { deflateSync, inflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { scratchDir } from '../../../test/support/tools.js';
import { collectBytes } from '../base/bytes.js';
import { platform as browser } from './browser.js';
import { inflateSync as inflateInBrowser } from './browser-inflate.js';
import { platform as node } from './node.js';
import { inflateSync as inflateInNode } from './node-inflate.js';

const data = Buffer.from(Array.from({ length: 30_000 }, (_, n) => n * n).join(' '));
const failure = (code) => expect.objectContaining({ code });

describe.each([
  ['Node', { ...node, inflateSync: inflateInNode }],
  ['a browser', { ...browser, inflateSync: inflateInBrowser }],
])('Flate in %s', (_, platform) => {
  test.each([0, 100, data.length])('round-trips %i bytes', async (length) => {
    const bytes = data.subarray(0, length);
    const pieces = Readable.from([bytes.subarray(0, 70), bytes.subarray(0, 0), bytes.subarray(70)]);
    const streamed = await collectBytes(platform.deflatePieces(pieces));
    for (const packed of [platform.deflateSync(bytes), await platform.deflate(bytes), streamed])
      expect(inflateSync(packed).equals(bytes)).toBe(true);
    expect(bytes.equals(platform.inflateSync(deflateSync(bytes), { limit: length }))).toBe(true);
  });

  test('ignores what follows the data', () => {
    expect(data.equals(platform.inflateSync(Buffer.concat([deflateSync(data), Buffer.from('\r\n')])))).toBe(
      true,
    );
  });

  test('gives the start of cut data only on request', () => {
    const cut = deflateSync(data).subarray(0, 5000);
    expect(() => platform.inflateSync(cut)).toThrow(failure('corrupt-stream'));
    const start = platform.inflateSync(cut, { partial: true });
    expect(start.length).toBeGreaterThan(5000);
    expect(data.subarray(0, start.length).equals(start)).toBe(true);
  });

  test('refuses junk, and output beyond the limit', () => {
    expect(() => platform.inflateSync(data, { partial: true })).toThrow(failure('corrupt-stream'));
    expect(() => platform.inflateSync(deflateSync(data), { limit: 1000 })).toThrow(failure('too-large'));
  });
});

test('a browser says that it has no files', async () => {
  await expect(browser.readFile('a.ttf')).rejects.toEqual(failure('file-unreadable'));
  await expect(browser.fileSink('a.pdf')).rejects.toEqual(failure('file-unwritable'));
});

describe('files in Node', () => {
  function oldFile() {
    const dir = scratchDir();
    const path = join(dir, 'out.pdf');
    fs.writeFileSync(path, 'old');
    return { dir, path };
  }

  async function start(path) {
    const sink = await node.fileSink(path);
    await sink.write(Buffer.from('newer'));
    return sink;
  }

  test('a file and its version change only on close', async () => {
    const { dir, path } = oldFile();
    const version = await node.fileVersion(path);
    const sink = await start(path);
    expect(fs.readFileSync(path, 'utf8')).toBe('old');
    expect(await node.fileVersion(path)).toBe(version);
    await sink.close();
    expect(fs.readFileSync(path, 'utf8')).toBe('newer');
    expect(await node.fileVersion(path)).not.toBe(version);
    expect(fs.readdirSync(dir)).toEqual(['out.pdf']);
  });

  test('an abort leaves the old file and nothing else', async () => {
    const { dir, path } = oldFile();
    await (await start(path)).abort(new Error('stop'));
    expect(fs.readFileSync(path, 'utf8')).toBe('old');
    expect(fs.readdirSync(dir)).toEqual(['out.pdf']);
  });

  test('a missing folder, or a folder as the target, is named', async () => {
    const dir = scratchDir();
    await expect(node.fileSink(join(dir, 'gone/a.pdf'))).rejects.toThrow(
      `"${join(dir, 'gone')}" does not exist`,
    );
    await expect(node.fileSink(dir)).rejects.toEqual(failure('file-unwritable'));
  });

  test.runIf(process.platform !== 'win32')('links are followed, and the mode is kept', async () => {
    const { dir, path } = oldFile();
    fs.chmodSync(path, 0o660);
    for (const target of ['out.pdf', 'not-yet.pdf']) {
      const link = join(dir, `link-${target}`);
      fs.symlinkSync(target, link);
      await (await start(link)).close();
      expect(fs.readlinkSync(link)).toBe(target);
      expect(fs.readFileSync(join(dir, target), 'utf8')).toBe('newer');
    }
    expect(fs.statSync(path).mode & 0o777).toBe(0o660);
  });
});
