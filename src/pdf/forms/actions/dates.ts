/** The formats that `AFDate_Format` and `AFTime_Format` know by number. */
export const DATE_PATTERNS = (
  'm/d|m/d/yy|mm/dd/yy|mm/yy|d-mmm|d-mmm-yy|dd-mmm-yy|yy-mm-dd|mmm-yy|mmmm-yy|mmm d, yyyy|mmmm d, yyyy|' +
  'm/d/yy h:MM tt|m/d/yy HH:MM'
).split('|');
export const TIME_PATTERNS = ['HH:MM', 'h:MM tt', 'HH:MM:ss', 'h:MM:ss tt'];

const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const PLACEHOLDER = /m{1,4}|d{1,4}|yyyy|yy|HH?|hh?|MM?|ss?|tt?|\\./g;
const ISO = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?)?$/;
const CLOCK = /(\d{1,2}):(\d{1,2})(?::(\d{1,2}))?/;
/** The numbers of a date, by the letter that a pattern has for each. */
const UNITS = ['y', 'm', 'd', 'H', 'M', 's'] as const;
/** A leap year, so that 29 February is a date where no year is shown. */
const ANY_YEAR = 2000;

type Parts = Partial<Record<string, number>>;

/** A date and time of no zone is held as that in UTC. */
export function writeDate(date: Date, pattern: string): string {
  const hours = date.getUTCHours();
  const numbers: Parts = {
    y: date.getUTCFullYear(),
    m: date.getUTCMonth() + 1,
    d: date.getUTCDate(),
    H: hours,
    h: hours % 12 || 12,
    M: date.getUTCMinutes(),
    s: date.getUTCSeconds(),
  };
  return pattern.replace(PLACEHOLDER, (token) => {
    const [letter] = token;
    if (letter === '\\') return token[1];
    if (letter === 't') return (hours < 12 ? 'am' : 'pm').slice(0, token.length);
    if (letter !== 'y' && token.length > 2) {
      const name = letter === 'm' ? MONTHS[date.getUTCMonth()] : DAYS[date.getUTCDay()];
      return token.length === 3 ? name.slice(0, 3) : name;
    }
    const digits = String(numbers[letter]).padStart(token.length, '0');
    return token === 'yy' ? digits.slice(-2) : digits;
  });
}

/** Reads ISO 8601, or numbers in the order of `pattern` with anything between them. Nothing that is shown is guessed. */
export function readDate(value: string, pattern: string): Date | undefined {
  const tokens = (pattern.match(PLACEHOLDER) ?? []).filter((token) => !/^(\\|t|ddd)/.test(token));
  const order = [...new Set(tokens.map((token) => (token[0] === 'h' ? 'H' : token[0])))];
  const iso = order.join('').startsWith('ydm') ? null : ISO.exec(value.trim());
  const parts = iso
    ? Object.fromEntries(UNITS.map((unit, at) => [unit, Number(iso[at + 1] ?? 0)]))
    : readLoosely(value, order, tokens);
  if (!parts) return undefined;
  const { y = ANY_YEAR, m = 1, d = 1, H = 0, M = 0, s = 0 } = parts;
  const date = new Date(Date.UTC(y, m - 1, d, H, M, s));
  const exists = date.getUTCMonth() === m - 1 && date.getUTCDate() === d && H < 24 && M < 60 && s < 60;
  return exists ? date : undefined;
}

function readLoosely(value: string, order: readonly string[], tokens: readonly string[]): Parts | undefined {
  const parts: Parts = {};
  const clock = CLOCK.exec(value);
  if (clock) [parts.H, parts.M, parts.s] = clock.slice(1).map((digits) => Number(digits ?? 0));
  const words = value.toLowerCase().match(/[a-z]{3,}/g) ?? [];
  const month = MONTHS.findIndex((name) => words.some((word) => name.toLowerCase().startsWith(word)));
  if (month >= 0) parts.m = month + 1;

  const wanted = order.filter((unit) => parts[unit] === undefined);
  const numbers = splitRun(value.replace(CLOCK, ' ').match(/\d+/g) ?? [], tokens);
  if (!clock && numbers.length === 0) return undefined;
  const fullYear = numbers.findIndex((digits) => digits.length === 4);
  if (fullYear >= 0) parts.y = Number(numbers.splice(fullYear, 1)[0]);
  for (const unit of wanted) {
    if (parts[unit] !== undefined) continue;
    const digits = numbers.shift();
    if (digits === undefined && 'ymd'.includes(unit)) return undefined;
    parts[unit] = Number(digits ?? 0);
  }
  if (parts.y !== undefined && parts.y < 100) parts.y += parts.y < 50 ? 2000 : 1900;
  const half = /\d\s*([ap])\.?m?\b/i.exec(value)?.[1].toLowerCase();
  if (half && parts.H !== undefined && parts.H <= 12) parts.H = (parts.H % 12) + (half === 'p' ? 12 : 0);
  return parts;
}

/** `05012026` has no separators, so only the pattern says where its numbers end. */
function splitRun(numbers: string[], tokens: readonly string[]): string[] {
  if (numbers.length !== 1 || numbers[0].length !== tokens.join('').length) return numbers;
  const digits = [...numbers[0]];
  return tokens.map((token) => digits.splice(0, token.length).join(''));
}
