import type { Attachment } from '../../pdf/attachments/attachment.js';
import { QuoinError } from '../../pdf/base/errors.js';
import type { PdfDocument } from '../../pdf/document/document.js';
import type { DocumentMetadata } from '../../pdf/document/metadata.js';
import type { EncryptionReport } from '../../pdf/security/report.js';
import { UsageError } from '../command.js';
import { printJson, printRows, yesOrNo } from '../listing.js';
import { counted, say } from '../messages.js';
import { formatPages } from '../page-ranges.js';
import { definePdfCommand, noSuchAttachment, OPEN_FLAGS, openPdf } from '../pdf-files.js';
import { nameOf, STANDARD } from '../streams.js';

interface PageSize {
  readonly width: number;
  readonly height: number;
  readonly rotation: number;
  /** The numbers, from 1, of the pages that have it. */
  readonly pages: number[];
}

/** What `--json` prints. */
interface Facts extends DocumentMetadata {
  readonly file: string;
  readonly version: string;
  readonly pages: number;
  readonly pageSizes: readonly PageSize[];
  readonly tagged: boolean;
  readonly encrypted: boolean;
  readonly encryption: EncryptionReport | null;
  readonly revisions: number;
  readonly fields: number;
  readonly layers: readonly string[];
  readonly attachments: readonly Omit<Attachment, 'dict' | 'ref' | 'bytes' | 'extract'>[];
}

function pageSizes(pdf: PdfDocument): PageSize[] {
  const sizes = new Map<string, PageSize>();
  for (const [index, page] of [...pdf.pages].entries()) {
    const [width, height] = [page.width, page.height].map((side) => Math.round(side * 100) / 100);
    const key = `${width} ${height} ${page.rotation}`;
    const size = sizes.get(key) ?? { width, height, rotation: page.rotation, pages: [] };
    size.pages.push(index + 1);
    sizes.set(key, size);
  }
  return [...sizes.values()];
}

function factsOf(pdf: PdfDocument, file: string): Facts {
  // First, because a large file's count is only what it states until its pages are read.
  const sizes = pageSizes(pdf);
  return {
    file,
    version: pdf.version,
    pages: pdf.pages.length,
    pageSizes: sizes,
    ...pdf.metadata,
    tagged: pdf.getDict(pdf.catalog, 'StructTreeRoot') !== undefined,
    encrypted: pdf.encryption !== undefined,
    encryption: pdf.encryption ?? null,
    revisions: pdf.revisions.length,
    fields: pdf.form?.fields.length ?? 0,
    layers: pdf.layers.list().map(({ name }) => name),
    attachments: pdf.attachments.list({ all: true }).map(({ dict, ref, bytes, extract, ...rest }) => rest),
  };
}

function describeSize({ width, height, rotation, pages }: PageSize, isOnly: boolean): string {
  const millimetres = [width, height].map((side) => Math.round((side * 25.4) / 72)).join(' × ');
  const size = `${width} × ${height} pt (${millimetres} mm)${rotation ? `, turned ${rotation}°` : ''}`;
  return isOnly ? size : `${size}: ${formatPages(pages)}`;
}

function printFacts(facts: Facts): void {
  const { encryption, pageSizes: sizes } = facts;
  const allowed = Object.entries(encryption?.permissions ?? {}).flatMap(([name, is]) => (is ? name : []));
  const rows = [
    ['File', facts.file],
    ['Version', facts.version],
    ['Pages', facts.pages],
    ...sizes.map((size) => ['Page size', describeSize(size, sizes.length === 1)]),
    ['Title', facts.title],
    ['Author', facts.author],
    ['Subject', facts.subject],
    ['Keywords', facts.keywords],
    ['Language', facts.lang],
    ['Creator', facts.creator],
    ['Producer', facts.producer],
    ['Created', facts.creationDate?.toISOString()],
    ['Modified', facts.modificationDate?.toISOString()],
    ['Tagged', yesOrNo(facts.tagged)],
    ['Encrypted', encryption ? `${encryption.algorithm}, opened as ${encryption.openedWith}` : 'no'],
    ['Permissions', encryption ? allowed.join(', ') || 'none' : undefined],
    ['Revisions', facts.revisions],
    ['Form fields', facts.fields],
    ['Layers', facts.layers.join(', ')],
    ...facts.attachments.map(({ name, mimeType, size, description }) => [
      'Attachment',
      [name, mimeType, size !== undefined && counted(size, 'byte'), description].filter(Boolean).join(', '),
    ]),
  ];
  printRows(rows.filter(([, value]) => value !== undefined && value !== ''));
}

function chosenAttachments(pdf: PdfDocument, wanted: readonly string[] | undefined): Attachment[] {
  const all = pdf.attachments.list({ all: true });
  const names = all.map(({ name }) => name);
  const missing = wanted?.find((name) => !names.includes(name));
  if (missing !== undefined) throw noSuchAttachment(missing, names);
  return all.filter(({ name }) => wanted?.includes(name) ?? true);
}

async function printAttachment(files: readonly Attachment[]): Promise<void> {
  if (files.length !== 1)
    throw new QuoinError(
      'unknown-attachment',
      `Standard output takes one attachment, and there are ${files.length}.`,
      'Choose one with --attachment NAME, or name a folder. quoin info FILE lists them.',
    );
  if (process.stdout.isTTY)
    throw new UsageError(
      'An attachment is not written to a terminal.',
      'Name a folder, or redirect the output.',
    );
  process.stdout.write(await files[0].bytes());
}

export const command = definePdfCommand({
  operands: ['FILE'],
  description: "Prints a PDF's pages, metadata, encryption and attachments, or extracts the attachments.",
  flags: {
    json: { help: 'Print the facts as JSON' },
    extract: { value: 'FOLDER', help: 'Save the attachments here, replacing nothing; - prints one' },
    attachment: { value: 'NAME', multiple: true, help: 'Extract only this one' },
    ...OPEN_FLAGS,
  },
  examples: [
    'quoin info report.pdf',
    'quoin info invoice.pdf --extract files/',
    'quoin info invoice.pdf --attachment factur-x.xml --extract - > invoice.xml',
  ],
  async run([path], flags) {
    const { json, extract, attachment } = flags;
    if (attachment && extract === undefined)
      throw new UsageError('--attachment chooses what to extract.', 'Add --extract FOLDER.');
    if (json && extract === STANDARD)
      throw new UsageError('An attachment and --json cannot share standard output.', 'Name a folder.');
    const pdf = await openPdf(path, flags);
    if (extract === undefined) return (json ? printJson : printFacts)(factsOf(pdf, nameOf(path)));

    const files = chosenAttachments(pdf, attachment);
    if (extract === STANDARD) return printAttachment(files);
    const extracted: string[] = [];
    for (const file of files) extracted.push(await file.extract(extract));
    if (json) printJson({ ...factsOf(pdf, nameOf(path)), extracted });
    else if (files.length === 0) say(`${nameOf(path)} has no attachments.`);
    else printRows(extracted.map((saved) => [saved]));
  },
});
