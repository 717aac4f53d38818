// Draws the pictures of docs/gallery.md and of the README from the examples: `npm run gallery`.
import { writeFileSync } from 'node:fs';
import { Composer, flex, image, PdfDocument, type PdfPage } from 'quoin';
import { examples } from '../examples/shared/catalogue.js';
import { pdfiumRender } from '../test/support/pdfium.js';
import { palettePng } from './palette-png.js';

/** The pages to show, from 1, where the first two are not the most telling. */
const SHOWN: Readonly<Record<string, readonly number[]>> = {
  'annual-report': [1, 3],
  book: [6, 7],
  invoice: [1, 3],
  report: [2, 3],
};
const README: readonly (readonly [name: string, page: number])[] = [
  ['invoice', 1],
  ['annual-report', 3],
  ['book', 7],
  ['magazine', 1],
];
const GAP = 10;

/** Pages side by side, each `height` pixels tall. */
async function picture(name: string, pages: readonly PdfPage[], height: number): Promise<void> {
  const widths = pages.map((page) => Math.round((height * page.width) / page.height));
  const width = widths.reduce((sum, each) => sum + each + GAP, GAP);
  const sheets = pages.map((page, at) => image(page, { width: widths[at], height, background: 'white' }));
  const sheet = new Composer({
    page: { size: [width, height + 2 * GAP], margin: GAP, background: '#dde1e6' },
  });
  const pixels = await pdfiumRender(await sheet.add(flex(sheets, { gap: GAP })).toBytes());
  writeFileSync(new URL(`../docs/images/${name}.png`, import.meta.url), palettePng(pixels));
}

const documents = new Map<string, PdfDocument>();
for (const { name, compose } of examples) {
  const pdf = await PdfDocument.open(await (await compose()).toBytes());
  // A page as a picture has no fields unless they are part of it.
  await pdf.form?.flatten();
  documents.set(name, pdf);
  await picture(name, SHOWN[name]?.map((page) => pdf.pages.get(page - 1)) ?? pdf.pages.slice(0, 2), 520);
}
await picture(
  'examples',
  README.flatMap(([name, page]) => documents.get(name)?.pages.get(page - 1) ?? []),
  560,
);
