import { QuoinError, quote } from '../../pdf/base/errors.js';
import { suggest } from '../../pdf/base/suggest.js';
import { type CsvColumn, type TypedColumn, typeColumns } from './csv-columns.js';
import { type CsvRow, commonest, csvRows, placeOfCell } from './csv-rows.js';
import { foldName } from './names.js';
import type { DataOptions, DataRecord } from './options.js';
import { PlacedError } from './place.js';

interface CsvTable {
  readonly columns: readonly TypedColumn[];
  /** It holds the source open until it ends or is returned. */
  readonly records: AsyncGenerator<DataRecord>;
}

/** How many rows of a stream decide how its numbers and dates are written. */
export const SAMPLED_ROWS = 1000;
const TOTAL_LABEL = /^((grand |sub-?)?totals?|sum|summe|gesamt|totaal|totale):?$/i;
const MOST_TITLE_ROWS = 20;
const NAME_THE_LINE =
  'If the header is on another line, give it with --header-line (the `headerLine` option); 0 means that there is none.';

const extentOf = ({ cells }: CsvRow): number => cells.findLastIndex(Boolean) + 1;
const filledIn = ({ cells }: CsvRow): number => cells.filter(Boolean).length;

/** The first row that is about as wide as those below it. Titles above it fill a cell or two. */
function findHeader(rows: readonly CsvRow[], file: string, line: number | undefined): number {
  if (line !== undefined) {
    const index = rows.findIndex((row) => row.line === line);
    if (index >= 0 || line === 0) return index;
    throw new PlacedError(
      { file, line },
      'bad-data',
      'No row starts on the line that is given as the header.',
      NAME_THE_LINE,
    );
  }
  const width = commonest(rows.slice(0, SAMPLED_ROWS).map(extentOf));
  const candidates = rows.slice(0, MOST_TITLE_ROWS);
  const isWide = (row: CsvRow): boolean =>
    extentOf(row) >= width && filledIn(row) * 2 > Math.min(width, 4) - 1;
  const isWords = ({ cells }: CsvRow): boolean => cells.every((cell) => !/^[-\d.,/: ]+$/.test(cell));
  const wide = candidates.findIndex(isWide);
  if (wide <= 0) return 0;
  // Rows that run past a header are faults of their own, and do not make a title of it.
  const above = candidates[wide - 1];
  return !isWords(candidates[wide]) && isWords(above) && filledIn(above) > 1 && filledIn(above) >= width - 1
    ? wide - 1
    : wide;
}

function nameColumns(header: CsvRow | undefined, body: readonly CsvRow[]): CsvColumn[] {
  const width = header?.cells.length ?? body.reduce((widest, row) => Math.max(widest, extentOf(row)), 0);
  const taken = new Set<string>();
  return Array.from({ length: width }, (_, index) => index).flatMap((index) => {
    const title = header?.cells[index].replace(/\s+/g, ' ') ?? '';
    if (!title && !body.some(({ cells }) => cells[index])) return [];
    const base = title || `column${index + 1}`;
    let name = base;
    for (let count = 2; taken.has(name); count++) name = `${base} ${count}`;
    taken.add(name);
    return [{ name, index, header: title }];
  });
}

function checkHeader(header: CsvRow, skipped: readonly CsvRow[], file: string, options: DataOptions): void {
  const place = { file, line: header.line };
  if (header.badQuote !== undefined) throw badQuotes(file, header);
  if (options.headerLine !== undefined) return;
  if (header.cells.every((cell) => !/\p{L}/u.test(cell)) && header.cells[0] !== '')
    throw new PlacedError(
      place,
      'ambiguous-data',
      'The first row has no words, so it may be data and not a header.',
      `${NAME_THE_LINE} Give ${header.line} if this is it.`,
    );
  if (skipped.length === 0) return;
  const message = `${file}:${header.line}: This line is taken as the header, and what stands above it is left out.`;
  options.onWarning?.({ code: 'skipped-title', message, hint: NAME_THE_LINE });
}

