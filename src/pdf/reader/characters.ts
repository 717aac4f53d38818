// The character classes of ISO 32000-2, 7.2.3. The end of the input is -1, and belongs to none.

export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;

export function isSpace(byte: number): boolean {
  return (
    byte <= 0x20 &&
    (byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 9 || byte === 0x0c || byte === 0)
  );
}

export function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

/** Whether a name or a keyword goes on with this byte. */
export function isRegular(byte: number): boolean {
  // Of [ ] { }, which differ in one bit; then of % ( ) / < >.
  if (byte > 0x3e) return (byte | 0x20) !== 0x7b && (byte | 0x20) !== 0x7d;
  if (byte <= 0x20) return byte >= 0 && !isSpace(byte);
  return byte !== 0x2f && byte !== 0x3c && byte !== 0x3e && byte !== 0x28 && byte !== 0x29 && byte !== 0x25;
}

/** The value of a hexadecimal digit, or -1. */
export function hexValue(byte: number): number {
  if (isDigit(byte)) return byte - 0x30;
  const lower = byte | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : -1;
}
