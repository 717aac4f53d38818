import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromLatin1, toHex } from './bytes.js';
import { Hasher, hashBytes } from './hash.js';

test("gives MurmurHash3's reference digests", () => {
  expect(hashBytes(new Uint8Array(0))).toBe('0'.repeat(32));
  expect(hashBytes(fromLatin1('The quick brown fox jumps over the lazy dog'))).toBe(
    'c383152f672ceeec6cf67b5d2c1de9e5',
  );
});

test('does not depend on how the input is cut, or on digests along the way', () => {
  const property = fc.property(fc.array(fc.uint8Array({ maxLength: 50, size: 'max' })), (pieces) => {
    let hasher = new Hasher();
    for (const piece of pieces) {
      hasher = hasher.update(piece).clone();
      hasher.digest();
    }
    expect(toHex(hasher.digest())).toBe(hashBytes(Buffer.concat(pieces)));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
