import type { ColorInput } from '../../pdf/canvas/color.js';
import type { Parsed } from '../../pdf/options/parse.js';
import {
  arrayOf,
  boolean,
  callback,
  choice,
  color,
  either,
  formatter,
  number,
  record,
  string,
  unchecked,
  valueType,
} from '../../pdf/options/values.js';
import { BuilderOptions } from '../style/properties.js';
import type { Style } from '../style/types.js';

/** The kinds of chart. */
export type ChartType = 'bar' | 'line' | 'area' | 'pie' | 'donut' | 'scatter';

/** A number, or a string that is one. `null`, `undefined`, `NaN` and `''` are missing values. */
type ChartNumber = number | bigint | string | null | undefined;
export type ChartLabel = string | number | Date;

/** A value, or a value with its place. */
export type ChartValue =
  | ChartNumber
  | readonly (ChartLabel | ChartNumber)[]
  | { readonly x: ChartLabel; readonly y: ChartNumber }
  | { readonly label: ChartLabel; readonly value: ChartNumber };

/** One set of values in a chart, with its name for the legend. */
export interface ChartSeries {
  readonly name?: string;
  readonly values?: readonly ChartValue[];
  readonly color?: ColorInput;
  /** Another name for `name`. */
  readonly label?: string;
  /** Another name for `values`. */
  readonly data?: readonly ChartValue[];
}

/** The options of `chart`, beside any style property. */
export interface ChartOptions<Row = ChartValue> extends Style {
  /** The default is `bar`. */
  readonly type?: ChartType;
  /** What each series' first, second and later values belong to. */
  readonly labels?: readonly ChartLabel[];
  /** Another name for `labels`. */
  readonly categories?: readonly ChartLabel[];
  readonly series?: readonly ChartSeries[];
  /** In place of `series`: rows for `x` and `y` to pick from, one series' values, or `{ label: value }`. */
  readonly data?: readonly Row[] | Readonly<Record<string, ChartNumber>>;
  /** A row's label or position: a key, or a function of the row. */
  readonly x?: (keyof Row & string) | ((row: Row) => ChartLabel);
  /** A row's value: a key or a function, or several keys for several series. */
  readonly y?: (keyof Row & string) | readonly (keyof Row & string)[] | ((row: Row) => ChartNumber);
  readonly title?: string;
  /** What the labels or positions are. */
  readonly xTitle?: string;
  /** What the values are. */
  readonly yTitle?: string;
  /** Piles up bars or areas, the negative ones downwards. */
  readonly stacked?: boolean;
  /** Lays bars on their side. */
  readonly horizontal?: boolean;
  /** Joins the points of lines and areas with curves that never overshoot. */
  readonly smooth?: boolean;
  /** The ends of the value axis. What lies beyond them is cut off. */
  readonly min?: number;
  readonly max?: number;
  /** Shows a value. The default follows `lang`. */
  readonly format?: (value: number) => string;
  /** Shows a position on an axis of numbers or dates; a date comes as milliseconds. */
  readonly xFormat?: (value: number) => string;
  /** Prints each value by its mark. A pie's legend then has values in place of shares. */
  readonly showValues?: boolean;
  /** The default is true for a pie, and for two series or more. */
  readonly legend?: boolean | 'top' | 'bottom';
  /** Lines across the plot at each tick. The default is true. */
  readonly grid?: boolean;
  /** What a chart with no values says. The default is 'No data'. */
  readonly emptyText?: string;
  /** For the series, or for a pie's slices, in turn. */
  readonly colors?: readonly ColorInput[];
}

const values = valueType('an array', { type: 'array' }, (value): readonly unknown[] | undefined =>
  Array.isArray(value) ? value : undefined,
);
const accessor = either(string, callback<(row: unknown) => unknown>());
const format = formatter<number>();
const anyNumber = { ...number(-Number.MAX_VALUE, Number.MAX_VALUE), expected: 'a number' };

const CHART_FIELDS = {
  type: choice('bar', 'line', 'area', 'pie', 'donut', 'scatter'),
  labels: values,
  categories: values,
  series: arrayOf(record({ name: string, label: string, values, data: values, color })),
  data: unchecked<unknown>(),
  x: accessor,
  y: either(accessor, arrayOf(string, 1)),
  title: string,
  xTitle: string,
  yTitle: string,
  stacked: boolean,
  horizontal: boolean,
  smooth: boolean,
  min: anyNumber,
  max: anyNumber,
  format,
  xFormat: format,
  showValues: boolean,
  legend: either(boolean, choice('top', 'bottom')),
  grid: boolean,
  emptyText: string,
  colors: arrayOf(color, 1),
} satisfies Record<Exclude<keyof ChartOptions, keyof Style>, unknown>;

export const CHART_OPTIONS = new BuilderOptions(CHART_FIELDS);
export type ChartSpec = Parsed<typeof CHART_FIELDS>;

export function isRound(type: ChartType | undefined): boolean {
  return type === 'pie' || type === 'donut';
}
