import { QuoinError, quote } from '../base/errors.js';
import { suggest } from '../base/suggest.js';
import { decodeSync } from '../filters/chain.js';
import { formatIsoDate } from '../objects/date.js';
import { checked } from '../objects/misuse.js';
import { type PdfDict, PdfRef, pdfDict, pdfName } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import { PdfString } from '../objects/string.js';
import { isDamage } from '../reader/faults.js';
import { PRODUCER } from '../writer/metadata.js';
import type { PdfDocument } from './document.js';
import { getXmpProperty, setXmpProperty, type XmpProperty } from './xmp.js';

/** What a document says of itself. */
export interface DocumentMetadata {
  title?: string;
  author?: string;
  subject?: string;
  keywords?: string;
  /** The program that the document comes from. */
  creator?: string;
  /** The program that wrote the file. A rewrite sets it to Quoin, unless you set it. */
  producer?: string;
  /** A BCP 47 tag, such as `'en-GB'`. */
  lang?: string;
  creationDate?: Date;
  modificationDate?: Date;
}

/** Entries to set. `null` or `undefined` removes one. */
export type MetadataChanges = {
  readonly [Key in keyof DocumentMetadata]?:
    | DocumentMetadata[Key]
    | (Key extends 'keywords' ? readonly string[] : never)
    | null;
};

type Field = keyof DocumentMetadata;

/** Each field's key in the information dictionary, and its XMP property (ISO 32000-2, table 349). */
const FIELDS: Readonly<Record<Field, readonly [key: string, property: XmpProperty]>> = {
  title: ['Title', ['dc', 'title', 'Alt']],
  author: ['Author', ['dc', 'creator', 'Seq']],
  subject: ['Subject', ['dc', 'description', 'Alt']],
  keywords: ['Keywords', ['pdf', 'Keywords']],
  creator: ['Creator', ['xmp', 'CreatorTool']],
  producer: ['Producer', ['pdf', 'Producer']],
  lang: ['Lang', ['dc', 'language', 'Bag']],
  creationDate: ['CreationDate', ['xmp', 'CreateDate']],
  modificationDate: ['ModDate', ['xmp', 'ModifyDate']],
};
const CLAIMS = { pdfaid: 'PDF/A', pdfuaid: 'PDF/UA' };
type Claim = keyof typeof CLAIMS;

const LARGEST_XMP = 32 * 1024 * 1024;

/** The information dictionary and the XMP packet, kept in step as PDF/A demands. */
export class MetadataEditor {
  #view: DocumentMetadata | undefined;
  readonly #pdf: PdfDocument;
  readonly #set = new Map<Field, string | undefined>();
  readonly #unwritten = new Set<Field>();
  readonly #withdrawn = new Map<Claim, string>();

  constructor(pdf: PdfDocument) {
    this.#pdf = pdf;
  }

