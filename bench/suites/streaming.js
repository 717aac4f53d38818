// Documents far larger than memory should hold, written straight to a file: time should grow with the
// content, and memory should not.
import { Composer, text } from '../../dist/index.js';
import { TABLE, tableRows } from '../data.js';
import { FONT, FONT_BOLD } from '../harness.js';
import { documentOptions, gridOptions } from '../quoin-options.js';

const SENTENCE =
  'The compositor does not look at the letter that is picked up, for the eye is on the next box. ';

const timed = (count, unit, fill) => async (path) => {
  const footer = ({ page, pages }) => `Page ${page} of ${pages}`;
  const start = performance.now();
  await fill(new Composer(documentOptions({ regular: FONT, bold: FONT_BOLD }, footer))).write(path);
  return { [`µs per ${unit}`]: (1000 * (performance.now() - start)) / count };
};

const rows = (count) =>
  timed(count, 'row', (composer) => composer.table(gridOptions({ ...TABLE, rows: tableRows(count) })));

const paragraph = (kilobytes) =>
  timed(kilobytes, 'kB', (composer) =>
    composer.text(SENTENCE.repeat((kilobytes * 1000) / SENTENCE.length), { textAlign: 'justify' }),
  );

function* numberedParagraphs(count) {
  for (let number = 1; number <= count; number++) yield text(`${number}. ${SENTENCE}`);
}
const paragraphs = (count) =>
  timed(count, 'paragraph', (composer) => composer.add(numberedParagraphs(count)));

export const nodeOptions = ['--max-old-space-size=128'];

export const cases = {
  'rows-100000': rows(100_000),
  'rows-1000000': rows(1_000_000),
  'paragraph-500kB': paragraph(500),
  'paragraph-5MB': paragraph(5000),
  'paragraphs-10000': paragraphs(10_000),
  'paragraphs-100000': paragraphs(100_000),
};
