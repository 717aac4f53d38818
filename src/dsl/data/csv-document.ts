import { text } from '../builders/text.js';
import { Composer } from '../composer.js';
import type { Column } from '../table/options.js';
import { openCsv, SAMPLED_ROWS } from './csv.js';
import type { TypedColumn } from './csv-columns.js';
import type { DataOptions } from './options.js';
import { type DataInput, openText, valuesOf } from './read.js';

type Row = Readonly<Record<string, unknown>>;

const [A4_SHORT, A4_LONG, MARGIN] = [595.28, 841.89, 40];
const [LARGEST_FONT, SMALLEST_FONT] = [9.5, 7];
/** In ems of the default font. */
const [CHARACTER, PADDING] = [0.54, 1.2];
/** Text that is longer than this reads well enough over several lines. */
const LONGEST_UNWRAPPED = 28;

/** The width that a column wants, in ems. */
function widthOf({ kind, longest, header, decimals }: TypedColumn): number {
  const body =
    kind === 'text' ? Math.min(longest, LONGEST_UNWRAPPED) : longest + (decimals ? longest / 4 : 0);
  return Math.max(body, ...header.split(' ').map((word) => word.length + 1)) * CHARACTER + PADDING;
}

function tableColumn(
  { name, header, kind, hasAmounts, decimals }: TypedColumn,
  headed: boolean,
): Column<Row> {
  const column = { value: name, header: headed ? header : undefined };
  if (kind !== 'number') return { ...column, format: String, textAlign: hasAmounts ? 'end' : 'start' };
  // A whole number may be a year or a code, so only amounts are grouped.
  const amounts = new Intl.NumberFormat('en', {
    minimumFractionDigits: Math.min(decimals, 6),
    maximumFractionDigits: 20,
    useGrouping: decimals > 0,
  });
  return {
    ...column,
    textAlign: 'end',
    format: (value) => (typeof value === 'number' ? amounts.format(value) : value),
  };
}

/** A CSV file as one streamed table. The page turns, then the type shrinks, then the page widens, until the columns fit. */
export async function csvDocument(input: DataInput, given?: DataOptions): Promise<Composer> {
  const { pieces, file, options } = await openText(input, given);
  const { columns, records } = await openCsv(pieces, file, options);
  const ems = columns.reduce((sum, column) => sum + widthOf(column), 0);
  const upright = ems * (LARGEST_FONT - 1) <= A4_SHORT - 2 * MARGIN;
  const room = (upright ? A4_SHORT : A4_LONG) - 2 * MARGIN;
  const fontSize = Math.max(SMALLEST_FONT, Math.min(LARGEST_FONT, Math.floor((2 * room) / ems) / 2));
  return new Composer({
    style: { fontSize },
    page: {
      size: [Math.max(room, ems * fontSize) + 2 * MARGIN, upright ? A4_LONG : A4_SHORT],
      margin: [MARGIN, MARGIN, 28],
      footer: ({ page, pages }) => text(`${page} / ${pages}`, { textAlign: 'end', fontSize: 8 }),
    },
  }).table({
    rows: valuesOf(records) as AsyncIterable<Row>,
    columns: columns.map((column) => tableColumn(column, options.headerLine !== 0)),
    width: '100%',
    zebra: true,
    sampleRows: SAMPLED_ROWS,
  });
}
