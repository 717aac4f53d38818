import { collectBytes, isBytes } from '../base/bytes.js';
import { QuoinError, quote } from '../base/errors.js';
import { Lazy } from '../base/pending.js';
import { isFileSource, type Source } from '../base/source.js';
import { suggest } from '../base/suggest.js';
import { Copier } from '../document/copier.js';
import type { PdfDocument } from '../document/document.js';
import { type PdfDict, type PdfObject, PdfRef } from '../objects/objects.js';
import { PdfString } from '../objects/string.js';
import { parseOptions } from '../options/parse.js';
import { boolean } from '../options/values.js';
import { type Attachment, attachmentOf } from './attachment.js';
import { contentOf } from './content.js';
import { embedFile, nameOf } from './embed.js';
import {
  type AttachArguments,
  type AttachmentSpec,
  duplicateAttachment,
  parseAttachment,
} from './options.js';
import { readFileSpec } from './read-file-spec.js';
import { numberedNames } from './safe-name.js';

/** The files that are embedded in a document. */
export class PdfAttachments implements Iterable<Attachment> {
  /** @internal */
  constructor(private readonly pdf: PdfDocument) {}

  /** The registered files. With `all`, also those of annotations, and those that are only associated files. */
  list(options?: { readonly all?: boolean }): Attachment[] {
    const { all } = parseOptions({ all: boolean }, options, () => 'a list of attachments');
    const { pdf } = this;
    const keys = new Map<PdfDict | undefined, string>();
    for (const [key, spec] of pdf.getNames('EmbeddedFiles')) keys.set(pdf.getDict(spec), key.toText());
    for (const spec of all ? this.#unregistered() : []) if (!keys.has(spec)) keys.set(spec, '');
    return [...keys].flatMap(([spec, key]) => attachmentOf(pdf, spec, key) ?? []);
  }

  [Symbol.iterator](): Iterator<Attachment> {
    return this.list().values();
  }

  /** The first file with this name. */
  get(name: string): Attachment | undefined {
    const isNamed = (each: Attachment): boolean => each.name === name;
    return this.list().find(isNamed) ?? this.list({ all: true }).find(isNamed);
  }

  /** Embeds a file. Its content is read when it is needed, at the latest by the next save. */
  add(...args: AttachArguments): Attachment {
    const { pdf } = this;
    const spec = parseAttachment(args);
    const name = nameOf(spec, contentOf(spec.source));
    const isRegistered = spec.register !== false;
    if (isRegistered && this.list().some((each) => each.name === name)) throw duplicateAttachment(name);
    const ref = embedIn(pdf, spec);
    if (isRegistered) this.#register([[name, ref]]);
    pdf.ensureArray(pdf.catalog, 'AF').push(ref);
    return attachmentOf(pdf, pdf.getDict(ref)) as Attachment;
  }

  /** Removes a file, and any annotation that shows it. A full rewrite then holds none of its bytes. */
  remove(which: string | Attachment): void {
    const { pdf } = this;
    const all = this.list({ all: true });
    const target = all.find(({ name, dict }) =>
      typeof which === 'string' ? name === which : dict === which?.dict,
    );
    if (!target) {
      const name = typeof which === 'string' ? which : `${which?.name}`;
      const hint = suggest(
        name,
        all.map((each) => each.name),
      );
      throw new QuoinError('unknown-attachment', `The document has no attachment ${quote(name)}.`, hint);
    }
    const isTarget = (spec: PdfObject | undefined): boolean => pdf.getDict(spec) === target.dict;
    const entries = pdf.getNames('EmbeddedFiles');
    if (entries.some(([, spec]) => isTarget(spec)))
      pdf.setNames(
        'EmbeddedFiles',
        entries.filter(([, spec]) => !isTarget(spec)),
      );
    for (const holder of this.#holders()) {
      const associated = pdf.getArray(holder, 'AF');
      if (!associated?.some(isTarget)) continue;
      const others = associated.filter((spec) => !isTarget(spec));
      pdf.objects.discard(holder.get('AF'));
      holder.set('AF', others.length > 0 ? others : undefined);
    }
    for (const page of pdf.pages)
      for (const annotation of page.annotations.list())
        if (isTarget(annotation.dict.get('FS'))) page.annotations.remove(annotation);
    // What still refers to the specification, such as an action, now finds only a name.
    pdf.objects.discard(target.ref);
    pdf.objects.discard(target.dict.get('EF'));
    target.dict.delete('EF');
  }

  /** Saves every file directly in `folder`, which is made if need be, and gives their paths. It replaces nothing. */
  async extract(folder: string | URL, options?: { readonly all?: boolean }): Promise<string[]> {
    const paths: string[] = [];
    for (const attachment of this.list(options)) paths.push(await attachment.extract(folder));
    return paths;
  }

  /** Copies the files that another document has as a whole. A name that is taken gets a number. @internal */
  copyFrom(source: PdfDocument, copier = new Copier(source, this.pdf)): void {
    const { pdf } = this;
    const registered = source.attachments.list();
    const associated = (source.getArray(source.catalog, 'AF') ?? []).map((spec) => source.getDict(spec));
    const copies = new Map<PdfDict, PdfRef>();
    const copyOf = (spec: PdfDict): PdfRef => {
      const copy = copies.get(spec) ?? copier.copy(source.refOf(spec) ?? spec);
      const ref = copy instanceof PdfRef ? copy : pdf.add(copy);
      copies.set(spec, ref);
      return ref;
    };
    const own = registered.length > 0 ? pdf.getNames('EmbeddedFiles') : [];
    const taken = new Set(own.map(([key, spec]) => readFileSpec(pdf, spec)?.path || key.toText()));
    const entries = registered.map(({ name, dict }): [string, PdfRef] => {
      const ref = copyOf(dict);
      let free = name;
      for (free of numberedNames(name)) if (!taken.has(free)) break;
      taken.add(free);
      if (free !== name) for (const key of ['F', 'UF']) pdf.getDict(ref)?.set(key, PdfString.fromText(free));
      return [free, ref];
    });
    if (entries.length > 0) this.#register(entries);
    for (const spec of associated) if (spec) pdf.ensureArray(pdf.catalog, 'AF').push(copyOf(spec));
  }

  #register(files: readonly (readonly [name: string, spec: PdfRef])[]): void {
    const entries = this.pdf.getNames('EmbeddedFiles');
    // Another file's key need not be its name, and must not be overwritten.
    const taken = new Set(entries.map(([key]) => key.toText()));
    for (const [name, spec] of files) {
      let key = name;
      while (taken.has(key)) key += '_';
      taken.add(key);
      entries.push([PdfString.fromText(key), spec]);
    }
    this.pdf.setNames('EmbeddedFiles', entries);
  }

