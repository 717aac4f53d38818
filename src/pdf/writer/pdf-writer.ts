import { platform } from '#platform';
import { ByteBuffer } from '../base/byte-buffer.js';
import { isBytes } from '../base/bytes.js';
import { QuoinError } from '../base/errors.js';
import { checked } from '../objects/misuse.js';
import { type PdfDict, type PdfEntries, type PdfObject, type PdfRef, pdfDict } from '../objects/objects.js';
import { type StringTransform, writeObject } from '../objects/serialize.js';
import type { ObjectStore } from '../objects/store.js';
import { PdfStream } from '../objects/stream.js';
import { type EncodedStream, encodeStream } from './encode-stream.js';
import type { Encryptor } from './encryptor.js';
import { type FileLayout, fileLayout, type PdfWriterOptions } from './file-layout.js';
import { ObjectStream } from './object-stream.js';
import { Output } from './output.js';
import { type Job, type Syntax, takeDue } from './queue.js';
import type { Sink } from './sink.js';
import { completeId, trailerStream } from './trailer.js';
import { CrossReferences } from './xref.js';

/** What `flush` leaves in the queue, to be compressed while the caller makes the next pages. */
const JOBS_LEFT = 4;
/** Each background job holds a compressor of 256 KB, so a caller that does not flush gets no more of them. */
const MOST_BACKGROUND_JOBS = 32;
const YIELD_EVERY_MS = 20;

/**
 * Streams objects into a PDF file. `put` and `add` only queue; `flush` writes, and waits for the sink.
 * What is written when depends on the calls alone, never on timing, so equal calls give equal bytes.
 */
export class PdfWriter implements ObjectStore {
  /** @internal */
  readonly xref: CrossReferences;
  readonly #sink: Sink;
  readonly #output: Output;
  readonly #options: FileLayout;
  readonly #encryptor: Encryptor | undefined;
  readonly #keepsDigits: boolean;
  #xrefOffset = 0;
  readonly #scratch = new ByteBuffer();
  #queue: Job[] = [];
  #pack: ObjectStream | undefined;
  /** The latest `flush` or `finish`. They run one after another, and a failure fails all later ones. */
  #turn: Promise<void> = Promise.resolve();
  #state: 'open' | 'finished' | 'aborted' = 'open';
  #lastYield = performance.now();

  constructor(sink: Sink, options: PdfWriterOptions = {}) {
    this.#options = fileLayout(options);
    const { version } = this.#options;
    this.#encryptor = options.encryptor;
    this.#sink = sink;
    const { existing } = options;
    this.#keepsDigits = existing !== undefined;
    this.xref = new CrossReferences(existing?.size, existing?.isPartial);
    this.#output = new Output(sink, existing?.position);
    const [, declared] = [version, options.encryptor?.leastVersion ?? version].sort();
    // The comment of high bytes tells file transfer programs that this is not text (ISO 32000-2, 7.5.2).
    this.#output.buffer.ascii(existing?.position ? '\n' : `%PDF-${declared}\n%\xd1\xf5\xef\xee\n`);
  }

  /** What a further update builds on, once this one is finished. @internal */
  get end(): { position: number; size: number; xref: number } {
    return { position: this.#output.position, size: this.xref.size, xref: this.#xrefOffset };
  }

  /** A number for an object that is put later. A reference to one that never is reads as null. */
  reserve(): PdfRef {
    return this.xref.reserve();
  }

  /** Queues an object. Later changes to it are not written, and a stream must not change at all. */
  put(ref: PdfRef, object: PdfObject): void {
    this.#checkOpen();
    checked(ref, 'a PdfRef', 'put()');
    if (object instanceof PdfStream) this.#putStream(ref, object);
    else if (
      this.#options.objectStreams &&
      ref.generation === 0 &&
      this.#encryptor?.mayPack?.(object) !== false
    )
      this.putPacked(ref, this.#serialize(object).view());
    else this.#putLoose(ref, object, this.#stringsOf(ref));
  }

  /** Queues objects that are already in PDF syntax. They are not encrypted. @internal */
  putSyntax(syntax: Syntax): void {
    syntax.objects.forEach(({ ref }) => {
      this.xref.claim(ref);
    });
    this.#queue.push(syntax);
  }

  /** Adds a direct object in PDF syntax to an object stream, for a writer that makes them. @internal */
  putPacked(ref: PdfRef, syntax: Uint8Array): void {
    this.xref.claim(ref);
    this.#pack ??= new ObjectStream(this.reserve());
    this.xref.setPacked(ref.number, this.#pack.ref.number, this.#pack.add(ref, syntax));
    if (this.#pack.isFull) this.#closePack();
  }

  add(object: PdfObject): PdfRef {
    const ref = this.reserve();
    this.put(ref, object);
    return ref;
  }

  /** Writes all but the latest few objects. Await it often: it is what keeps memory flat. */
  flush(): Promise<void> {
    return this.#inTurn(async () => {
      await this.#drain(JOBS_LEFT);
      if (performance.now() - this.#lastYield < YIELD_EVERY_MS) return;
      // With small pages and a sink in memory nothing else would wait, and timers would never fire.
      await platform.yieldToEvents();
      this.#lastYield = performance.now();
    });
  }

  /** Writes the rest and closes the sink. `trailer` needs `Root`; what `ID` lacks comes from the content. */
  finish(trailer: PdfEntries): Promise<void> {
    return this.#inTurn(async () => {
      const dict = pdfDict(trailer);
      if (this.#encryptor && !dict.has('Encrypt')) {
        const ref = this.reserve();
        this.#putLoose(ref, this.#encryptor.dict, undefined);
        dict.set('Encrypt', ref);
      }
      // Writing a lazy stream adds objects, so the last object stream closes after that.
      await this.#drain(0);
      this.#closePack();
      await this.#drain(0);
      await this.#writeTrailer(dict);
      this.#checkOpen();
      await this.#output.close();
      this.#state = 'finished';
    });
  }

  /** Gives up: a file keeps its old content, and a stream gets an error. It does nothing after `finish`. */
  async abort(reason: unknown): Promise<void> {
    if (this.#state !== 'open') return;
    this.#state = 'aborted';
    this.#queue = [];
    await this.#sink.abort(reason);
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    this.#turn = this.#turn.then(async () => {
      try {
        this.#checkOpen();
        await work();
      } catch (error) {
        await this.abort(error);
        throw error;
      }
    });
    return this.#turn;
  }

