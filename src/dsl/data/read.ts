import { platform } from '#platform';
import { isFileSource, readSource, type Source } from '../../pdf/base/source.js';
import { parseOptions } from '../../pdf/options/parse.js';
import { decodePieces } from './decode.js';
import { jsonItems, jsonLines, parseJson } from './json.js';
import { extensionOf } from './names.js';
import { DATA_OPTIONS, type DataFormat, type DataOptions, type DataRecord } from './options.js';
import { PlacedError, startOf } from './place.js';

/** A path, a file URL or bytes; or a stream of bytes, which is read as records are asked for. */
export type DataInput = Source | AsyncIterable<Uint8Array>;

const FORMATS = new Map<string, DataFormat>([
  ['json', 'json'],
  ['jsonl', 'jsonl'],
  ['ndjson', 'jsonl'],
  ['yaml', 'yaml'],
  ['yml', 'yaml'],
  ['csv', 'csv'],
  ['tsv', 'tsv'],
  ['tab', 'tsv'],
]);
const PIECE_SIZE = 64 * 1024;
const SNIFFED_CHARACTERS = 64 * 1024;

interface OpenText {
  readonly file: string;
  readonly format: DataFormat;
  readonly pieces: AsyncIterable<string>;
  readonly options: DataOptions;
}

async function* bytesOf(input: DataInput): AsyncGenerator<Uint8Array> {
  if (typeof input === 'object' && input !== null && Symbol.asyncIterator in input) return yield* input;
  if (isFileSource(input)) return yield* platform.readFilePieces(input);
  const bytes = await readSource(input);
  for (let at = 0; at < bytes.length; at += PIECE_SIZE) yield bytes.subarray(at, at + PIECE_SIZE);
}

function sniffFormat(start: string): DataFormat {
  if (/^\s*\{.*\}[^\S\n]*\n\s*\{/.test(start)) return 'jsonl';
  if (/^\s*[[{]/.test(start)) return 'json';
  return /^\s*(#.*\n\s*)*(---|- |[^\n,;\t:]+:(?!\S))/.test(start) ? 'yaml' : 'csv';
}

/** Decodes an input. With no format and no extension, its start decides. */
export async function openText(input: DataInput, given: DataOptions | undefined): Promise<OpenText> {
  const options = parseOptions(DATA_OPTIONS, given, () => 'the data options');
  const file = options.name ?? (isFileSource(input as Source) ? `${input}` : 'data');
  const pieces = decodePieces(bytesOf(input), file, options);
  const format = options.format ?? FORMATS.get(extensionOf(file));
  if (format) return { file, format, pieces, options };
  let start = '';
  while (start.length < SNIFFED_CHARACTERS) {
    const { done, value } = await pieces.next();
    if (done) break;
    start += value;
  }
  async function* rejoined(): AsyncGenerator<string> {
    try {
      yield start;
      yield* pieces;
    } finally {
      await pieces.return(undefined);
    }
  }
  return { file, format: sniffFormat(start), pieces: rejoined(), options };
}

async function wholeOf({ pieces, file }: OpenText): Promise<string> {
  let text = '';
  for await (const piece of pieces) text += piece;
  if (text.trim()) return text;
  throw new PlacedError({ file, line: 1 }, 'bad-data', 'The file is empty.', 'Check that it was saved.');
}

async function* recordsOf(text: OpenText, sampled?: number): AsyncGenerator<DataRecord> {
  const { file, format, pieces, options } = text;
  if (format === 'jsonl') return yield* jsonLines(pieces, file);
  if (format === 'json') return yield* jsonItems(pieces, file);
  if (format !== 'yaml')
    return yield* (await (await import('./csv.js')).openCsv(pieces, file, options, sampled)).records;
  const { parseTrees, plainValue } = await import('./yaml.js');
  for (const tree of parseTrees(await wholeOf(text), file, 'bad-data'))
    for (const item of tree.kind === 'list' ? tree.items : [tree])
      yield { line: item.place.line, value: plainValue(item) };
}

/**
 * The records of a file, each with its line: rows of CSV, lines of JSON Lines, items of a JSON or YAML list.
 * A bad line is an `error` of that record alone. A fault of the whole file, such as its encoding, is thrown.
 */
export async function* readRecords(input: DataInput, options?: DataOptions): AsyncGenerator<DataRecord> {
  yield* recordsOf(await openText(input, options));
}

/** The values of records, up to the first bad one, whose error is thrown. */
export async function* valuesOf(records: AsyncIterable<DataRecord>): AsyncGenerator<unknown> {
  for await (const { value, error } of records) {
    if (error) throw error;
    yield value;
  }
}

/** A whole data file: the value of JSON or YAML, or an array of the records of CSV, TSV or JSON Lines. */
export async function readData(input: DataInput, options?: DataOptions): Promise<unknown> {
  const text = await openText(input, options);
  if (text.format === 'json') return parseJson(await wholeOf(text), startOf(text.file));
  if (text.format === 'yaml') {
    const { parseTrees, plainValue } = await import('./yaml.js');
    const documents = parseTrees(await wholeOf(text), text.file, 'bad-data').map(plainValue);
    return documents.length === 1 ? documents[0] : documents;
  }
  const values: unknown[] = [];
  for await (const value of valuesOf(recordsOf(text, Infinity))) values.push(value);
  return values;
}
