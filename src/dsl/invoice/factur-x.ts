// What makes a PDF a Factur-X (ZUGFeRD) invoice: PDF/A-3, the XML under a fixed name, and four XMP properties.
import type { XmlElement as Element, XmlDocument } from '@rgrove/parse-xml';
import { messageOf, QuoinError, quote } from '../../pdf/base/errors.js';
import { readSource, type Source } from '../../pdf/base/source.js';
import type { Standard } from '../../pdf/standards/standard.js';
import type { XmpSchema } from '../../pdf/writer/metadata.js';
import { Composer } from '../composer.js';

interface InvoiceFile {
  readonly bytes: Uint8Array;
  /** The profile, as XMP names it. */
  readonly level: string;
  readonly version?: string;
}

/** By the identifier of the specification that the XML follows (BT-24). The first match counts. */
const LEVELS: readonly [RegExp, string][] = [
  [/urn:factur-x\.eu:1p0:minimum$/, 'MINIMUM'],
  [/urn:factur-x\.eu:1p0:basicwl$/, 'BASIC WL'],
  [/urn:factur-x\.eu:1p0:basic$/, 'BASIC'],
  [/:1p0:extended(-ctc-fr)?$/, 'EXTENDED'],
  [/:xrechnung_\d/, 'XRECHNUNG'],
  [/^urn:cen\.eu:en16931:2017(#compliant#(?!urn:zugferd)|$)/, 'EN 16931'],
];

/**
 * Makes a composer's document a Factur-X (ZUGFeRD) invoice with XML of your own, at the profile that the XML
 * names. `xml` is the markup, a path or bytes; it is read when the document is written, and is not validated.
 */
export function attachInvoiceXml(composer: Composer, xml: Source): Composer {
  if (!(composer instanceof Composer)) {
    const hint = 'Call attachInvoiceXml(composer, xml).';
    throw new QuoinError('bad-value', `Invoice XML cannot be attached to ${quote(composer)}.`, hint);
  }
  return embedInvoice(composer, async () => {
    const isMarkup = typeof xml === 'string' && xml.trimStart().startsWith('<');
    const bytes = isMarkup ? new TextEncoder().encode(inUtf8(xml)) : await readSource(xml);
    return { bytes, ...(await profileOf(bytes)) };
  });
}

/** A string is stored as UTF-8, whatever the file that it came from declared. */
const inUtf8 = (xml: string): string =>
  xml.trimStart().replace(/^(<\?xml[^>]*encoding=["'])(?!utf-8)[\w-]+/i, '$1UTF-8');

export function embedInvoice(composer: Composer, load: () => Promise<InvoiceFile>): Composer {
  return composer.amend(async (manuscript) => {
    const { options, attachments = [], schemas = [] } = manuscript;
    if (schemas.some(({ prefix }) => prefix === 'fx'))
      throw new QuoinError(
        'duplicate-attachment',
        'The document has invoice XML twice.',
        'A file holds one invoice.',
      );
    const file = await load();
    const name = file.level === 'XRECHNUNG' ? 'xrechnung.xml' : 'factur-x.xml';
    // The two smallest profiles hold less than the page shows, so they are no alternative to it.
    const relationship = file.level === 'MINIMUM' || file.level === 'BASIC WL' ? 'Data' : 'Alternative';
    const description = 'Factur-X/ZUGFeRD invoice';
    return {
      ...manuscript,
      options: { ...options, standard: withArchive(options.standard ?? []) },
      attachments: [
        { source: file.bytes, name, mimeType: 'text/xml', relationship, description },
        ...attachments,
      ],
      schemas: [...schemas, schemaOf(name, file)],
    };
  });
}

/** A PDF/A that the user chose stays; if it cannot hold attachments, the audit says so. */
function withArchive(standards: readonly Standard[]): readonly Standard[] {
  if (standards.some((standard) => standard.startsWith('pdf/a-'))) return standards;
  return [standards.includes('pdf/ua-2') ? 'pdf/a-4f' : 'pdf/a-3b', ...standards];
}

function schemaOf(fileName: string, { level, version = '1.0' }: InvoiceFile): XmpSchema {
  const properties = [
    ['DocumentType', 'INVOICE', 'The kind of hybrid document'],
    ['DocumentFileName', fileName, 'The name of the embedded XML file'],
    ['Version', version, 'The version of the standard that the XML follows'],
    ['ConformanceLevel', level, 'The profile of the XML'],
  ];
  return {
    name: 'Factur-X PDFA Extension Schema',
    uri: 'urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#',
    prefix: 'fx',
    properties: properties.map(([name, value, description]) => ({ name, value, type: 'Text', description })),
  };
}

async function profileOf(bytes: Uint8Array): Promise<Omit<InvoiceFile, 'bytes'>> {
  const { parseXml, XmlElement } = await import('@rgrove/parse-xml');
  const refusal = (problem: string): QuoinError =>
    new QuoinError(
      'bad-invoice-xml',
      `The invoice XML ${problem}.`,
      'Give a Cross Industry Invoice (not UBL) at a profile of Factur-X, or XRechnung.',
    );
  const mark = (bytes[0] << 8) | bytes[1];
  if (mark === 0xfffe || mark === 0xfeff) throw refusal('is in UTF-16, and must be saved as UTF-8');
  let node: XmlDocument | Element;
  try {
    node = parseXml(new TextDecoder().decode(bytes));
  } catch (error) {
    throw refusal(`is not well-formed: ${messageOf(error).split('\n')[0]}`);
  }
  for (const name of [
    'CrossIndustryInvoice',
    'ExchangedDocumentContext',
    'GuidelineSpecifiedDocumentContextParameter',
    'ID',
  ]) {
    const elements: Element[] = [...node.children].filter((child) => child instanceof XmlElement);
    const found = elements.find((child) => child.name.split(':').at(-1) === name);
    if (!found) throw refusal(`has no ${name} where its profile is named`);
    node = found;
  }
  const id = node.text.trim();
  const level = LEVELS.find(([pattern]) => pattern.test(id))?.[1];
  if (!level) throw refusal(`names the unknown profile ${quote(id)}`);
  return { level, version: /:xrechnung_(\d+\.\d+)/.exec(id)?.[1] };
}
