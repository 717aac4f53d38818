import { LIMITS, overLimit } from '../base/limits.js';
import { decodeSync } from '../filters/chain.js';
import { PdfDict, PdfName, type PdfObject, PdfRef } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import type { TokenizerOptions } from './cursor.js';
import { isDamage } from './faults.js';
import { type Resolve, readObjectBody, readObjectHeader } from './indirect.js';
import type { ByteInput } from './input.js';
import { type Scan, scan } from './scan.js';
import { Skimmer } from './skim.js';
import { ExternalStream, externalName, type FileResolver, inlineFilters, sourceOf } from './stored-stream.js';
import { Tokenizer } from './tokenizer.js';
import type { Location } from './xref.js';

interface LoaderOptions extends TokenizerOptions {
  readonly resolveFile?: FileResolver;
}

/** A decoded object stream (ISO 32000-2, 7.5.7). */
interface Container {
  readonly tokens: Tokenizer;
  readonly skimmer: Skimmer;
  readonly members: Map<number, { readonly index: number; readonly offset: number }>;
}

/** Parses the objects of a file on demand. It keeps none of them, so each load gives what the file holds. */
export class ObjectLoader {
  readonly tokens: Tokenizer;
  /** Follows references in the document that is being read. */
  resolve: Resolve = (object) => object;
  /** Strings are decrypted in place. A stream of bytes at hand must stay readable without waiting. */
  decrypt: ((object: PdfObject, ref: PdfRef) => PdfObject) | undefined;
  readonly #options: LoaderOptions;
  #containers = new WeakMap<PdfStream, Container | undefined>();
  #depth = 0;
  #scan: Scan | undefined;
  #loose: Map<number, Location> | undefined;
  #recovered: Map<number, Location> | undefined;

  constructor(
    readonly input: ByteInput,
    options: LoaderOptions,
  ) {
    this.#options = options;
    this.tokens = new Tokenizer(input, options);
  }

  /** Whether the file's cross-references proved wrong. */
  get isRepaired(): boolean {
    return this.#scan !== undefined;
  }

