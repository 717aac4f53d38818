import { collectBytes, isBytes, toLatin1 } from '../base/bytes.js';
import { PdfDict, type PdfObject, type PdfRef } from '../objects/objects.js';
import { isSignatureValue } from '../objects/serialize.js';
import { PdfStream, type StreamData } from '../objects/stream.js';
import { PdfString } from '../objects/string.js';
import { applyCipher } from './ciphers.js';
import { type CryptFilters, nameOf } from './crypt-filters.js';

/** Follows a reference, and gives any other object back. */
export type Resolve = (object: PdfObject) => PdfObject | undefined;

/** Turns objects, as they are parsed, into what they were before encryption. */
export class Decryptor {
  constructor(
    private readonly filters: CryptFilters,
    private readonly resolve: Resolve,
  ) {}

  /** Changes arrays and dictionaries in place. */
  object(object: PdfObject, owner: PdfRef): PdfObject {
    if (object instanceof PdfString)
      return new PdfString(this.filters.cipher('decrypt', this.filters.strings, owner)(object.bytes, true));
    if (object instanceof PdfStream) return this.#stream(object, owner);
    if (Array.isArray(object)) {
      for (let at = 0; at < object.length; at++) object[at] = this.object(object[at], owner);
    } else if (object instanceof PdfDict) {
      for (const [key, value] of object)
        if (!isSignatureValue(object, key)) object.set(key, this.object(value, owner));
    }
    return object;
  }

  #stream(stream: PdfStream, owner: PdfRef): PdfStream {
    const { dict, source } = stream;
    const type = nameOf(this.#follow(dict.get('Type')));
    if (type === 'XRef') return stream;
    this.object(dict, owner);
    const ownFilter = this.#takeCryptFilter(dict);
    const method = ownFilter === undefined ? this.filters.forStream(type) : this.filters.named(ownFilter);
    const inDoubt = ownFilter === undefined && type === 'Metadata' && !this.filters.encryptMetadata;
    if (method === 'none' && !inDoubt) return stream;

    const decrypt = (data: StreamData): StreamData | Promise<StreamData> => {
      if (!inDoubt) return applyCipher(this.filters.cipher('decrypt', method, owner), data);
      if (!isBytes(data)) return collectBytes(data).then(decrypt);
      if (this.#isClearMetadata(dict, data)) return data;
      return this.filters.cipher('decrypt', this.filters.streams, owner)(data, true);
    };
    // A source that gives its bytes at once still does, which object streams rely on.
    return new PdfStream(
      dict,
      () => {
        const data = typeof source === 'function' ? source() : source;
        return data instanceof Promise ? data.then(decrypt) : decrypt(data);
      },
      stream.encodeWith,
    );
  }

  /** Some producers leave all metadata in the clear and others only the catalog's, so the data must tell. */
  #isClearMetadata(dict: PdfDict, data: Uint8Array): boolean {
    const filter = nameOf(this.#list(dict, 'Filter')[0]);
    if (filter === 'FlateDecode') return (data[0] & 0x8f) === 8 && ((data[0] << 8) | data[1]) % 31 === 0;
    const start = toLatin1(data.subarray(0, 64)).replaceAll('\0', '');
    return filter !== undefined || /^(\xef\xbb\xbf|\xfe\xff|\xff\xfe)?\s*(<[?!\w]|$)/.test(start);
  }

  /** Removes a stream's `Crypt` filter (7.4.10), which no longer describes it, and gives the name it held. */
  #takeCryptFilter(dict: PdfDict): string | undefined {
    const names = this.#list(dict, 'Filter');
    const at = names.findIndex((name) => nameOf(name) === 'Crypt');
    if (at < 0) return undefined;
    const parameters = this.#list(dict, 'DecodeParms');
    const [own] = parameters.splice(at, 1);
    names.splice(at, 1);
    dict.set('Filter', names.length > 0 ? names : undefined);
    dict.set('DecodeParms', parameters.some(Boolean) ? parameters : undefined);
    return nameOf(own instanceof PdfDict ? this.#follow(own.get('Name')) : undefined) ?? 'Identity';
  }

  #list(dict: PdfDict, key: string): PdfObject[] {
    const value = this.#follow(dict.get(key));
    if (value === null) return [];
    return Array.isArray(value) ? value.map((item) => this.#follow(item)) : [value];
  }

  #follow(object: PdfObject | undefined): PdfObject {
    return object === undefined ? null : (this.resolve(object) ?? null);
  }
}
