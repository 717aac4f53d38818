import { RELATIONSHIPS } from '../../pdf/attachments/options.js';
import { QuoinError, quote } from '../../pdf/base/errors.js';
import type { PdfDocument } from '../../pdf/document/document.js';
import type { PdfPage } from '../../pdf/document/page.js';
import { type FlagValues, UsageError } from '../command.js';
import { type PageChoice, parsePages } from '../page-ranges.js';
import {
  applyEncryption,
  checkSave,
  chosenEncryption,
  definePdfCommand,
  ENCRYPTION_FLAGS,
  noSuchAttachment,
  OPEN_FLAGS,
  openPdf,
  SAVE_FLAGS,
  savePdf,
} from '../pdf-files.js';
import { readInput, STANDARD } from '../streams.js';

const METADATA_FLAGS = {
  title: { value: 'TEXT', help: 'Set the title. An empty TEXT removes it, as for the next five' },
  author: { value: 'TEXT', help: 'Set the author' },
  subject: { value: 'TEXT', help: 'Set the subject' },
  keywords: { value: 'TEXT', help: 'Set the keywords' },
  creator: { value: 'TEXT', help: 'Set the program that the document comes from' },
  lang: { value: 'TAG', help: 'Set the language, such as en-GB' },
} as const;

const FLAGS = {
  ...SAVE_FLAGS,
  pages: { value: 'PAGES', help: 'Keep these pages, in this order' },
  remove: { value: 'PAGES', help: 'Remove these pages' },
  rotate: { value: 'DEGREES[:PAGES]', multiple: true, help: 'Turn all pages, or these, clockwise' },
  attach: { value: 'FILE', multiple: true, help: 'Embed a file' },
  name: { value: 'TEXT', help: 'Another name for the one file that is attached' },
  description: { value: 'TEXT', help: 'What the attached files are' },
  mimeType: { value: 'TYPE', help: 'Their type, if their names do not say' },
  relationship: { value: 'KIND', choices: RELATIONSHIPS, help: 'What they are to the PDF' },
  detach: { value: 'NAME', multiple: true, help: 'Remove an attachment' },
  ...METADATA_FLAGS,
  ...OPEN_FLAGS,
  ...ENCRYPTION_FLAGS,
} as const;
type Values = FlagValues<typeof FLAGS>;

interface PageEdits {
  readonly keep: PageChoice | undefined;
  readonly remove: PageChoice | undefined;
  readonly turns: readonly { readonly degrees: number; readonly pages: PageChoice }[];
}

function parsePageEdits({ pages, remove, rotate = [] }: Values): PageEdits {
  return {
    keep: pages === undefined ? undefined : parsePages(pages, '--pages'),
    remove: remove === undefined ? undefined : parsePages(remove, '--remove'),
    turns: rotate.map((turn) => {
      const [, degrees, range = '1-'] = /^([+-]?\d+)(?::(.*))?$/.exec(turn) ?? [];
      if (Number(degrees) % 90 === 0)
        return { degrees: Number(degrees), pages: parsePages(range, '--rotate') };
      throw new UsageError(
        `--rotate cannot be ${quote(turn)}.`,
        'Give a multiple of 90, alone or with pages: --rotate 90:1-3',
      );
    }),
  };
}

/** Every number means a page of the file as it was opened. */
function editPages(pdf: PdfDocument, { keep, remove, turns }: PageEdits): void {
  if (!keep && !remove && turns.length === 0) return;
  const original = pdf.pages.slice();
  const pick = (choice: PageChoice): PdfPage[] => choice(original.length).map((index) => original[index]);
  for (const { degrees, pages } of turns) for (const page of new Set(pick(pages))) page.rotate(degrees);
  if (!keep && !remove) return;

  const removed = new Set(remove && pick(remove));
  const wanted = (keep ? pick(keep) : original).filter((page) => !removed.has(page));
  if (wanted.length === 0)
    throw new QuoinError('no-pages', 'No page would be left.', 'Check --pages and --remove.');
  const order = new Set<PdfPage>();
  for (const page of wanted) order.add(order.has(page) ? pdf.pages.append(page)[0] : page);
  pdf.pages.remove(original.filter((page) => !order.has(page)));
  pdf.pages.reorder([...order]);
}

/** The shape of a BCP 47 tag. `Intl` would refuse private and extended tags, which PDF allows. */
const LANGUAGE_TAG = /^([a-z]{2,3}|[ix](?=-))(-[a-z\d]{1,8})*$/i;

function checkLanguage({ lang }: Values): void {
  if (lang && !LANGUAGE_TAG.test(lang))
    throw new UsageError(`--lang cannot be ${quote(lang)}.`, 'Give a language tag, such as de or en-GB.');
}

function checkAttaching(flags: Values): void {
  const { attach = [], name, description, mimeType, relationship } = flags;
  if (attach.length === 0 && (name ?? description ?? mimeType ?? relationship) !== undefined)
    throw new UsageError(
      '--name, --description, --mime-type and --relationship describe a file to attach.',
      'Add --attach FILE.',
    );
  if (name !== undefined && attach.length > 1)
    throw new UsageError('--name names one file, and several are attached.', 'Attach one at a time.');
  if (name === undefined && attach.includes(STANDARD))
    throw new UsageError('Standard input has no name to attach it under.', 'Add --name.');
}

async function editAttachments({ attachments }: PdfDocument, flags: Values): Promise<void> {
  const { attach = [], detach = [], name, description, mimeType, relationship } = flags;
  for (const unwanted of detach) {
    const all = attachments.list({ all: true });
    const found = all.filter((file) => file.name === unwanted);
    if (found.length === 0)
      throw noSuchAttachment(
        unwanted,
        all.map((file) => file.name),
      );
    for (const file of found) attachments.remove(file);
  }
  for (const path of attach)
    attachments.add(path === STANDARD ? await readInput(path) : path, {
      name,
      description,
      mimeType,
      relationship,
    });
}

export const command = definePdfCommand({
  operands: ['FILE'],
  description:
    'Changes the pages, attachments, metadata or encryption of a PDF. PAGES is a list such as 1-3,7,10- or last-1, odd or even; its numbers always mean pages of FILE as it was.',
  flags: FLAGS,
  examples: [
    'quoin modify scan.pdf --pages 3,1-2 --rotate 90:3 -o fixed.pdf',
    'quoin modify invoice.pdf --attach hours.csv --optimize -o invoice.pdf',
    'quoin modify payslip.pdf --user-password secret --permissions print -o locked.pdf',
    'quoin modify locked.pdf --password secret --decrypt -o open.pdf',
  ],
  async run([path], flags) {
    const output = checkSave([path, ...(flags.attach ?? [])], flags);
    const pageEdits = parsePageEdits(flags);
    const encryption = chosenEncryption(flags);
    checkAttaching(flags);
    checkLanguage(flags);

    const pdf = await openPdf(path, flags);
    editPages(pdf, pageEdits);
    await editAttachments(pdf, flags);
    for (const key of Object.keys(METADATA_FLAGS) as (keyof typeof METADATA_FLAGS)[])
      if (flags[key] !== undefined) pdf.setMetadata({ [key]: flags[key] || null });
    applyEncryption(pdf, encryption);
    await savePdf(pdf, output, flags);
  },
});