  /** The object, or `undefined` if it is not at `location`. One that cannot be parsed is null. */
  load(number: number, location: Location): PdfObject | undefined {
    if (location.kind === 'free') return null;
    if (this.#depth >= LIMITS.nesting)
      throw overLimit(
        'too-deep',
        `Reading object ${number} needs a chain of more than ${LIMITS.nesting} others.`,
      );
    this.#depth++;
    try {
      return location.kind === 'loose'
        ? this.#loadLoose(number, location.offset)
        : this.#loadPacked(number, location.container);
    } catch (error) {
      if (!isDamage(error)) throw error;
      const offset = location.kind === 'loose' ? location.offset : 0;
      this.tokens.fault(
        'bad-object',
        `Object ${number} cannot be read, and counts as null: ${error.message.slice(0, -1)}`,
        offset,
      );
      return null;
    } finally {
      this.#depth--;
    }
  }

  /** The bytes of a member of an object stream, if they can be had without parsing it. */
  packedSyntax(number: number, containerNumber: number): Uint8Array | undefined {
    const container = this.#containerOf(containerNumber);
    const member = container?.members.get(number);
    return member && container?.skimmer.containerAt(member.offset);
  }

  /** Reads the whole file, once, after reporting why. */
  scan(reason: string, offset: number): Scan {
    if (this.#scan) return this.#scan;
    this.tokens.fault(
      'xref-rebuilt',
      `The cross-references are rebuilt by scanning the file: ${reason}`,
      offset,
    );
    this.#scan = scan(this.input);
    return this.#scan;
  }

  /** Where the scan last found each object, outside object streams. */
  looseLocations({ objects }: Scan): Map<number, Location> {
    this.#loose ??= new Map(
      objects.map(({ ref, offset }) => [ref.number, { kind: 'loose', generation: ref.generation, offset }]),
    );
    return this.#loose;
  }

  /** The same with the members of object streams, which can be read only once `decrypt` is set. */
  allLocations(found: Scan): Map<number, Location> {
    if (this.#recovered) return this.#recovered;
    const loose = this.looseLocations(found);
    // Reading a container may itself need an object to be found.
    this.#recovered = loose;
    const all = new Map<number, Location>();
    for (const { ref, offset, type } of found.objects) {
      all.set(ref.number, { kind: 'loose', generation: ref.generation, offset });
      const latest = loose.get(ref.number);
      if (type !== 'ObjStm' || latest?.kind !== 'loose' || latest.offset !== offset) continue;
      for (const [number, { index }] of this.#container(this.load(ref.number, latest), ref.number)?.members ??
        [])
        if (number !== ref.number)
          all.set(number, { kind: 'packed', generation: 0, container: ref.number, index });
    }
    this.#recovered = all;
    return all;
  }

  /** Drops what was worked out before `decrypt` was set. */
  forget(): void {
    this.#containers = new WeakMap();
    this.#recovered = undefined;
  }

  #loadLoose(number: number, offset: number): PdfObject | undefined {
    const { tokens, resolve } = this;
    tokens.position = offset;
    const ref = readObjectHeader(tokens);
    if (ref?.number !== number) return undefined;
    const { value, extent } = readObjectBody(tokens, resolve);
    if (!(extent && value instanceof PdfDict)) return this.decrypt ? this.decrypt(value, ref) : value;

    inlineFilters(value, extent.end - extent.start, resolve);
    const type = value.get('Type');
    const isXref = type instanceof PdfName && type.value === 'XRef';
    const stored = new PdfStream(value, sourceOf(this.input, extent, value.has('First')), []);
    const plain = this.decrypt && !isXref ? (this.decrypt(stored, ref) as PdfStream) : stored;
    const fileName = value.has('F') ? externalName(plain.dict, resolve) : undefined;
    if (fileName !== undefined) return new ExternalStream(plain, fileName, this.#options.resolveFile);
    return plain.encodeWith ? plain : new PdfStream(plain.dict, plain.source, []);
  }

  #loadPacked(number: number, containerNumber: number): PdfObject | undefined {
    const container = this.#containerOf(containerNumber);
    const member = container?.members.get(number);
    if (!container || !member) return undefined;
    container.tokens.position = member.offset;
    return container.tokens.nextObject();
  }

  #containerOf(number: number): Container | undefined {
    return this.#container(this.resolve(new PdfRef(number)), number);
  }

  #container(stream: PdfObject | undefined, number: number): Container | undefined {
    if (!(stream instanceof PdfStream)) return undefined;
    if (this.#containers.has(stream)) return this.#containers.get(stream);
    this.#containers.set(stream, undefined);
    try {
      this.#containers.set(stream, this.#unpack(stream, number));
    } catch (error) {
      if (!isDamage(error)) throw error;
      this.tokens.fault(
        'bad-object',
        `Object stream ${number} cannot be read: ${error.message.slice(0, -1)}`,
        0,
      );
    }
    return this.#containers.get(stream);
  }

  #unpack(stream: PdfStream, number: number): Container | undefined {
    const { dict } = stream;
    const count = this.resolve(dict.get('N'));
    const first = this.resolve(dict.get('First'));
    if (typeof count !== 'number' || typeof first !== 'number' || !Number.isInteger(first)) return undefined;
    const bytes = decodeSync(stream, LIMITS.structureBytes);
    if (!bytes) return undefined;
    const { onFault, name } = this.#options;
    const tokens = new Tokenizer(bytes, { onFault, name: `object stream ${number} in ${name}` });
    const members: Container['members'] = new Map();
    for (let index = 0; index < count && tokens.position < first; index++) {
      const member = tokens.readUnsigned();
      const offset = tokens.readUnsigned();
      if (member < 1 || member > LIMITS.objects || offset < 0) break;
      members.set(member, { index, offset: first + offset });
    }
    return { tokens, skimmer: new Skimmer(tokens.input, this.resolve), members };
  }
}
