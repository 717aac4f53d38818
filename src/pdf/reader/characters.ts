// The character classes of ISO 32000-2, 7.2.3. The end of the input is -1, and belongs to none.

export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;

const SPACE = 1;
const REGULAR = 2;
/** The class of each byte, one place on, so that the end has one too. */
const CLASSES = new Uint8Array(257).fill(REGULAR, 1);
for (const char of '\0\t\n\f\r ') CLASSES[char.charCodeAt(0) + 1] = SPACE;
for (const char of '%()/<>[]{}') CLASSES[char.charCodeAt(0) + 1] = 0;

export function isSpace(byte: number): boolean {
  return CLASSES[byte + 1] === SPACE;
}

export function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

/** Whether a name or a keyword goes on with this byte. */
export function isRegular(byte: number): boolean {
  return CLASSES[byte + 1] === REGULAR;
}

/** The value of a hexadecimal digit, or -1. */
export function hexValue(byte: number): number {
  if (isDigit(byte)) return byte - 0x30;
  const lower = byte | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : -1;
}