function badQuotes(file: string, row: CsvRow): PlacedError {
  const hint = 'Close the quote just before the delimiter, and write a quote inside a cell twice.';
  return new PlacedError(
    placeOfCell(file, row, 0),
    'bad-data',
    'This quoted cell is not properly closed.',
    hint,
  );
}

function toRecord(row: CsvRow, columns: readonly TypedColumn[], file: string): DataRecord {
  const { line, cells } = row;
  if (row.badQuote !== undefined) return { line, error: badQuotes(file, row) };
  try {
    let read = 0;
    const entries = columns.map((column) => {
      const text = cells[column.index];
      if (text) read++;
      return [column.name, text ? column.read(text, row) : null];
    });
    if (read === filledIn(row)) return { line, value: Object.fromEntries(entries) };
    const message = `This row has ${extentOf(row)} cells, and the header names ${columns.length}.`;
    const hint = `Put quotes round a cell that holds the delimiter, or name the right one with --delimiter. ${NAME_THE_LINE}`;
    const stray = cells.findIndex((text, at) => text && !columns.some(({ index }) => index === at));
    return { line, error: new PlacedError(placeOfCell(file, row, stray), 'bad-data', message, hint) };
  } catch (error) {
    if (error instanceof QuoinError) return { line, error };
    throw error;
  }
}

/** Warns, once for each kind, of rows that can be read but may not be what they seem. */
function doubter(file: string, width: number, warn: DataOptions['onWarning']): (row: CsvRow) => void {
  const given = new Set<string>();
  const once = (code: string, line: number, message: string, hint: string): void => {
    if (!given.has(code)) warn?.({ code, message: `${file}:${line}: ${message}`, hint });
    given.add(code);
  };
  return ({ line, cells, badQuote }) => {
    if (badQuote === undefined && cells.length < width)
      once(
        'short-row',
        line,
        'This row has fewer cells than the header. The rest are taken as empty, here and below.',
        'Check that nothing is cut off.',
      );
    if (TOTAL_LABEL.test(cells.find(Boolean) ?? ''))
      once(
        'total-row',
        line,
        'This row looks like a total, and is read as one more record.',
        'Remove it if the template adds up the rows.',
      );
  };
}

/** Reads the header and a sample of rows, and leaves the rest to be streamed. */
export async function openCsv(
  pieces: AsyncIterable<string>,
  file: string,
  options: DataOptions,
  sampled = SAMPLED_ROWS,
): Promise<CsvTable> {
  const rows = csvRows(pieces, file, options.delimiter);
  try {
    const start: CsvRow[] = [];
    while (start.length <= sampled + (options.headerLine ?? 0)) {
      const { done, value } = await rows.next();
      if (done) break;
      start.push(value);
    }
    if (start.length === 0)
      throw new PlacedError(
        { file, line: 1 },
        'bad-data',
        'The file is empty.',
        'It needs a row that names the columns.',
      );
    const index = findHeader(start, file, options.headerLine);
    const [header, body] = [start[index] as CsvRow | undefined, start.slice(index + 1)];
    if (header) checkHeader(header, start.slice(0, index), file, options);
    const named = nameColumns(header, body);
    const names = named.map(({ name }) => name);
    const stray = [...(options.textColumns ?? []), ...(options.numberColumns ?? [])].find(
      (name) => !names.map(foldName).includes(foldName(name)),
    );
    if (stray)
      throw new QuoinError('missing-field', `${file} has no column ${quote(stray)}.`, suggest(stray, names));
    const width = (named.at(-1)?.index ?? 0) + 1;
    const columns = typeColumns(
      named,
      body.filter((row) => extentOf(row) <= width),
      file,
      options,
    );
    const doubt = doubter(file, width, options.onWarning);
    const read = (row: CsvRow): DataRecord => {
      doubt(row);
      return toRecord(row, columns, file);
    };
    async function* records(): AsyncGenerator<DataRecord> {
      try {
        for (const row of body.splice(0)) yield read(row);
        for await (const row of rows) yield read(row);
      } finally {
        await rows.return(undefined);
      }
    }
    return { columns, records: records() };
  } catch (error) {
    await rows.return(undefined);
    throw error;
  }
}
