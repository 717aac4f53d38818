import { isValues, type Values } from '../../layout/sequence.js';
import type { ColorInput } from '../../pdf/canvas/color.js';
import { isRecord, type Parsed, type ValueType } from '../../pdf/options/parse.js';
import {
  arrayOf,
  boolean,
  callback,
  choice,
  color,
  either,
  integer,
  mapped,
  record,
  string,
  unchecked,
  valueType,
} from '../../pdf/options/values.js';
import { type TrackValue, track } from '../style/lengths.js';
import { BuilderOptions, type Declarations, NO_DECLARATIONS, nestedStyle } from '../style/properties.js';
import type { Length, Style } from '../style/types.js';
import type { Children } from '../tree/nodes.js';
import { TableCell } from './cell.js';

/** What a cell shows. */
export type CellContent = Children | TableCell | bigint | Date;

/** A column's total: exact decimal arithmetic, or a reducer of your own. A bare function starts from 0. */
export type Total<Row> =
  | 'sum'
  | 'count'
  | 'min'
  | 'max'
  | 'average'
  // biome-ignore lint/suspicious/noExplicitAny: the value's type follows from the column's key, which one type cannot express
  | ((total: number, value: any, row: Row) => number)
  // biome-ignore lint/suspicious/noExplicitAny: as above, and the running total is of the user's own type
  | { readonly initial: unknown; readonly reduce: (total: any, value: any, row: Row) => unknown };

/** A column of a table: its head, its value in each row, and the style of its cells. */
export interface Column<Row> extends Style {
  readonly header?: CellContent;
  /** A key of the row, or a function of it. Without one, a row is an array of cells. */
  readonly value?: keyof Row | ((row: Row, index: number) => unknown);
  /** Shows a value or a total. It is not called for `null` or `undefined`. */
  // biome-ignore lint/suspicious/noExplicitAny: the value's type follows from the column's key, which one type cannot express
  readonly format?: (value: any) => CellContent;
  /** A length, a share such as `'1fr'`, or `'auto'`, the default. */
  readonly width?: Length;
  readonly total?: Total<Row>;
}

/** Where a cell is, for a style that depends on it. */
export interface CellPlace<Row> {
  /** Before `format`. */
  readonly value: unknown;
  readonly row: Row;
  /** Both count from 0. */
  readonly rowIndex: number;
  readonly columnIndex: number;
}

/** A `cell` gives a label a style of its own. */
export interface TableLabels {
  readonly total?: string | TableCell;
  readonly subtotal?: string | ((group: string) => string);
  readonly carriedForward?: string | TableCell;
  readonly broughtForward?: string | TableCell;
}

/** The options of `table`, beside any style property. */
export interface TableOptions<Row = readonly CellContent[]> extends Style {
  /** Iterables are read as pages need them. */
  readonly rows: Iterable<Row> | AsyncIterable<Row>;
  /** A width or a description for each column. Without them, the first row decides. */
  readonly columns?: readonly (Length | Column<NoInfer<Row>>)[];
  /** Rows of cells that top each page of the table, above the columns' own headers. */
  readonly header?: readonly (readonly CellContent[])[];
  /** Rows of cells that end each page of the table. */
  readonly footer?: readonly (readonly CellContent[])[];
  /** The style of every cell, or a function that gives that of a body cell. */
  readonly cell?: Style | ((place: CellPlace<NoInfer<Row>>) => Style | undefined);
  /** The style of every body row's cells, or a function that gives it. It takes `keepTogether`, `keepWithNext`, `breakBefore` and `minHeight`. */
  readonly row?: Style | ((row: NoInfer<Row>, index: number) => Style | undefined);
  readonly headerCell?: Style;
  readonly footerCell?: Style;
  /** Tints every second row: `true`, or a colour. */
  readonly zebra?: boolean | ColorInput;
  /** Prints the totals so far at the foot of each page, and again at the head of the next. */
  readonly carryForward?: boolean;
  /** Gives each group a header, and a subtotal if a column has a total. An array is gathered by group; a stream must come in order. */
  readonly groupBy?: keyof Row | ((row: NoInfer<Row>) => unknown);
  /** What a group's header shows. The default is the group's value. */
  readonly groupHeader?: (group: string, firstRow: NoInfer<Row>) => CellContent;
  readonly labels?: TableLabels;
  /** How many rows decide automatic widths: by default 10,000 of an array, and 200 of a stream. */
  readonly sampleRows?: number;
}

