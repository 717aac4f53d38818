// The table job in the forms that real documents take. Each should cost no more than twice the plain one, per glyph.
import { Composer, span } from '../../dist/index.js';
import { TABLE, tableRows } from '../data.js';
import { FONT, FONT_BOLD } from '../harness.js';
import { documentOptions, gridOptions } from '../quoin-options.js';

const ROWS = 10_000;
const [LATIN, CYRILLIC] = ['abcdefghijklmnopqrstuvwxyz', 'абцдефгхийклмнопьрстувшжыз'];
const DESCRIPTION = 3;

const toCyrillic = (text) =>
  text.replace(/[a-z]/gi, (letter) => {
    const lower = CYRILLIC[LATIN.indexOf(letter.toLowerCase())];
    return letter < 'a' ? lower.toUpperCase() : lower;
  });

/** The first word in bold and the rest in colour. */
function styled(text) {
  const space = text.indexOf(' ');
  return [span(text.slice(0, space), { bold: true }), span(text.slice(space), { color: '#1a56b8' })];
}

const job =
  ({ cell = (text) => text, document = (options) => options, column = (options) => options }) =>
  async (path) => {
    const source = [...tableRows(ROWS)];
    const glyphs = source.flat().reduce((count, text) => count + text.length, 0);
    const rows = source.map((row) => row.map(cell));
    const footer = ({ page, pages }) => `Page ${page} of ${pages}`;
    const start = performance.now();
    const grid = gridOptions({ ...TABLE, rows });
    await new Composer(document(documentOptions({ regular: FONT, bold: FONT_BOLD }, footer)))
      .table({ ...grid, columns: grid.columns.map(column) })
      .write(path);
    return { 'ns per glyph': (1e6 * (performance.now() - start)) / glyphs };
  };

export const cases = {
  plain: job({}),
  'default-font': job({ document: ({ fonts, style: { font, ...style }, ...rest }) => ({ ...rest, style }) }),
  'styled-spans': job({ cell: (text, column) => (column === DESCRIPTION ? styled(text) : text) }),
  'automatic-widths': job({ column: (options) => ({ ...options, width: 'auto' }) }),
  cyrillic: job({ cell: toCyrillic }),
};
