import { QuoinError, quote } from '../base/errors.js';

/** All after the year is optional (ISO 32000-2, 7.9.4). Producers also drop the prefix and the apostrophes. */
const DATE = /^(?:D:)?(\d{4})(\d\d)?(\d\d)?(\d\d)?(\d\d)?(\d\d)?(?:([Z+-])(\d\d)?'?(\d\d)?'?)?$/;

/** `2025-01-31T09:30:00Z`: in UTC, so that the machine's time zone never shows in a file. */
export function formatIsoDate(date: Date): string {
  const year = typeof date?.getUTCFullYear === 'function' ? date.getUTCFullYear() : undefined;
  if (year === undefined || !(year >= 0 && year <= 9999)) {
    throw new QuoinError(
      'bad-date',
      `${year === undefined ? quote(date) : date} is not a date that a PDF can hold.`,
      "Pass a valid Date in the years 0 to 9999, such as new Date('2025-01-31').",
    );
  }
  return `${date.toISOString().slice(0, 19)}Z`;
}

/** `D:20250131093000Z`. */
export function formatDate(date: Date): string {
  return `D:${formatIsoDate(date).replace(/[-T:]/g, '')}`;
}

/** A date with no time zone counts as UTC. */
export function parseDate(text: string): Date | undefined {
  const match = DATE.exec(text.trim());
  if (!match) return undefined;
  const [, year, month = '01', day = '01', hour = '00', minute = '00', second = '00'] = match;
  const [sign = 'Z', zoneHours = '00', zoneMinutes = '00'] = match.slice(7);
  const zone = sign === 'Z' ? sign : `${sign}${zoneHours}:${zoneMinutes}`;
  const date = new Date(`${year}-${month}-${day}T${hour}:${minute}:${second}${zone}`);
  return Number.isNaN(date.getTime()) ? undefined : date;
}
