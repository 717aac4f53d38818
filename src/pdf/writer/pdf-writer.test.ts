import { setTimeout } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { fromLatin1, toLatin1 } from '../base/bytes.js';
import { pdfDict } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import { PdfString } from '../objects/string.js';
import { PdfWriter } from './pdf-writer.js';
import { MemorySink } from './sink.js';

const content = (seed) => fromLatin1(Array.from({ length: 4000 }, (_, n) => (n * n * seed) % 9973).join(' '));

async function written(options, fill, sink = new MemorySink()) {
  const writer = new PdfWriter(sink, options);
  await fill(writer);
  await writer.finish({ Root: writer.add(pdfDict()) });
  return toLatin1(sink.bytes());
}

test('timing does not change the bytes, and content changes the ID', async () => {
  const fill = (pause, first) => async (writer) => {
    for (let n = first; n < first + 20; n++) {
      writer.add([writer.add(new PdfStream(pdfDict(), content(n)))]);
      writer.add(
        new PdfStream(pdfDict(), async function* () {
          yield content(n);
        }),
      );
      await writer.flush();
      if (pause) await setTimeout(n % 3);
    }
  };
  const id = (file) => /\/ID\[<(\w+)>/.exec(file)[1];
  const file = await written({}, fill(false, 1));
  expect((await written({}, fill(true, 1))) === file).toBe(true);
  expect(id(await written({}, fill(false, 2)))).not.toBe(id(file));
});

test('a lazy source is read no faster than the sink takes it', async () => {
  let made = 0;
  let taken = 0;
  let lead = 0;
  const sink = new MemorySink();
  sink.write = async (bytes) => {
    await setTimeout(1);
    taken += bytes.length;
  };
  async function* source() {
    for (; made < 2_000_000; made += 50_000) {
      lead = Math.max(lead, made - taken);
      yield new Uint8Array(50_000);
    }
  }
  const fill = (writer) => {
    writer.add(new PdfStream(pdfDict(), source, []));
    expect(made).toBe(0);
  };
  await written({}, fill, sink);
  expect(taken).toBeGreaterThan(2_000_000);
  expect(lead).toBeLessThan(150_000);
});

test('small objects leave in batches, before the end', async () => {
  const sink = new MemorySink();
  const write = vi.spyOn(sink, 'write');
  const writer = new PdfWriter(sink, { xref: 'table' });
  for (let n = 0; n < 10_000; n++) {
    writer.add(n);
    await writer.flush();
  }
  expect(write).toHaveBeenCalledTimes(6); // 228 KB so far, in batches of 32 KB
});

test('a failing sink closes the source, and is aborted once', async () => {
  const sink = { write: () => Promise.reject(new Error('full')), close: vi.fn(), abort: vi.fn() };
  const closed = vi.fn();
  async function* endless() {
    try {
      for (;;) yield content(7);
    } finally {
      closed();
    }
  }
  const writer = new PdfWriter(sink);
  writer.add(new PdfStream(pdfDict(), endless));
  await expect(writer.flush()).rejects.toThrow('full');
  await expect(writer.finish({})).rejects.toThrow('full');
  await writer.abort('again');
  expect([closed, sink.abort, sink.close].map(({ mock }) => mock.calls.length)).toEqual([1, 1, 0]);
  expect(() => writer.add(1)).toThrow('already aborted');
});

test('misuse is an error', async () => {
  const writer = new PdfWriter(new MemorySink());
  expect(() => writer.put(writer.add(1), 2)).toThrow('already written');
  writer.add(new PdfStream(pdfDict(), () => 'text'));
  await expect(writer.flush()).rejects.toThrow('"text" in place of bytes');
  expect(() => new PdfWriter(new MemorySink(), { version: '1.4', xref: 'stream' })).toThrow('PDF 1.4');
  expect(() => new PdfWriter(new MemorySink(), { version: '3' })).toThrow('no PDF version "3"');
});

test.each(['table', 'stream'])(
  'an encryptor sees each secret once, with a cross-reference %s',
  async (xref) => {
    const shift = (bytes) => bytes.map((byte) => byte + 1);
    const text = PdfString.fromText;
    const encryptor = {
      dict: pdfDict({ O: text('open') }),
      fileId: fromLatin1('id'),
      string: ({ bytes }) => shift(bytes),
      stream: shift,
    };
    const file = await written({ xref, encryptor, compress: false }, (writer) => {
      writer.add(text('aaaa'));
      writer.add(new PdfStream(pdfDict({ T: text('kkkk') }), fromLatin1('xxxx')));
    });
    for (const part of ['bbbb', '(llll)', 'yyyy', '/O(open)', '/ID[(id)', '/Encrypt '])
      expect(file).toContain(part);
  },
);
