import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { latin1, textOf } from '../../../test/support/raw-pdf.js';
import { collectBytes } from '../base/bytes.js';
import { pdfDict, pdfName } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import { decodeChain, decodeChainPieces, encodeChain } from './chain.js';

async function* cut(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

test("LZW agrees with the standard's example", () => {
  const plain = Uint8Array.of(45, 45, 45, 45, 45, 65, 45, 45, 45, 66);
  const coded = Uint8Array.of(0x80, 0x0b, 0x60, 0x50, 0x22, 0x0c, 0x0c, 0x85, 0x01);
  expect(encodeChain(plain, [{ name: 'LZWDecode' }])).toEqual(coded);
  expect(decodeChain(coded, [{ name: 'LZWDecode' }])).toEqual(plain);
});

test('chains round-trip, whole and in pieces', async () => {
  const parameters = fc
    .record({
      Predictor: fc.constantFrom(1, 2, 12, 15),
      Columns: fc.integer({ min: 1, max: 9 }),
      EarlyChange: fc.nat(1),
    })
    .map(pdfDict);
  const name = fc.constantFrom(
    'FlateDecode',
    'LZWDecode',
    'ASCII85Decode',
    'ASCIIHexDecode',
    'RunLengthDecode',
    'DCTDecode',
    'Crypt',
  );
  const data = fc.oneof(
    fc.uint8Array({ max: 1, maxLength: 300, size: 'max' }),
    fc.uint8Array({ maxLength: 9000, size: 'max' }),
  );
  await fc.assert(
    fc.asyncProperty(
      data,
      fc.array(fc.record({ name, parameters }), { maxLength: 3 }),
      fc.integer({ min: 1, max: 999 }),
      async (bytes, chain, size) => {
        const coded = encodeChain(bytes, chain);
        expect(textOf(decodeChain(coded, chain))).toBe(textOf(bytes));
        expect(textOf(await collectBytes(decodeChainPieces(cut(coded, size), chain, Infinity)))).toBe(
          textOf(bytes),
        );
      },
    ),
    { seed: 5, numRuns: 120 },
  );
});

test.each([
  ['a wrong checksum', (bytes) => bytes.fill(0, bytes.length - 4)],
  ['no checksum', (bytes) => bytes.subarray(0, -4)],
])('Flate data with %s is read', async (_, damage) => {
  const stream = new PdfStream(
    pdfDict({ Filter: pdfName('FlateDecode') }),
    damage(deflateSync(latin1('some text'))),
  );
  expect(textOf(await stream.decode())).toBe('some text');
  expect(textOf(await collectBytes(stream.decodePieces()))).toBe('some text');
});

test.each(['FlateDecode', 'LZWDecode', 'RunLengthDecode'])('%s stops at the limit', async (name) => {
  const stream = new PdfStream(
    pdfDict({ Filter: pdfName(name) }),
    encodeChain(new Uint8Array(100_000), [{ name }]),
  );
  await expect(stream.decode(1000)).rejects.toMatchObject({ code: 'too-large' });
  await expect(collectBytes(stream.decodePieces(1000))).rejects.toMatchObject({ code: 'too-large' });
});
