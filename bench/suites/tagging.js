// What tags cost: the table job with and without them, and a long tagged stream on a small heap.
import { Composer } from '../../dist/index.js';
import { TABLE, tableRows } from '../data.js';
import { FONT, FONT_BOLD } from '../harness.js';
import { documentOptions, gridOptions } from '../quoin-options.js';

const rows = (count, options) => async (path) => {
  const footer = ({ page, pages }) => `Page ${page} of ${pages}`;
  await new Composer({
    ...documentOptions({ regular: FONT, bold: FONT_BOLD }, footer),
    title: 'Table',
    lang: 'en',
    ...options,
  })
    .table(gridOptions({ ...TABLE, rows: tableRows(count) }))
    .write(path);
};

export const nodeOptions = ['--max-old-space-size=256'];

export const cases = {
  'plain-10000': rows(10_000, {}),
  'tagged-10000': rows(10_000, { tagged: true }),
  'a3a-ua1-10000': rows(10_000, { standard: ['pdf/a-3a', 'pdf/ua-1'] }),
  'tagged-200000': rows(200_000, { tagged: true }),
};
