import { createCipheriv, createDecipheriv } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { concatBytes, fromLatin1, toHex } from '../base/bytes.js';
import { platform as browser } from '../platform/browser.js';
import { platform as node } from '../platform/node.js';
import { aesDecrypter, aesEncrypter, rc4 } from './ciphers.js';

const pieces = fc.array(fc.uint8Array({ maxLength: 50 }), { maxLength: 6 });
const keys = fc
  .constantFrom(16, 32)
  .chain((length) => fc.uint8Array({ minLength: length, maxLength: length }));
const feed = (cipher, parts) =>
  concatBytes([...parts.map((part) => cipher(part, false)), cipher(new Uint8Array(0), true)]);

test('RC4 gives the key stream of RFC 6229, in any pieces', () => {
  const stream = feed(rc4(Uint8Array.of(1, 2, 3, 4, 5)), [new Uint8Array(3), new Uint8Array(13)]);
  expect(toHex(stream)).toBe('b2396305f03dc027ccc3524a0a1118a8');
});

test.each([
  ['Node', node],
  ['a browser', browser],
])('AES in %s agrees with OpenSSL, in any pieces', async (_, platform) => {
  const crypto = await platform.cryptography();
  fc.assert(
    fc.property(keys, pieces, fc.nat(40), (key, parts, step) => {
      const plain = concatBytes(parts);
      const sealed = feed(aesEncrypter(crypto, key), parts);
      const openssl = createDecipheriv(`aes-${8 * key.length}-cbc`, key, sealed.subarray(0, 16));
      expect(concatBytes([openssl.update(sealed.subarray(16)), openssl.final()])).toEqual(plain);
      const cut = Array.from({ length: Math.ceil(sealed.length / (step + 1)) }, (_, at) =>
        sealed.subarray(at * (step + 1), (at + 1) * (step + 1)),
      );
      expect(feed(aesDecrypter(crypto, key), cut)).toEqual(plain);
      expect(aesDecrypter(crypto, key)(sealed, true)).toEqual(plain);
    }),
    { seed: 5, numRuns: 200 },
  );
});

test('both platforms hash alike, and neither repeats an IV', async () => {
  const both = [await node.cryptography(), await browser.cryptography()];
  for (const name of ['md5', 'sha256', 'sha384', 'sha512'])
    expect(both[1].hash(name, fromLatin1('quoin'))).toEqual(both[0].hash(name, fromLatin1('quoin')));
  const sealed = [...both, ...both].map((crypto) =>
    toHex(aesEncrypter(crypto, new Uint8Array(16))(new Uint8Array(0), true)),
  );
  expect(new Set(sealed).size).toBe(4);
});

test('AES data that is short, unpadded or has a stray line end is read as viewers read it', async () => {
  const crypto = await node.cryptography();
  const [key, iv, plain] = [new Uint8Array(16), new Uint8Array(16), fromLatin1('sixteen letters.')];
  const open = (...parts) => aesDecrypter(crypto, key)(concatBytes(parts), true);
  expect(open()).toHaveLength(0);
  expect(open(iv)).toHaveLength(0);
  expect(open(iv, createCipheriv('aes-128-cbc', key, iv).update(plain))).toEqual(plain);
  expect(open(aesEncrypter(crypto, key)(plain, true), fromLatin1('\r\n'))).toEqual(plain);
});