  #holders(): PdfDict[] {
    return [this.pdf.catalog, ...Array.from(this.pdf.pages, (page) => page.dict)];
  }

  #unregistered(): (PdfDict | undefined)[] {
    const { pdf } = this;
    return this.#holders().flatMap((holder) => [
      ...(pdf.getArray(holder, 'AF') ?? []).map((spec) => pdf.getDict(spec)),
      ...(pdf.getArray(holder, 'Annots') ?? []).map((annotation) => pdf.getDict(annotation, 'FS')),
    ]);
  }
}

/** Embeds a file in a document that may be saved more than once, so a stream is kept once it is read. */
export function embedIn(pdf: PdfDocument, spec: AttachmentSpec): PdfRef {
  const content = contentOf(spec.source);
  const kept = new Lazy(async () => {
    const data = await content.read();
    const bytes = isBytes(data) ? data : await collectBytes(data);
    params?.set('Size', bytes.length);
    return bytes;
  });
  const isSized = content.size !== undefined;
  const ref = embedFile(pdf, spec, isSized ? content : { ...content, size: 0, read: () => kept.load() });
  const params = pdf.getDict(readFileSpec(pdf, ref)?.stream, 'Params');
  if (!isSized) {
    params?.delete('Size');
    pdf.beforeSave(() => kept.load());
  } else if (isFileSource(spec.source as Source))
    pdf.beforeSave(() => pdf.getDict(ref, 'EF') && params?.set('Size', contentOf(spec.source).size));
  return ref;
}
