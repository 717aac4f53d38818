/** The group separator and the decimal point, in the order of `SEPARATORS`. */
const MARKS = [
  [',', '.'],
  ['', '.'],
  ['.', ','],
  ['', ','],
  ["'", '.'],
] as const;

/** The number that a value starts with, as viewers read it: a comma is the decimal point. */
export function readNumber(value: string): number | undefined {
  const number = Number.parseFloat(value.replace(',', '.'));
  return Number.isFinite(number) ? number : undefined;
}

/** Whether `readNumber` reads all of a value. */
export function isNumeric(value: string): boolean {
  return /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(value.trim()) && readNumber(value) !== undefined;
}

/** A number as a field stores it. A viewer's keystroke check would refuse an exponent. */
export function storedNumber(number: number): string {
  const [digits, exponent] = String(Math.abs(number)).split('e');
  if (exponent === undefined) return String(number);
  const bare = digits.replace('.', '');
  const power = Number(exponent);
  const plain = power < 0 ? `0.${'0'.repeat(-power - 1)}${bare}` : bare.padEnd(power + 1, '0');
  return number < 0 ? `-${plain}` : plain;
}

/** The digits of a number, without its sign. What rounds to zero is not negative. */
export function groupDigits(
  number: number,
  decimals: number,
  separator: number,
): { digits: string; negative: boolean } {
  const size = Math.abs(number);
  const fixed = size < 1e21 ? size.toFixed(decimals) : storedNumber(size);
  const [whole, fraction = '0'.repeat(decimals)] = fixed.split('.');
  const [group, point] = MARKS[separator];
  return {
    digits: whole.replace(/\B(?=(\d{3})+$)/g, group) + (fraction && point + fraction),
    negative: number < 0 && /[1-9]/.test(fixed),
  };
}
