import { quote } from '../../pdf/base/errors.js';
import { type CsvRow, placeOfCell } from './csv-rows.js';
import { foldName } from './names.js';
import type { DataOptions } from './options.js';
import { PlacedError } from './place.js';
import { AMOUNTS, DATES, NUMBERS, type Spelling } from './spellings.js';

export interface CsvColumn {
  /** Its key in a record, and its place in a row. */
  readonly name: string;
  readonly index: number;
  readonly header: string;
}

export interface TypedColumn extends CsvColumn {
  readonly kind: 'text' | 'number' | 'date' | 'boolean';
  /** Whether it is text such as $18.50 or 12%, which lines up as numbers do. */
  readonly hasAmounts: boolean;
  /** The most decimal places, and the most characters, in the sample. */
  readonly decimals: number;
  readonly longest: number;
  /** The value of a cell that is not empty. One that is not of the column's kind stays text. */
  read(text: string, row: CsvRow): unknown;
}

interface Cell {
  readonly text: string;
  readonly row: CsvRow;
}

/** A slip in one row does not make text of a whole column. */
const LEAST_SHARE = 0.75;
const BOOLEAN = /^(true|false)$/i;

function fits<Way extends string>(spelling: Spelling<Way>, cells: readonly Cell[]): boolean {
  const digits = cells.filter(({ text }) => /\d/.test(text));
  const valid = digits.filter(({ text }) =>
    spelling.ways.some((way) => spelling.read(text, way) !== undefined),
  );
  return valid.length > 0 && valid.length >= LEAST_SHARE * digits.length && valid.length * 2 >= cells.length;
}

function kindOf(cells: readonly Cell[], isKey: boolean): TypedColumn['kind'] {
  if (cells.length > 0 && cells.every(({ text }) => BOOLEAN.test(text))) return 'boolean';
  if (fits(DATES, cells)) return 'date';
  // Postcodes, telephone numbers, and labels such as (1).
  const isCode =
    (isKey && cells.some(({ text }) => /\D/.test(text))) ||
    cells.some(({ text }) => /^0\d/.test(text)) ||
    cells.every(({ text }) => /^\d+( \d+)+$|^\(|-$/.test(text));
  return !isCode && fits(NUMBERS, cells) ? 'number' : 'text';
}

/** For each way of writing, the first cell that is valid in that way alone. */
function evidenceIn<Way extends string>(spelling: Spelling<Way>, cells: readonly Cell[]): Map<Way, Cell> {
  const evidence = new Map<Way, Cell>();
  for (const cell of cells) {
    const valid = spelling.ways.filter((way) => spelling.read(cell.text, way) !== undefined);
    if (valid.length === 1 && !evidence.has(valid[0])) evidence.set(valid[0], cell);
  }
  return evidence;
}

/** Reads a column in the way that was asked for, or that its own cells prove, or else that the other columns do. */
function readerFor<Way extends string>(
  spelling: Spelling<Way>,
  asked: Way | undefined,
  {
    file,
    column,
    cells,
    elsewhere,
  }: { file: string; column: CsvColumn; cells: readonly Cell[]; elsewhere: Map<Way, Cell> },
): (text: string, row: CsvRow) => string | undefined {
  const ambiguous = (row: CsvRow, message: string): PlacedError =>
    new PlacedError(placeOfCell(file, row, column.index), 'ambiguous-data', message, spelling.hint);
  const own = asked ? new Map<Way, Cell>() : evidenceIn(spelling, cells);
  if (own.size > 1) {
    const [a, b] = own.values();
    throw ambiguous(
      b.row,
      `The column ${quote(column.name)} writes ${spelling.noun} in two ways: ${quote(b.text)} here and ${quote(a.text)} on line ${a.row.line}.`,
    );
  }
  const proven = own.size === 1 ? own : elsewhere;
  const way = asked ?? (proven.size === 1 ? [...proven.keys()][0] : undefined);
  if (way) return (text) => spelling.read(text, way);
  const read = (text: string, row: CsvRow): string | undefined => {
    const [a, b] = spelling.ways.map((each) => spelling.read(text, each));
    if (a === undefined || b === undefined || a === b) return a ?? b;
    throw ambiguous(
      row,
      `In the column ${quote(column.name)}, ${quote(text)} could be ${a} or ${b}, and nothing in the file shows which.`,
    );
  };
  // A doubt in the sample is about the whole file, and not about one record.
  for (const { text, row } of cells) read(text, row);
  return read;
}

/** Works out from a sample of rows what each column holds and how it is written. */
export function typeColumns(
  columns: readonly CsvColumn[],
  sample: readonly CsvRow[],
  file: string,
  options: DataOptions,
): TypedColumn[] {
  const asText = new Set(
    [...(options.textColumns ?? []), ...(options.possibleTextColumns ?? [])].map(foldName),
  );
  const asNumbers = new Set(options.numberColumns?.map(foldName));
  const keys = new Set(options.keyColumns?.map(foldName));
  const studied = columns.map((column) => {
    const cells = sample
      .map((row) => ({ text: row.cells[column.index] ?? '', row }))
      .filter(({ text }) => text);
    const name = foldName(column.name);
    const kind = asText.has(name) ? 'text' : asNumbers.has(name) ? 'number' : kindOf(cells, keys.has(name));
    return { file, column, cells, kind, numbers: asNumbers.has(name) ? AMOUNTS : NUMBERS };
  });
  const cellsOf = (kind: string): Cell[] =>
    studied.flatMap((study) => (study.kind === kind ? study.cells : []));
  const [marks, orders] = [
    evidenceIn(asNumbers.size > 0 ? AMOUNTS : NUMBERS, cellsOf('number')),
    evidenceIn(DATES, cellsOf('date')),
  ];

  return studied.map((study): TypedColumn => {
    const { column, cells, kind, numbers } = study;
    const standard =
      kind === 'number'
        ? readerFor(numbers, options.decimal, { ...study, elsewhere: marks })
        : kind === 'date'
          ? readerFor(DATES, options.dateOrder, { ...study, elsewhere: orders })
          : () => undefined;
    let [decimals, longest] = [0, 0];
    for (const { text, row } of cells) {
      const shown = standard(text, row);
      longest = Math.max(longest, (shown ?? text).length);
      if (kind === 'number') decimals = Math.max(decimals, /\.(\d+)$/.exec(shown ?? '')?.[1].length ?? 0);
    }
    const read = (text: string, row: CsvRow): unknown => {
      if (kind === 'boolean') return BOOLEAN.test(text) ? text.toLowerCase() === 'true' : text;
      const shown = standard(text, row);
      return shown === undefined ? text : kind === 'number' ? Number(shown) : shown;
    };
    const hasAmounts = kind === 'text' && fits(AMOUNTS, cells) && !fits(NUMBERS, cells);
    return { ...column, kind, hasAmounts, decimals, longest, read };
  });
}
