import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { scratchDir } from '../../../test/support/tools.js';
import { describeSource, readSource } from './source.js';

test('reads every kind of source', async () => {
  const bytes = Uint8Array.of(0x41, 0xc3, 0xa9);
  const path = join(scratchDir(), 'a b.bin');
  writeFileSync(path, bytes);
  const url = pathToFileURL(path);
  const data = ['data:text/plain;base64,QcOp', 'data:,A%C3%A9', 'data:,Aé', new URL('data:,Aé')];
  for (const source of [
    path,
    url,
    url.href,
    ...data,
    bytes,
    Buffer.from(bytes),
    bytes.buffer,
    new Blob([bytes]),
  ])
    expect(await readSource(source)).toStrictEqual(bytes);
});

test.each([
  ['https://example.invalid/logo.png', 'remote-source', 'example.invalid/logo.png'],
  ['data:image/png;base64,@@', 'bad-source', 'Base64'],
  ['data:image/png', 'bad-source', 'comma'],
  ['', 'bad-source', 'empty'],
  [undefined, 'bad-source', 'undefined'],
  ['no-such-file.png', 'file-not-found', '"no-such-file.png"'],
  ['.', 'file-unreadable', 'it is a folder'],
])('refuses %j', async (source, code, words) => {
  await expect(readSource(source)).rejects.toMatchObject({ code, message: expect.stringContaining(words) });
});

test('describes a source without its data', () => {
  expect(describeSource('logo.png')).toBe('"logo.png"');
  expect(describeSource('data:image/png;base64,QcOp')).toBe('a data URL (image/png)');
  expect(describeSource(new Uint8Array(3))).toBe('3 bytes of data');
});
