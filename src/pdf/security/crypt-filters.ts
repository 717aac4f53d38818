import { concatBytes, fromLatin1 } from '../base/bytes.js';
import { PdfDict, PdfName, type PdfObject, type PdfRef } from '../objects/objects.js';
import type { Cryptography } from '../platform/crypto.js';
import { aesDecrypter, aesEncrypter, type Cipher, rc4 } from './ciphers.js';
import { damagedEncryption, unsupportedEncryption } from './errors.js';

/** How one kind of data is encrypted. `'none'` is the Identity crypt filter. */
export type CryptMethod = 'none' | 'rc4' | 'aes-128' | 'aes-256';

const METHODS = new Map<string, CryptMethod>([
  ['None', 'none'],
  ['V2', 'rc4'],
  ['AESV2', 'aes-128'],
  ['AESV3', 'aes-256'],
]);
const AES_SALT = fromLatin1('sAlT');

export function nameOf(object: PdfObject | undefined): string | undefined {
  return object instanceof PdfName ? object.value : undefined;
}

function versionOf(dict: PdfDict): number {
  const version = dict.get('V') ?? 0;
  if (typeof version !== 'number') throw damagedEncryption('V is not a number');
  if (![0, 1, 2, 3, 4, 5].includes(version))
    throw unsupportedEncryption(`version ${version} of PDF encryption`);
  return version;
}

export function encryptsMetadata(dict: PdfDict): boolean {
  return versionOf(dict) < 4 || dict.get('EncryptMetadata') !== false;
}

/** Which cipher, with which key, each string and stream of a file takes (ISO 32000-2, 7.6.3 and 7.6.6). */
export class CryptFilters {
  readonly version: number;
  readonly strings: CryptMethod;
  readonly streams: CryptMethod;
  readonly attachments: CryptMethod;
  readonly encryptMetadata: boolean;
  readonly #crypto: Cryptography;
  readonly #key: Uint8Array;
  /** An object's strings come one after another, and share a key. */
  #last: { owner: PdfRef; method: CryptMethod; key: Uint8Array } | undefined;

  constructor(
    crypto: Cryptography,
    readonly dict: PdfDict,
    key: Uint8Array,
  ) {
    this.#crypto = crypto;
    this.#key = key;
    this.version = versionOf(dict);
    this.encryptMetadata = encryptsMetadata(dict);
    const at = (entry: string): CryptMethod =>
      this.version < 4 ? 'rc4' : this.named(nameOf(dict.get(entry)));
    this.strings = at('StrF');
    this.streams = at('StmF');
    this.attachments = dict.has('EFF') ? at('EFF') : this.streams;
  }

  /** The method of the crypt filter with this name. */
  named(name = 'Identity'): CryptMethod {
    if (name === 'Identity') return 'none';
    const filters = this.dict.get('CF');
    const filter = filters instanceof PdfDict ? filters.get(name) : undefined;
    if (!(filter instanceof PdfDict)) throw damagedEncryption(`it has no crypt filter "${name}"`);
    const stated = nameOf(filter.get('CFM')) ?? 'None';
    const method = METHODS.get(stated);
    if (!method) throw unsupportedEncryption(`the method "${stated}"`);
    // Some producers say AESV2 of a 256-bit key, and viewers go by the key.
    if (method === 'aes-128' && this.#key.length === 32) return 'aes-256';
    if (method === 'aes-256' ? this.#key.length !== 32 : method === 'aes-128' && this.#key.length < 11)
      throw damagedEncryption(`a key of ${this.#key.length * 8} bits does not suit ${stated}`);
    return method;
  }

  /** The method for a stream of this `Type` that names no crypt filter of its own. */
  forStream(type: string | undefined): CryptMethod {
    if (type === 'XRef' || (type === 'Metadata' && !this.encryptMetadata)) return 'none';
    return type === 'EmbeddedFile' ? this.attachments : this.streams;
  }

  cipher(direction: 'encrypt' | 'decrypt', method: CryptMethod, owner: PdfRef): Cipher {
    if (method === 'none') return (piece) => piece;
    const key = this.#keyOf(owner, method);
    if (method === 'rc4') return rc4(key);
    return (direction === 'encrypt' ? aesEncrypter : aesDecrypter)(this.#crypto, key);
  }

  /** Algorithms 1 and 1.A. */
  #keyOf(owner: PdfRef, method: CryptMethod): Uint8Array {
    if (method === 'aes-256') return this.#key;
    if (this.#last?.owner !== owner || this.#last.method !== method) {
      const { number, generation } = owner;
      const parts = [
        this.#key,
        Uint8Array.of(number, number >> 8, number >> 16, generation, generation >> 8),
      ];
      if (method === 'aes-128') parts.push(AES_SALT);
      const key = this.#crypto.hash('md5', concatBytes(parts)).subarray(0, this.#key.length + 5);
      this.#last = { owner, method, key };
    }
    return this.#last.key;
  }
}
