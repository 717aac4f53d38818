import { formatIsoDate } from '../objects/date.js';
import { type PdfDict, pdfDict, pdfName } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import { PdfString } from '../objects/string.js';

export const PRODUCER = 'Quoin';
/** What XML 1.0 cannot hold, even escaped. Info loses it too, because the two must agree. */
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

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

/** Properties in a namespace of their own. */
export interface XmpSchema {
  /** Given for a schema that PDF/A does not know, which the file then describes (ISO 19005-2, 6.6.2.3). */
  readonly name?: string;
  readonly uri: string;
  readonly prefix: string;
  readonly properties: readonly {
    readonly name: string;
    readonly value: string;
    readonly type: 'Text' | 'Integer';
    readonly description: string;
  }[];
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

/** The same facts as XMP (14.3.2), with further schemas. Indexers expect it uncompressed. */
export function xmpStream(metadata: Dated, schemas: readonly XmpSchema[]): PdfStream {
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
    ...schemas.map(description),
    extensions(schemas.filter(({ name }) => name)),
    '</rdf:RDF></x:xmpmeta>',
    '<?xpacket end="w"?>',
  ];
  const dict = pdfDict({ Type: pdfName('Metadata'), Subtype: pdfName('XML') });
  return new PdfStream(dict, new TextEncoder().encode(lines.filter(Boolean).join('\n')), []);
}

function description({ uri, prefix, properties }: XmpSchema): string {
  const values = properties.map(({ name, value }) => simple(`${prefix}:${name}`, value));
  return `<rdf:Description rdf:about="" xmlns:${prefix}="${escapeXml(uri)}">${values.join('')}</rdf:Description>`;
}

function extensions(schemas: readonly XmpSchema[]): string {
  if (schemas.length === 0) return '';
  const item = (prefix: string, fields: Record<string, string | undefined>, rest = ''): string => {
    const values = Object.entries(fields).map(([name, value]) => simple(`${prefix}:${name}`, value));
    return `<rdf:li rdf:parseType="Resource">${values.join('')}${rest}</rdf:li>`;
  };
  const items = schemas.map(({ name, uri, prefix, properties }) => {
    const described = properties.map((property) =>
      item('pdfaProperty', {
        name: property.name,
        valueType: property.type,
        category: 'external',
        description: property.description,
      }),
    );
    const sequence = `<pdfaSchema:property><rdf:Seq>${described.join('')}</rdf:Seq></pdfaSchema:property>`;
    return item('pdfaSchema', { schema: name, namespaceURI: uri, prefix }, sequence);
  });
  return (
    '<rdf:Description rdf:about="" xmlns:pdfaExtension="http://www.aiim.org/pdfa/ns/extension/"' +
    ' xmlns:pdfaSchema="http://www.aiim.org/pdfa/ns/schema#" xmlns:pdfaProperty="http://www.aiim.org/pdfa/ns/property#">' +
    `<pdfaExtension:schemas><rdf:Bag>${items.join('')}</rdf:Bag></pdfaExtension:schemas></rdf:Description>`
  );
}

/** Makes text safe in an XML element or attribute. */
export function escapeXml(text: string): string {
  return cleanText(text).replace(/[&<>"'\t\n\r]/g, (char) => ENTITIES[char] ?? `&#${char.charCodeAt(0)};`);
}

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