type Accessor = PropertyKey | ((row: unknown, index: number) => unknown);
type Reducer = (total: unknown, value: unknown, row: unknown) => unknown;

const key = valueType('a key', { type: ['string', 'integer'] }, (value) =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'symbol' ? value : undefined,
);
const accessor: ValueType<Accessor> = either(key, callback<(row: unknown, index: number) => unknown>());
const reducer = mapped(
  record({ initial: unchecked<unknown>(), reduce: callback<Reducer>() }),
  ({ initial, reduce }) => reduce && { initial, reduce },
);

const COLUMN_FIELDS = {
  header: unchecked<unknown>(),
  value: accessor,
  format: callback<(value: unknown) => unknown>(),
  width: track,
  total: either(
    choice('sum', 'count', 'min', 'max', 'average'),
    mapped(callback<Reducer>(), (reduce) => ({ initial: 0 as unknown, reduce })),
    reducer,
  ),
};
export const COLUMN_OPTIONS = new BuilderOptions(COLUMN_FIELDS);
export type ColumnSpec = Parsed<typeof COLUMN_FIELDS> & { readonly style: Declarations };

const column: ValueType<ColumnSpec> = either(
  mapped(track, (width: TrackValue) => ({ width, style: NO_DECLARATIONS })),
  valueType(
    '{ header, value, format, width, total }',
    record(COLUMN_OPTIONS.table).schema,
    (value, where) => {
      if (!isRecord(value)) return undefined;
      const { options, style } = COLUMN_OPTIONS.parse(value, where);
      return Object.assign(options, { style });
    },
  ),
);

/** One row may be given without the array round it. */
const fixedRows = valueType(
  'an array of rows, each an array of cells',
  { type: 'array' },
  (value): readonly (readonly unknown[])[] | undefined => {
    if (!Array.isArray(value)) return undefined;
    return value.every(Array.isArray) ? value.map((row) => [...row]) : [[...value]];
  },
);

const label: ValueType<string | TableCell> = {
  ...string,
  parse: (value, where) => (value instanceof TableCell ? value : string.parse(value, where)),
};

const TABLE_FIELDS = {
  rows: valueType(
    'an array, an iterable or an async iterable',
    { type: 'array' },
    (value): Values | undefined => (isValues(value) ? value : undefined),
  ),
  columns: arrayOf(column, 1, 1000),
  header: fixedRows,
  footer: fixedRows,
  cell: either(nestedStyle, callback<(place: CellPlace<unknown>) => unknown>()),
  row: either(nestedStyle, callback<(row: unknown, index: number) => unknown>()),
  headerCell: nestedStyle,
  footerCell: nestedStyle,
  zebra: either(boolean, color),
  carryForward: boolean,
  groupBy: accessor,
  groupHeader: callback<(group: string, firstRow: unknown) => unknown>(),
  labels: record({
    total: label,
    subtotal: either(string, callback<(group: string) => string>()),
    carriedForward: label,
    broughtForward: label,
  }),
  sampleRows: integer(1),
} satisfies Record<Exclude<keyof TableOptions, keyof Style>, unknown>;
export const TABLE_OPTIONS = new BuilderOptions(TABLE_FIELDS);
export type TableSpec = Parsed<typeof TABLE_FIELDS>;

export function access(accessor: Accessor, row: unknown, index: number): unknown {
  return typeof accessor === 'function'
    ? accessor(row, index)
    : (row as Record<PropertyKey, unknown> | undefined)?.[accessor];
}
