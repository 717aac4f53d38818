import { Readable } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { collectBytes, concatBytes, fromLatin1, toLatin1 } from '../base/bytes.js';
import { pdfDict, pdfName } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import { decodeChain, encodeChain, encodeChainPieces } from './chain.js';
import { getFilter } from './registry.js';
import { prependFilters } from './steps.js';

const predictors = fc.record({
  Predictor: fc.constantFrom(1, 2, 10, 11, 12, 13, 14, 15),
  Colors: fc.integer({ min: 1, max: 4 }),
  BitsPerComponent: fc.constantFrom(1, 2, 4, 8, 16),
  Columns: fc.integer({ min: 1, max: 9 }),
});
const steps = fc.oneof(
  fc.record({ name: fc.constantFrom('ASCIIHexDecode', 'ASCII85Decode', 'RunLengthDecode', 'FlateDecode') }),
  predictors.map((entries) => ({ name: 'FlateDecode', parameters: pdfDict(entries) })),
);
const runs = fc.tuple(fc.nat(300), fc.constantFrom(0, 255)).map(([n, byte]) => new Uint8Array(n).fill(byte));
const pieces = fc.array(fc.oneof(fc.uint8Array({ maxLength: 200, size: 'max' }), runs), { maxLength: 4 });

test('any chain round-trips, whole or in pieces', async () => {
  const property = fc.asyncProperty(fc.array(steps, { maxLength: 3 }), pieces, async (chain, parts) => {
    const bytes = concatBytes(parts);
    const dict = pdfDict();
    prependFilters(dict, chain);
    const streamed = await collectBytes(encodeChainPieces(Readable.from(parts), chain));
    for (const encoded of [encodeChain(bytes, chain), streamed])
      expect(toLatin1(await new PdfStream(dict, encoded).decode())).toBe(toLatin1(bytes));
  });
  await fc.assert(property, { seed: 1, numRuns: 400 });
});

test.each([
  ['ASCIIHexDecode', '4 1\n6a7>41', 'Ajp'],
  ['ASCII85Decode', '<~9jq\no^z9jn~>', 'Man \0\0\0\0Ma'],
  ['RunLengthDecode', '\x01ab\xfec\x80\x00d', 'abccc'],
])('%s reads a known sample', (name, encoded, text) => {
  expect(toLatin1(getFilter(name).decode(fromLatin1(encoded)))).toBe(text);
});

test.each([
  ['ASCIIHexDecode', '4x', 'corrupt-stream'],
  ['ASCII85Decode', '9z', 'corrupt-stream'],
  ['ASCII85Decode', 'uuuuu', 'corrupt-stream'],
  ['ASCII85Decode', '9~>', 'corrupt-stream'],
  ['RunLengthDecode', '\x81a\x81a', 'too-large'],
  ['FlatDecode', '', 'unknown-filter'],
])('%s refuses %j', (name, encoded, code) => {
  expect(() => decodeChain(fromLatin1(encoded), [{ name }], 200)).toThrow(expect.objectContaining({ code }));
});

test('new filters go before those that a stream has', () => {
  const parameters = pdfDict({ ColorTransform: 0 });
  const dict = pdfDict({ Filter: pdfName('DCTDecode'), DecodeParms: parameters });
  prependFilters(dict, [{ name: 'ASCII85Decode' }]);
  expect(dict.get('Filter')).toEqual([pdfName('ASCII85Decode'), pdfName('DCTDecode')]);
  expect(dict.get('DecodeParms')[0]).toBeNull();
  expect(dict.get('DecodeParms')[1]).toBe(parameters);
});
