import Papa from 'papaparse';
import { QuoinError, quote } from '../../pdf/base/errors.js';
import { LONGEST_RECORD } from './options.js';
import { countLines, type Place, PlacedError, placeAfter, startOf } from './place.js';

/** A row's trimmed cells, and the line on which it starts. */
export interface CsvRow {
  readonly line: number;
  readonly cells: readonly string[];
  /** As it is written, for finding a cell's place. */
  readonly source: string;
  readonly delimiter: string;
  /** Where in `source` a quote opens that is not properly closed. Such a row has no cells. */
  readonly badQuote?: number;
}

/** Where a cell starts, or the quote that spoils the row. */
export function placeOfCell(file: string, row: CsvRow, index: number): Place {
  const { source, delimiter, badQuote } = row;
  let at = badQuote ?? 0;
  for (let passed = 0; passed < Math.min(index, row.cells.length - 1); passed++) {
    // A doubled quote reads as one quoted part after another.
    while (source[at] === '"') at = source.indexOf('"', at + 1) + 1;
    at = source.indexOf(delimiter, at) + 1;
  }
  return placeAfter(startOf(file, row.line), source.slice(0, at));
}

const SNIFFED_CHARACTERS = 32 * 1024;
/** A tie goes to the first, because a comma is the likeliest to be part of a value. */
const DELIMITERS = ['\t', ';', ','];

interface Cursor {
  text: string;
  line: number;
}

/** Takes the whole rows off the start of the text. A row with broken quotes costs only its first line. */
function takeRows(cursor: Cursor, delimiter: string, last: boolean): CsvRow[] {
  const rows: CsvRow[] = [];
  for (let again = true; again; ) {
    again = false;
    // The parser drops a byte-order mark without counting it.
    const text = cursor.text.replace(/^\ufeff+/, '');
    const whole = last ? text : text.slice(0, text.lastIndexOf('\n') + 1);
    let start = 0;
    Papa.parse<string[]>(whole, {
      delimiter,
      newline: '\n',
      step({ data, errors, meta }, parser) {
        let end = meta.cursor;
        const [{ line }, source] = [cursor, whole.slice(start, end)];
        if (errors.length > 0) {
          parser.abort();
          const mayClose =
            !last && text.length < LONGEST_RECORD && errors.every(({ code }) => code === 'MissingQuotes');
          if (mayClose) return;
          // The parser's index is just after the quote.
          const badQuote = (errors[0].index ?? start + 1) - start - 1;
          rows.push({ line, cells: [], source, delimiter, badQuote });
          end = whole.indexOf('\n', start) + 1 || whole.length;
          again = true;
        } else {
          const cells = data.map((cell) => cell.trim());
          if (cells.some(Boolean)) rows.push({ line, cells, source, delimiter });
        }
        cursor.line += countLines(whole, start, end);
        start = end;
      },
    });
    cursor.text = text.slice(start);
  }
  return rows;
}

/** The commonest value, or the largest of those that are as common. */
export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** The delimiter that cuts the most rows into the same number of cells. */
function sniffDelimiter(text: string): string {
  const sample = text.slice(0, SNIFFED_CHARACTERS);
  // One column of decimal commas, under a header.
  if (/^[^\n,;\t]+(\n+ *-?[\d.]+(,\d+)? *)+\s*$/.test(sample)) return ';';
  const scoreOf = (delimiter: string): number => {
    const widths = takeRows({ text: sample, line: 1 }, delimiter, true).map(({ cells }) => cells.length);
    const width = commonest(widths.filter((count) => count > 1));
    const score = widths.filter((count) => count === width).length;
    return width > 1 && (widths[0] > 1 || score > 1) ? score : 0;
  };
  const scores = DELIMITERS.map(scoreOf);
  const best = Math.max(...scores);
  if (best > 0) return DELIMITERS[scores.indexOf(best)];
  return scoreOf('|') > 0 ? '|' : ',';
}

function chooseDelimiter(cursor: Cursor, asked: string | undefined): string {
  const declared = /^"?sep=(.)"?[^\S\n]*\n/i.exec(cursor.text);
  if (declared) Object.assign(cursor, { text: cursor.text.slice(declared[0].length), line: 2 });
  if (asked === 'tab' || asked === '\\t') return '\t';
  if (asked !== undefined && !/^[^"\n\r]$/.test(asked))
    throw new QuoinError(
      'bad-value',
      `The delimiter cannot be ${quote(asked)}.`,
      'Give one character, or "tab".',
    );
  return asked ?? declared?.[1] ?? sniffDelimiter(cursor.text);
}

/** The rows that are not empty, as they arrive. */
export async function* csvRows(
  pieces: AsyncIterable<string>,
  file: string,
  asked: string | undefined,
): AsyncGenerator<CsvRow> {
  const cursor = { text: '', line: 1 };
  let delimiter: string | undefined;
  let wanted = SNIFFED_CHARACTERS;
  for await (const piece of pieces) {
    cursor.text += piece;
    if (cursor.text.length < wanted) continue;
    delimiter ??= chooseDelimiter(cursor, asked);
    yield* takeRows(cursor, delimiter, false);
    if (cursor.text.length > LONGEST_RECORD)
      throw new PlacedError(
        startOf(file, cursor.line),
        'too-large',
        `A row is longer than ${LONGEST_RECORD} characters.`,
        'Check that the file is CSV.',
      );
    // Waiting for an open row to double keeps the work linear.
    wanted = 2 * cursor.text.length;
  }
  delimiter ??= chooseDelimiter(cursor, asked);
  yield* takeRows(cursor, delimiter, true);
}
