import { QuoinError, quote } from '../../pdf/base/errors.js';
import { suggest } from '../../pdf/base/suggest.js';
import type { Color } from '../../pdf/canvas/color.js';
import { isRecord } from '../../pdf/options/parse.js';
import type { ChartLabel, ChartSpec } from './options.js';

interface Datum {
  /** The index of a category, a number, or a time in milliseconds. */
  readonly x: number;
  readonly y: number | undefined;
}

interface Series {
  readonly name: string;
  readonly color: Color | undefined;
  readonly points: readonly Datum[];
}

/** A chart's data in one shape, however it was given. */
export interface ChartData {
  readonly axis: 'category' | 'number' | 'time';
  readonly categories: readonly ChartLabel[];
  readonly series: readonly Series[];
}

/** `x` is absent where the value's index gives its place. */
interface Given {
  readonly name: string | undefined;
  readonly color?: Color;
  readonly pairs: readonly { readonly x?: unknown; readonly y: unknown }[];
}

const DATA_HINT =
  "Write series: [{ name: 'Sales', values: [3, 5] }], or data: rows with x and y to name their keys.";
/** So that sums, ranges and their inverses stay finite. */
const LARGEST = 1e150;

export function readData(spec: ChartSpec, name: string): ChartData {
  const { type = 'bar' } = spec;
  const labels = spec.labels ?? spec.categories;
  const given = givenSeries(spec, name);
  const places = given.map(({ pairs }) =>
    pairs.map(({ x }, index) => x ?? labels?.[index] ?? (labels ? '' : index + 1)),
  );
  const all = places.flat();
  const flows = type === 'line' || type === 'area' || type === 'scatter';
  const placed =
    type === 'scatter' || given.some(({ pairs }) => pairs.some(({ x }) => typeof x === 'number'));
  let axis: ChartData['axis'] = 'category';
  if (flows && all.length > 0 && all.every((x) => x instanceof Date)) axis = 'time';
  else if (flows && placed && all.every((x) => x !== '' && Number.isFinite(Number(x)))) axis = 'number';

  const categories = axis === 'category' ? [...(labels ?? [])].map(toLabel) : [];
  const keyOfLabel = labelKeys();
  const indexes = new Map(categories.map((label, index) => [keyOfLabel(label), index]));
  const series = given.map(({ name: own, color, pairs }, order): Series => {
    const seriesName = own ?? `Series ${order + 1}`;
    const keyOf = labelKeys();
    const points = pairs.map(({ x, y }, index): Datum => {
      const where = (): string => `value ${index + 1} of ${quote(seriesName)} in ${name}`;
      const label = places[order][index];
      if (label instanceof Date && Number.isNaN(label.getTime()))
        throw notNumber(label, `the date of ${where()}`);
      if (isRecord(label) || label instanceof Promise || typeof label === 'function')
        throw notLabel(label, where());
      if (axis !== 'category') return { x: toNumber(Number(label), where) ?? 0, y: toNumber(y, where) };
      const key = type === 'scatter' ? labelKeys()(label) : keyOf(label);
      const at = x === undefined ? index : (indexes.get(key) ?? categories.length);
      indexes.set(key, at);
      categories[at] ??= toLabel(label);
      return { x: at, y: toNumber(y, where) };
    });
    return { name: seriesName, color, points: points.sort((a, b) => a.x - b.x) };
  });
  return { axis, categories, series };
}

/** Tells labels apart by their turn as well: one that a series has twice is two categories, as with the months of two years. */
function labelKeys(): (label: unknown) => string {
  const turns = new Map<string, number>();
  return (label) => {
    const text = String(label instanceof Date ? label.getTime() : label);
    turns.set(text, (turns.get(text) ?? 0) + 1);
    return `${turns.get(text)} ${text}`;
  };
}

function givenSeries({ series, data, x, y }: ChartSpec, name: string): Given[] {
  if ((series === undefined) === (data === undefined)) {
    throw new QuoinError('bad-value', `In ${name}, give either series or data.`, DATA_HINT);
  }
  if (series) {
    return series.map((one) => ({
      name: one.name ?? one.label,
      color: one.color,
      pairs: Array.from(one.values ?? one.data ?? [], toPair),
    }));
  }
  if (isRecord(data)) return [{ name: undefined, pairs: Object.entries(data).map(toPair) }];
  if (!Array.isArray(data))
    throw new QuoinError('bad-value', `In ${name}, data cannot be ${quote(data)}.`, DATA_HINT);
  const pick = (accessor: string | ((row: unknown) => unknown)): unknown[] => {
    if (typeof accessor === 'function') return data.map((row) => accessor(row));
    if (data.length === 0 || data.some((row) => accessor in Object(row)))
      return data.map((row) => row?.[accessor]);
    throw new QuoinError(
      'bad-value',
      `In ${name}, no row has the key ${quote(accessor)}.`,
      suggest(accessor, Object.keys(Object(data[0]))),
    );
  };
  const places = x === undefined ? [] : pick(x).map((place) => place ?? '');
  if (y === undefined)
    return [
      {
        name: undefined,
        pairs: Array.from(data, toPair).map((pair, index) => ({ ...pair, x: places[index] ?? pair.x })),
      },
    ];
  return [y].flat().map((accessor) => ({
    name: typeof accessor === 'string' ? accessor : undefined,
    pairs: pick(accessor).map((value, index) => ({ x: places[index], y: value })),
  }));
}

function toPair(value: unknown): Given['pairs'][number] {
  if (Array.isArray(value)) return { x: value[0], y: value[1] };
  if (!isRecord(value) || !('y' in value || 'value' in value)) return { y: value };
  return { x: value.x ?? value.label ?? value.name, y: value.y ?? value.value };
}

function toLabel(label: unknown): ChartLabel {
  return label instanceof Date && !Number.isNaN(label.getTime()) ? new Date(label) : String(label ?? '');
}

function toNumber(value: unknown, where: () => string): number | undefined {
  if (
    value === null ||
    value === undefined ||
    Number.isNaN(value) ||
    (typeof value === 'string' && value.trim() === '')
  )
    return undefined;
  const number = ['number', 'string', 'bigint'].includes(typeof value) ? Number(value) : Number.NaN;
  if (Math.abs(number) < 1 / LARGEST) return 0;
  if (Math.abs(number) <= LARGEST) return number;
  throw notNumber(value, where());
}

function notLabel(label: unknown, place: string): QuoinError {
  return new QuoinError(
    'bad-value',
    `The label of ${place} cannot be ${quote(label)}.`,
    'Pass a string, a number or a date.',
  );
}

function notNumber(value: unknown, place: string): QuoinError {
  return new QuoinError(
    'bad-value',
    `${quote(value)} cannot be ${place}.`,
    `Pass a finite number, or null for a gap. ${DATA_HINT}`,
  );
}