  #checkOpen(): void {
    if (this.#state === 'open') return;
    throw new QuoinError(
      'writer-closed',
      `This PDF is already ${this.#state}.`,
      'Use a new writer for each file.',
    );
  }

  #stringsOf(owner: PdfRef): StringTransform | undefined {
    const encryptor = this.#encryptor;
    return encryptor && ((string) => encryptor.string(string, owner));
  }

  #putLoose(ref: PdfRef, object: PdfObject, strings: StringTransform | undefined): void {
    this.#scratch.length = 0;
    writeObject(writeHeader(this.#scratch, ref), object, strings, this.#keepsDigits);
    this.putSyntax({ bytes: this.#scratch.ascii('\nendobj\n').take(), objects: [{ ref, offset: 0 }] });
  }

  #serialize(object: PdfObject): ByteBuffer {
    this.#scratch.length = 0;
    writeObject(this.#scratch, object, undefined, this.#keepsDigits);
    return this.#scratch;
  }

  #closePack(): void {
    if (this.#pack) this.#putStream(this.#pack.ref, this.#pack.finish());
    this.#pack = undefined;
  }

  #putStream(ref: PdfRef, stream: PdfStream): void {
    this.xref.claim(ref);
    const { compress } = this.#options;
    if (!isBytes(stream.source)) {
      const encoded = (): Promise<EncodedStream> => encodeStream(stream, { compress, background: true });
      this.#queue.push({ ref, size: Infinity, encoded });
      return;
    }
    const started = encodeStream(stream, { compress, background: this.#queue.length < MOST_BACKGROUND_JOBS });
    // A failure is reported when its turn comes; until then it must not count as unhandled.
    started.catch(() => {});
    this.#queue.push({ ref, size: stream.source.length, encoded: () => started });
  }

  /** Writes the oldest jobs, until at most `left` small ones remain. */
  async #drain(left: number): Promise<void> {
    for (let jobs = takeDue(this.#queue, left); jobs.length > 0; jobs = takeDue(this.#queue, left)) {
      // Each job is let go of as it is written.
      for (let job = jobs.reverse().pop(); job; job = jobs.pop()) {
        if ('bytes' in job) this.#writeSyntax(job);
        else await this.#writeStream(job.ref, await job.encoded(), this.#encryptor);
        this.#checkOpen();
        if (this.#output.isFull) await this.#output.send();
      }
    }
  }

  #writeSyntax({ bytes, objects }: Syntax): void {
    const { position, buffer } = this.#output;
    objects.forEach(({ ref, offset }) => {
      this.xref.setOffset(ref, position + offset);
    });
    buffer.bytes(bytes);
    if (bytes[bytes.length - 1] !== 0x0a) buffer.ascii('\n');
  }

  async #writeStream(
    ref: PdfRef,
    { dict, data: plain }: EncodedStream,
    encryptor?: Encryptor,
  ): Promise<void> {
    const output = this.#output;
    const data = encryptor ? encryptor.stream(plain, ref, dict) : plain;
    // The length of pieces is known only after them, so it goes into an object of its own.
    const length = isBytes(data) ? data.length : this.reserve();
    this.xref.setOffset(ref, output.position);
    writeObject(
      writeHeader(output.buffer, ref),
      dict.set('Length', length),
      encryptor && this.#stringsOf(ref),
      this.#keepsDigits,
    );
    output.buffer.ascii('\nstream\n');
    const start = output.position;
    if (isBytes(data)) await output.write(data);
    else {
      for await (const piece of data) {
        this.#checkOpen();
        await output.write(piece);
      }
    }
    if (typeof length !== 'number') this.#putLoose(length, output.position - start, undefined);
    output.buffer.ascii('\nendstream\nendobj\n');
  }

  async #writeTrailer(trailer: PdfDict): Promise<void> {
    const output = this.#output;
    const start = output.position;
    completeId(trailer, output.digest(), this.#encryptor?.fileId);
    this.#xrefOffset = start;
    if (this.#options.xref === 'table') {
      for (const piece of this.xref.toTable()) await output.write(piece);
      writeObject(output.buffer.ascii('trailer\n'), trailer.set('Size', this.xref.size));
      output.buffer.ascii('\n');
    } else {
      const ref = this.reserve();
      this.xref.setOffset(ref, start);
      await this.#writeStream(ref, trailerStream(this.xref, trailer, start, this.#options.compress));
    }
    output.buffer.ascii(`startxref\n${start}\n%%EOF\n`);
  }
}

function writeHeader(out: ByteBuffer, { number, generation }: PdfRef): ByteBuffer {
  return out.fixed(number, 0).ascii(' ').fixed(generation, 0).ascii(' obj\n');
}
