// Numbers, names and strings (ISO 32000-2, 7.3.3 to 7.3.5). Each reader starts at the literal's first byte.

import { ByteBuffer } from '../base/byte-buffer.js';
import { toLatin1 } from '../base/bytes.js';
import { PdfName } from '../objects/objects.js';
import { PdfString } from '../objects/string.js';
import { hexValue, isDigit, isRegular, isSpace, LINE_FEED, RETURN } from './characters.js';
import type { Cursor } from './cursor.js';

const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const HASH = 0x23;
const BACKSLASH = 0x5c;
const ESCAPES: Readonly<Record<number, number>> = { 110: 0x0a, 114: 0x0d, 116: 0x09, 98: 0x08, 102: 0x0c };
/** A double holds this many digits exactly, so one division rounds as `Number` would. */
const EXACT_DIGITS = 15;
const NAME_SLOTS = 2048;
const LONGEST_SHARED_NAME = 40;

/** Files repeat a few hundred names, so the latest for each hash is kept. */
let recentNames: (PdfName | undefined)[] | undefined;
let scratch: ByteBuffer | undefined;

function emptyBuffer(): ByteBuffer {
  if (!scratch || scratch.data.length > 65_536) scratch = new ByteBuffer();
  scratch.length = 0;
  return scratch;
}

export function startsNumber(byte: number): boolean {
  return isDigit(byte) || byte === MINUS || byte === POINT || byte === PLUS;
}

export function readNumber(cursor: Cursor): number {
  const start = cursor.position;
  let at = start;
  let byte = cursor.byteAt(at);
  const isNegative = byte === MINUS;
  if (isNegative || byte === PLUS) byte = cursor.byteAt(++at);
  let value = 0;
  let scale = 1;
  let digits = 0;
  for (; isDigit(byte); byte = cursor.byteAt(++at), digits++) value = value * 10 + byte - 0x30;
  if (byte === POINT) {
    for (byte = cursor.byteAt(++at); isDigit(byte); byte = cursor.byteAt(++at), digits++, scale *= 10)
      value = value * 10 + byte - 0x30;
  }
  if (digits === 0 || digits > EXACT_DIGITS || isRegular(byte)) return readOddNumber(cursor);
  cursor.position = at;
  if (scale > 1) value /= scale;
  return isNegative && value > 0 ? -value : value;
}

/** Doubled signs, exponents, a second point, no digits at all, and C's spellings of what is not finite. */
function readOddNumber(cursor: Cursor): number {
  const start = cursor.position;
  const word = readWord(cursor, 400);
  const [taken, signs, digits] =
    /^([+-]*)(?:nan(?:\(ind\))?|inf(?:inity)?|(\d*\.?\d*(?:e[+-]?\d+)?)(?:#[A-Z]+\d*|[\d.+-]*))/i.exec(
      word,
    ) ?? [word, '', ''];
  cursor.position = start + taken.length;
  const value = Number(digits) * (signs.includes('-') ? -1 : 1);
  if (!/^[+-]?(\d+\.?\d*|\.\d+)$/.test(taken) || !Number.isFinite(value))
    cursor.fault('bad-number', `"${taken}" is not a well-formed number`, start);
  return Number.isFinite(value) && !taken.includes('#') ? value || 0 : 0;
}

/** A run of regular characters. */
export function readWord(cursor: Cursor, longest = Infinity): string {
  const out = emptyBuffer();
  for (let byte = cursor.byteAt(cursor.position); isRegular(byte) && out.length < longest; ) {
    out.byte(byte);
    byte = cursor.byteAt(++cursor.position);
  }
  return toLatin1(out.view());
}

export function readName(cursor: Cursor): PdfName {
  const start = ++cursor.position;
  let end = start;
  let hash = 0;
  for (let byte = cursor.byteAt(end); isRegular(byte); byte = cursor.byteAt(++end)) {
    if (byte === HASH) return readEscapedName(cursor);
    hash = (hash * 31 + byte) | 0;
  }
  recentNames ??= new Array(NAME_SLOTS).fill(undefined);
  const slot = hash & (NAME_SLOTS - 1);
  const known = recentNames[slot];
  if (known?.value.length === end - start) {
    let at = start;
    while (at < end && cursor.byteAt(at) === known.value.charCodeAt(at - start)) at++;
    if (at === end) {
      cursor.position = end;
      return known;
    }
  }
  const name = new PdfName(readWord(cursor));
  if (end - start <= LONGEST_SHARED_NAME) recentNames[slot] = name;
  return name;
}

/** Before PDF 1.2 a `#` stood for itself, so it still does where no two digits follow. */
function readEscapedName(cursor: Cursor): PdfName {
  const unescaped = (_: string, hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));
  return new PdfName(readWord(cursor).replace(/#([\da-f]{2})/gi, unescaped));
}

export function readLiteralString(cursor: Cursor): PdfString {
  const out = emptyBuffer();
  let at = cursor.position + 1;
  for (let depth = 1; ; ) {
    let byte = cursor.byteAt(at++);
    if (byte < 0) throw cursor.error('bad-syntax', 'A string has no end');
    if (byte === 0x28) depth++;
    else if (byte === 0x29 && --depth === 0) break;
    const isEscaped = byte === BACKSLASH;
    if (isEscaped) byte = cursor.byteAt(at++);
    if (byte === RETURN || byte === LINE_FEED) {
      if (byte === RETURN && cursor.byteAt(at) === LINE_FEED) {
        at++;
        if (!isEscaped) out.byte(RETURN).byte(LINE_FEED);
      }
      // The standard reads any line end as a line feed, but producers put binary data here, and viewers keep it.
      else if (!isEscaped) out.byte(byte);
    } else if (isEscaped && isOctal(byte)) {
      let code = byte - 0x30;
      for (let i = 0; i < 2 && isOctal(cursor.byteAt(at)); i++) code = code * 8 + cursor.byteAt(at++) - 0x30;
      out.byte(code);
    } else out.byte(isEscaped ? (ESCAPES[byte] ?? byte) : byte);
  }
  cursor.position = at;
  return new PdfString(out.take());
}

export function readHexString(cursor: Cursor): PdfString {
  const start = cursor.position;
  const out = emptyBuffer();
  let high = -1;
  let stray = -1;
  let at = start + 1;
  for (let byte = cursor.byteAt(at); byte !== 0x3e; byte = cursor.byteAt(++at)) {
    if (byte < 0) throw cursor.error('bad-syntax', 'A hexadecimal string has no end');
    const digit = hexValue(byte);
    if (digit < 0) {
      if (stray < 0 && !isSpace(byte)) stray = at;
    } else if (high < 0) high = digit;
    else {
      out.byte(high * 16 + digit);
      high = -1;
    }
  }
  if (high >= 0) out.byte(high * 16);
  const string = new PdfString(out.take());
  if (stray >= 0) cursor.fault('bad-syntax', 'A hexadecimal string holds something other than digits', stray);
  cursor.position = at + 1;
  return string;
}

function isOctal(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x37;
}