  /** Its properties read and write the document. */
  get view(): DocumentMetadata {
    if (this.#view) return this.#view;
    const getters = {};
    for (const field of Object.keys(FIELDS) as Field[])
      Object.defineProperty(getters, field, {
        enumerable: true,
        configurable: true,
        get: () => this.get(field),
      });
    // Every assignment is checked, that to a misspelt name too.
    const set = (_: object, name: string | symbol, value: unknown): boolean => {
      this.set({ [name]: value });
      return true;
    };
    this.#view = new Proxy(getters, { set, deleteProperty: (view, name) => set(view, name, null) });
    return this.#view;
  }

  has(field: Field): boolean {
    return this.#set.has(field);
  }

  set(changes: MetadataChanges): void {
    for (const [name, given] of Object.entries(checked(changes, 'an object', 'setMetadata()'))) {
      if (!Object.hasOwn(FIELDS, name))
        throw new QuoinError(
          'unknown-option',
          `There is no metadata entry ${quote(name)}.`,
          suggest(name, Object.keys(FIELDS)),
        );
      const field = name as Field;
      const value = (Array.isArray(given) ? given.join(', ') : given) ?? undefined;
      const isDate = field.endsWith('Date') && value !== undefined;
      if (!isDate && value !== undefined && typeof value !== 'string')
        throw new QuoinError('bad-value', `The ${field} cannot be ${quote(value)}.`, 'Give a string.');
      const text = isDate ? formatIsoDate(value as Date) : (value as string | undefined);
      const string = isDate
        ? PdfString.fromDate(value as Date)
        : text === undefined
          ? text
          : PdfString.fromText(text);
      this.#holder(field)?.set(FIELDS[field][0], string);
      this.#set.set(field, text);
      this.#unwritten.add(field);
    }
    this.#pdf.beforeSave(this.#writeXmp);
  }

  /** An edit that nothing checks may break a standard, so the file stops claiming it. */
  withdrawClaims(edit: string, claims: readonly Claim[] = ['pdfaid', 'pdfuaid']): void {
    for (const claim of claims) if (!this.#withdrawn.has(claim)) this.#withdrawn.set(claim, edit);
    this.#pdf.beforeSave(this.#writeXmp);
  }

  #withoutClaims(packet: string): string {
    let xml = packet;
    for (const [claim, edit] of this.#withdrawn) {
      if (getXmpProperty(xml, [claim, 'part']) === undefined) continue;
      for (const name of ['part', 'conformance', 'rev', 'amd', 'corr'])
        xml = setXmpProperty(xml, [claim, name], undefined);
      this.#pdf.warn({
        code: 'claim-withdrawn',
        message: `The file no longer claims to be ${CLAIMS[claim]}, because it was ${edit}.`,
        hint: 'To keep the standard, compose the whole document with the `standard` option.',
      });
    }
    return xml;
  }

  readonly #writeXmp = (): void => {
    const pdf = this.#pdf;
    const fields = [...this.#unwritten];
    this.#unwritten.clear();
    const old = fields.length > 0 || this.#withdrawn.size > 0 ? this.#xmp() : undefined;
    if (old === undefined) return;
    const xml = fields.reduce(
      (xml, field) => setXmpProperty(xml, FIELDS[field][1], this.#set.get(field)),
      this.#withoutClaims(old),
    );
    if (xml === old) return;
    const dict = pdfDict({ Type: pdfName('Metadata'), Subtype: pdfName('XML') });
    const ref = pdf.refOf(pdf.get(pdf.catalog, 'Metadata')) ?? pdf.reserve();
    pdf.put(ref, new PdfStream(dict, new TextEncoder().encode(xml), []));
    pdf.catalog.set('Metadata', ref);
  };

  get(field: Field): string | Date | undefined {
    const pdf = this.#pdf;
    const [key, property] = FIELDS[field];
    const isDate = field.endsWith('Date');
    const stored = pdf.getString(field === 'lang' ? pdf.catalog : pdf.get(pdf.trailer, 'Info'), key);
    if (stored) return isDate ? stored.toDate() : stored.toText();
    const text = this.#set.has(field) ? this.#set.get(field) : getXmpProperty(this.#xmp() ?? '', property);
    if (!isDate || text === undefined) return text;
    return Number.isNaN(Date.parse(text)) ? undefined : new Date(text);
  }

  /** PDF 2.0 retires the information dictionary, and PDF/A-4 forbids it, so such a file is not given one. */
  #holder(field: Field): PdfDict | undefined {
    const pdf = this.#pdf;
    if (field === 'lang') return pdf.catalog;
    const info = pdf.getDict(pdf.trailer, 'Info');
    if (!info && pdf.version >= '2.0' && this.#xmp()?.includes('pdfaid')) return undefined;
    if (!(info && pdf.trailer.get('Info') instanceof PdfRef))
      pdf.trailer.set('Info', pdf.add(info ?? pdfDict()));
    return pdf.getDict(pdf.trailer, 'Info');
  }

  /** The packet, if there is one that can be read as UTF-8. */
  #xmp(): string | undefined {
    try {
      const stream = this.#pdf.getStream(this.#pdf.catalog, 'Metadata');
      const bytes = stream && decodeSync(stream, LARGEST_XMP);
      return bytes && new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    } catch (error) {
      if (error instanceof TypeError || isDamage(error)) return undefined;
      throw error;
    }
  }
}

/** Names Quoin as the producer, unless the user named one. Gives whether that changed anything. */
export function stampProducer(pdf: PdfDocument, { ifMissing = false } = {}): boolean {
  const editor = pdf.metadataEditor;
  const producer = editor.get('producer');
  if (editor.has('producer') || producer === PRODUCER || (ifMissing && producer !== undefined)) return false;
  editor.set({ producer: PRODUCER });
  return true;
}
