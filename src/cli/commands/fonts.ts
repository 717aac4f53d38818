import { foldName } from '../../dsl/data/names.js';
import type { PdfDocument } from '../../pdf/document/document.js';
import { listSystemFonts } from '../../pdf/fonts/facade.js';
import { UsageError } from '../command.js';
import { printJson, printRows, yesOrNo } from '../listing.js';
import { say } from '../messages.js';
import { formatPages } from '../page-ranges.js';
import { definePdfCommand, OPEN_FLAGS, openPdf } from '../pdf-files.js';

interface Listing {
  readonly fonts: readonly object[];
  readonly header: readonly string[];
  readonly rows: readonly (readonly (string | number | undefined)[])[];
}

type NameTest = (name: string | undefined) => boolean;

function fontsOfFile(pdf: PdfDocument, matches: NameTest): Listing {
  const fonts = pdf.fonts
    .list()
    .filter(({ name }) => matches(name))
    .map(({ dict, ref, load, pages, ...facts }) => ({ ...facts, pages: pages.map((index) => index + 1) }));
  return {
    fonts,
    header: ['Name', 'Type', 'Encoding', 'Embedded', 'Subset', 'Unicode', 'Pages'],
    rows: fonts.map(({ name, type, encoding, embedded, subset, unicode, pages }) => [
      name,
      type,
      encoding,
      ...[embedded, subset, unicode].map(yesOrNo),
      formatPages(pages),
    ]),
  };
}

async function fontsOfSystem(folders: readonly string[] | undefined, matches: NameTest): Promise<Listing> {
  const installed = await listSystemFonts(folders && { folders });
  const fonts = installed.filter(({ family, name }) => matches(family) || matches(name));
  return {
    fonts,
    header: ['Family', 'Name', 'Weight', 'Italic', 'File'],
    rows: fonts.map(({ family, name, weight, italic, source }) => [
      family,
      name,
      weight,
      yesOrNo(italic),
      source,
    ]),
  };
}

export const command = definePdfCommand({
  operands: ['[FILE]'],
  description: 'Lists the fonts of a PDF or, with no FILE, those that are installed.',
  flags: {
    json: { help: 'Print the list as JSON' },
    family: { value: 'TEXT', help: 'Only fonts with this in their name' },
    folder: { value: 'FOLDER', multiple: true, help: "Look here, in place of the system's folders" },
    ...OPEN_FLAGS,
  },
  examples: ['quoin fonts report.pdf', 'quoin fonts --family "noto sans"'],
  async run([path], flags) {
    if (path !== undefined && flags.folder)
      throw new UsageError('--folder lists font files, and FILE the fonts of a PDF.', 'Give one of the two.');
    const matches: NameTest = (name = '') => foldName(name).includes(foldName(flags.family ?? ''));
    const { fonts, header, rows } =
      path === undefined
        ? await fontsOfSystem(flags.folder, matches)
        : fontsOfFile(await openPdf(path, flags), matches);
    if (flags.json) printJson(fonts);
    else if (fonts.length === 0) say('No fonts are found.');
    else printRows([header, ...rows]);
  },
});
