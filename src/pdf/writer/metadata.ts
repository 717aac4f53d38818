import { formatIsoDate } from '../objects/date.js';
import { type PdfDict, pdfDict, pdfName } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import { PdfString } from '../objects/string.js';

export const PRODUCER = 'Quoin';
/** What XML 1.0 cannot hold, even escaped. Info loses it too, because the two must agree. */
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** What a document says of itself. */
export interface Metadata {
  readonly title?: string;
  readonly author?: string;
  readonly subject?: string;
  readonly keywords?: string | readonly string[];
  /** The program that the document comes from. */
  readonly creator?: string;
  /** A BCP 47 tag, such as `'en-GB'`. */
  readonly lang?: string;
  /** When it was made; now by default. With a date, the same input gives the same bytes. */
  readonly date?: Date;
}

type Dated = Metadata & { readonly date: Date };

/** The document information dictionary (ISO 32000-2, 14.3.3). */
export function infoDict({ title, author, subject, keywords, creator, date }: Dated): PdfDict {
  const text = (value?: string) => (value ? PdfString.fromText(cleanText(value)) : undefined);
  return pdfDict({
    Title: text(title),
    Author: text(author),
    Subject: text(subject),
    Keywords: text(joined(keywords)),
    Creator: text(creator),
    Producer: text(PRODUCER),
    CreationDate: PdfString.fromDate(date),
    ModDate: PdfString.fromDate(date),
  });
}

/** The same facts as XMP (14.3.2), with further `rdf:Description` blocks. Indexers expect it uncompressed. */
export function xmpStream(metadata: Dated, descriptions: readonly string[]): PdfStream {
  const date = formatIsoDate(metadata.date);
  const lines = [
    '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>',
    '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">',
    '<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/"' +
      ' xmlns:pdf="http://ns.adobe.com/pdf/1.3/" xmlns:xmp="http://ns.adobe.com/xap/1.0/">',
    list('dc:title', 'Alt', metadata.title),
    list('dc:creator', 'Seq', metadata.author),
    list('dc:description', 'Alt', metadata.subject),
    list('dc:language', 'Bag', metadata.lang),
    simple('pdf:Keywords', joined(metadata.keywords)),
    simple('pdf:Producer', PRODUCER),
    simple('xmp:CreatorTool', metadata.creator),
    simple('xmp:CreateDate', date),
    simple('xmp:ModifyDate', date),
    '</rdf:Description>',
    ...descriptions,
    '</rdf:RDF></x:xmpmeta>',
    '<?xpacket end="w"?>',
  ];
  const dict = pdfDict({ Type: pdfName('Metadata'), Subtype: pdfName('XML') });
  return new PdfStream(dict, new TextEncoder().encode(lines.filter(Boolean).join('\n')), []);
}

/** Makes text safe in an XML element or attribute. */
export function escapeXml(text: string): string {
  return cleanText(text).replace(/[&<>"'\t\n\r]/g, (char) => ENTITIES[char] ?? `&#${char.charCodeAt(0)};`);
}

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function cleanText(text: string): string {
  return `${text}`.replace(NOT_XML, '\ufffd');
}

function joined(keywords: Metadata['keywords']): string | undefined {
  return typeof keywords === 'string' ? keywords : keywords?.join(', ');
}

function simple(name: string, value: string | undefined): string {
  return value ? `<${name}>${escapeXml(value)}</${name}>` : '';
}

function list(name: string, kind: 'Alt' | 'Seq' | 'Bag', value: string | undefined): string {
  if (!value) return '';
  const item = `<rdf:li${kind === 'Alt' ? ' xml:lang="x-default"' : ''}>${escapeXml(value)}</rdf:li>`;
  return `<${name}><rdf:${kind}>${item}</rdf:${kind}></${name}>`;
}
