import { messageOf } from '../../pdf/base/errors.js';
import { type DataRecord, LONGEST_RECORD } from './options.js';
import { countLines, type Place, PlacedError, placeAfter, startOf } from './place.js';

const HINT =
  'Check the commas, the quotes and the brackets. JSON has no comments and no comma after a last item.';
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Parses JSON that starts at a place in a file. */
export function parseJson(text: string, start: Required<Place>): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    const offset = faultOffset(text, cause);
    const place = placeAfter(start, text.slice(0, offset));
    // The engine's message quotes the text round the fault, which may hold a password.
    const found =
      offset < text.length ? `it cannot go on with ${JSON.stringify(text[offset])}` : 'it ends too early';
    throw new PlacedError(place, 'bad-data', `The JSON is not valid: ${found}.`, HINT);
  }
  if (!/[:,[]\s*-?\d{16}/.test(text)) return value;
  // A whole number that a double cannot hold is an identifier, and keeps its digits as text.
  const isLong = (token: string): boolean => /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token));
  return JSON.parse(text.replace(STRING_OR_NUMBER, (token) => (isLong(token) ? `"${token}"` : token)));
}

/** Engines give the position of only some faults. The others are at the end of the shortest prefix that has one. */
function faultOffset(text: string, error: unknown): number {
  const positionIn = (thrown: unknown, length: number): number | undefined => {
    const message = messageOf(thrown);
    const position = /JSON at position (\d+)/.exec(message)?.[1];
    return position
      ? Number(position)
      : /^(JSON\.parse: )?unexpected end/i.test(message)
        ? length
        : undefined;
  };
  const known = positionIn(error, text.length);
  if (known !== undefined) return known;
  let [sound, faulty] = [0, text.length];
  while (faulty - sound > 1) {
    const middle = (sound + faulty) >>> 1;
    try {
      JSON.parse(text.slice(0, middle));
      sound = middle;
    } catch (thrown) {
      if (positionIn(thrown, middle) === middle) sound = middle;
      else faulty = middle;
    }
  }
  return sound;
}

function recordOf(text: string, start: Required<Place>): DataRecord {
  const line = start.line + countLines(text, 0, text.length - text.trimStart().length);
  try {
    return { line, value: parseJson(text, start) };
  } catch (error) {
    if (error instanceof PlacedError) return { line, error };
    throw error;
  }
}

function checkLength(record: string, file: string, line: number): void {
  if (record.length > LONGEST_RECORD)
    throw new PlacedError(
      { file, line },
      'too-large',
      `A record is longer than ${LONGEST_RECORD} characters.`,
      HINT,
    );
}

export async function* jsonLines(pieces: AsyncIterable<string>, file: string): AsyncGenerator<DataRecord> {
  let rest = '';
  let line = 0;
  for await (const piece of pieces) {
    const lines = piece.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop() as string;
    for (const text of lines) {
      line++;
      // Files that were joined end to end have byte-order marks in the middle.
      if (text.trim()) yield recordOf(text.replace(/^\ufeff/, ''), startOf(file, line));
    }
    checkLength(rest, file, line + 1);
  }
  if (rest.trim()) yield recordOf(rest, startOf(file, line + 1));
}

/** The items of a JSON array, one at a time. Any other value is one record. */
export async function* jsonItems(pieces: AsyncIterable<string>, file: string): AsyncGenerator<DataRecord> {
  let state: 'before' | 'array' | 'after' | 'single' = 'before';
  let [item, place, depth, inString, escaped] = ['', startOf(file), 0, false, false];
  const take = (): DataRecord => {
    const record = recordOf(item, place);
    place = placeAfter(place, `${item},`);
    item = '';
    return record;
  };
  for await (const piece of pieces) {
    let start = 0;
    for (let at = 0; at < piece.length && (state === 'before' || state === 'array'); at++) {
      const character = piece[at];
      if (state === 'before') {
        if (character.trim()) state = character === '[' ? 'array' : 'single';
        if (state !== 'single') place = placeAfter(place, character);
        start = state === 'single' ? at : at + 1;
      } else if (escaped) escaped = false;
      else if (inString) {
        escaped = character === '\\';
        inString = character !== '"';
      } else if (character === '"') inString = true;
      else if (character === '{' || character === '[') depth++;
      else if (depth > 0 && (character === '}' || character === ']')) depth--;
      else if (depth === 0 && (character === ',' || character === ']')) {
        item += piece.slice(start, at);
        start = at + 1;
        if (character === ']') state = 'after';
        if (character === ',' || item.trim()) yield take();
      }
    }
    item += piece.slice(start);
    checkLength(item, file, place.line);
  }
  if (state === 'single') yield take();
  else if (state === 'array' || item.trim()) {
    const message =
      state === 'array' ? 'The JSON array is not closed.' : 'There is more text after the JSON array.';
    throw new PlacedError(place, 'bad-data', message, HINT);
  }
}
