import { ByteBuffer } from '../base/byte-buffer.js';
import { toLatin1 } from '../base/bytes.js';
import { QuoinError, quote } from '../base/errors.js';
import { PdfDict, PdfName, type PdfObject, PdfRef } from './objects.js';
import { PdfStream } from './stream.js';
import { PdfString } from './string.js';

/** Gives the bytes to write in place of a string's own. */
export type StringTransform = (string: PdfString) => Uint8Array;

const DEEPEST = 500;
const SPACE = 0x20;
const SLASH = 0x2f;
const BACKSLASH = 0x5c;
const HEX_DIGITS = '0123456789ABCDEF';
/** All but the regular characters that a name may hold as they are (ISO 32000-2, 7.3.5). */
const ESCAPED_IN_NAME = /[^!-~]|[#%()/<>[\]{}]/g;

/** An object in PDF syntax, which is always ASCII. */
export function serialize(object: PdfObject): string {
  const out = new ByteBuffer(64);
  writeObject(out, object);
  return toLatin1(out.view());
}

/** Appends a direct object in PDF syntax, with no more white space than it needs. Numbers are rounded unless `keepsDigits`. */
export function writeObject(
  out: ByteBuffer,
  object: PdfObject,
  transform?: StringTransform,
  keepsDigits = false,
  depth = 0,
): void {
  if (depth > DEEPEST)
    throw badObject('An array or dictionary contains itself.', 'Refer to it with a PdfRef.');
  if (typeof object === 'number') writeNumber(out, object, keepsDigits);
  else if (object instanceof PdfName) writeName(out, object.value);
  else if (object instanceof PdfRef)
    out.fixed(object.number, 0).byte(SPACE).fixed(object.generation, 0).ascii(' R');
  else if (object instanceof PdfString) writeString(out, transform ? transform(object) : object.bytes);
  else if (object instanceof PdfDict) writeDict(out, object, transform, keepsDigits, depth + 1);
  else if (Array.isArray(object)) {
    out.ascii('[');
    for (let i = 0; i < object.length; i++) {
      if (i > 0 && !startsWithDelimiter(object[i])) out.byte(SPACE);
      writeObject(out, object[i], transform, keepsDigits, depth + 1);
    }
    out.ascii(']');
  } else if (object === null || typeof object === 'boolean') out.ascii(`${object}`);
  else if (object instanceof PdfStream)
    throw badObject(
      'A stream cannot sit inside another object.',
      'Use the reference from store.add(stream).',
    );
  else
    throw badObject(`${quote(object)} is not a PDF object.`, 'Use pdfName, pdfDict or PdfString.fromText.');
}

function writeDict(
  out: ByteBuffer,
  dict: PdfDict,
  transform: StringTransform | undefined,
  keepsDigits: boolean,
  depth: number,
): void {
  out.ascii('<<');
  dict.forEach((value, key) => {
    writeName(out, key);
    if (!startsWithDelimiter(value)) out.byte(SPACE);
    writeObject(
      out,
      value,
      transform && !isSignatureValue(dict, key) ? transform : undefined,
      keepsDigits,
      depth,
    );
  });
  out.ascii('>>');
}

/** Whether this entry is a signature's value, which is never encrypted (ISO 32000-2, 7.6.2). `Type` is optional. */
export function isSignatureValue(dict: PdfDict, key: string): boolean {
  if (key !== 'Contents') return false;
  const type = dict.get('Type');
  return dict.has('ByteRange') || (type instanceof PdfName && /^(Sig|DocTimeStamp)$/.test(type.value));
}

/** Appends a name. One with characters beyond a byte's range is written as UTF-8. */
export function writeName(out: ByteBuffer, name: string): void {
  const data = out.reserve(name.length + 1);
  const start = out.length + 1;
  data[out.length++] = SLASH;
  let count = 0;
  for (; count < name.length && isAlphanumeric(name.charCodeAt(count)); count++)
    data[start + count] = name.charCodeAt(count);
  if (count === name.length) {
    out.length += count;
    return;
  }
  const bytes = /[\u0100-\uffff]/.test(name) ? toLatin1(new TextEncoder().encode(name)) : name;
  out.ascii(bytes.replace(ESCAPED_IN_NAME, (char) => `#${hexPair(char.charCodeAt(0))}`));
}

/** Nearly every name is made of these alone. */
function isAlphanumeric(code: number): boolean {
  return (code >= 0x61 && code <= 0x7a) || (code >= 0x41 && code <= 0x5a) || (code >= 0x30 && code <= 0x39);
}

/** Appends a string: literal if it is printable, and otherwise hexadecimal. */
function writeString(out: ByteBuffer, bytes: Uint8Array): void {
  const { length } = bytes;
  let printable = 0;
  while (printable < length && bytes[printable] >= SPACE && bytes[printable] < 0x7f) printable++;
  const isLiteral = printable === length;
  const data = out.reserve(2 * length + 2);
  let at = out.length;
  data[at++] = isLiteral ? 0x28 : 0x3c;
  for (let i = 0; i < length; i++) {
    const byte = bytes[i];
    if (isLiteral) {
      if (byte === 0x28 || byte === 0x29 || byte === BACKSLASH) data[at++] = BACKSLASH;
      data[at++] = byte;
    } else {
      data[at++] = HEX_DIGITS.charCodeAt(byte >> 4);
      data[at++] = HEX_DIGITS.charCodeAt(byte & 15);
    }
  }
  data[at++] = isLiteral ? 0x29 : 0x3e;
  out.length = at;
}

function writeNumber(out: ByteBuffer, value: number, keepsDigits: boolean): void {
  if (Number.isInteger(value)) out.fixed(value, 0);
  else if (keepsDigits && Math.abs(value) >= 1e-6 && Number.isFinite(value)) out.ascii(`${value}`);
  // Scale factors, such as a font matrix's 1/2048, need more than six places.
  else if (Math.abs(value) < 0.01 && Math.abs(value) >= 1e-12)
    out.ascii(value.toFixed(12).replace(/0+$/, ''));
  else out.number(value, 6);
}

function startsWithDelimiter(object: PdfObject): boolean {
  return typeof object === 'object' && object !== null && !(object instanceof PdfRef);
}

function hexPair(byte: number): string {
  return HEX_DIGITS[byte >> 4] + HEX_DIGITS[byte & 15];
}

function badObject(message: string, hint: string): QuoinError {
  return new QuoinError('bad-object', message, hint);
}
