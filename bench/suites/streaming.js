// The table job with rows from a generator, written straight to a file: time should grow with the
// rows, and memory should not.
import { Composer } from '../../dist/index.js';
import { TABLE, tableRows } from '../data.js';
import { FONT, FONT_BOLD } from '../harness.js';
import { documentOptions, gridOptions } from '../quoin-options.js';

const stream = (count) => async (path) => {
  const footer = ({ page, pages }) => `Page ${page} of ${pages}`;
  const start = performance.now();
  await new Composer(documentOptions({ regular: FONT, bold: FONT_BOLD }, footer))
    .table(gridOptions({ ...TABLE, rows: tableRows(count) }))
    .write(path);
  return { 'µs per row': (1000 * (performance.now() - start)) / count };
};

export const cases = {
  10000: stream(10_000),
  100000: stream(100_000),
  1000000: stream(1_000_000),
};
