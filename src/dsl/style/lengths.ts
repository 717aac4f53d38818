import type { Track } from '../../layout/flow/tracks.js';
import { type Length, toExtent } from '../../layout/length.js';
import { isRecord, type ValueType } from '../../pdf/options/parse.js';
import { arrayOf, choice, either, LONGEST, mapped, record, valueType } from '../../pdf/options/values.js';

const POINTS_PER: Readonly<Record<string, number>> = { pt: 1, mm: 72 / 25.4, cm: 72 / 2.54, in: 72 };
const MEASURE = /^\s*([+-]?(?:\d+(?:\.\d*)?|\.\d+))\s*([a-z]*|%)\s*$/;

function lengthType(units: readonly string[], sign: 'any' | 'not-negative' | 'positive'): ValueType<Length> {
  const bound = { any: '', 'not-negative': ' of 0 or more', positive: ' above 0' }[sign];
  const pattern = `^\\s*[+-]?[0-9.]+\\s*(${units.join('|')})?\\s*$`;
  return valueType(
    `a length${bound}: a number of points, or a string in ${units.join(', ')}`,
    { type: ['number', 'string'], pattern },
    (value) => {
      const match = typeof value === 'string' ? MEASURE.exec(value) : undefined;
      const amount = match ? Number(match[1]) : value;
      const unit = match?.[2] || 'pt';
      if (typeof amount !== 'number' || !(Math.abs(amount) <= LONGEST) || !units.includes(unit))
        return undefined;
      if (sign !== 'any' && (amount < 0 || (sign === 'positive' && amount === 0))) return undefined;
      return unit === 'em' || unit === '%'
        ? { value: amount, unit }
        : { value: amount * POINTS_PER[unit], unit: 'pt' };
    },
  );
}

const FIXED_UNITS = Object.keys(POINTS_PER);
const ALL_UNITS = [...FIXED_UNITS, 'em', '%'];

export const signedLength = lengthType(ALL_UNITS, 'any');
export const length = lengthType(ALL_UNITS, 'not-negative');
export const positiveLength = lengthType(ALL_UNITS, 'positive');
/** For sizes that no font or container can bear on. */
export const points = mapped(lengthType(FIXED_UNITS, 'not-negative'), ({ value }) => value);
export const positivePoints = mapped(lengthType(FIXED_UNITS, 'positive'), ({ value }) => value);

export type TrackValue = Length | { readonly fr: number } | 'auto';

const fraction = valueType("a share such as '1fr'", { type: 'string', pattern: '^[0-9.]+fr$' }, (value) => {
  const match = typeof value === 'string' ? MEASURE.exec(value) : undefined;
  const fr = match?.[2] === 'fr' ? Number(match[1]) : 0;
  return fr > 0 && fr <= LONGEST ? { fr } : undefined;
});

export const track: ValueType<TrackValue> = either(length, fraction, choice('auto'));

export function toTrack(value: TrackValue, fontSize: number): Track {
  return typeof value === 'object' && 'unit' in value ? toExtent(value, fontSize) : value;
}

type SideValues<T> = { readonly top?: T; readonly right?: T; readonly bottom?: T; readonly left?: T };

/** One value, a CSS-ordered array, or some of `{ top, right, bottom, left }`. */
export function sides<T>(type: ValueType<T>): ValueType<SideValues<T>> {
  const listed = mapped(arrayOf(type, 1, 4), ([top, right = top, bottom = top, left = right]) => ({
    top,
    right,
    bottom,
    left,
  }));
  const named = record({ top: type, right: type, bottom: type, left: type }) as ValueType<SideValues<T>>;
  const whole = mapped(type, (all) => ({ top: all, right: all, bottom: all, left: all }));
  return {
    expected: `${type.expected}; or up to four in CSS order; or { top, right, bottom, left }`,
    schema: { anyOf: [whole.schema, listed.schema, named.schema] },
    parse(value, where) {
      if (Array.isArray(value)) return listed.parse(value, where);
      const bySide =
        isRecord(value) && Object.keys(value).some((key) => ['top', 'right', 'bottom', 'left'].includes(key));
      return bySide ? named.parse(value, where) : (whole.parse(value, where) ?? named.parse(value, where));
    },
  };
}
