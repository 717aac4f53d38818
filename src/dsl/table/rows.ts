import type { DecimalColumn } from '../../layout/table/decimal.js';
import type { Row } from '../../layout/table/model.js';
import { QuoinError, quote } from '../../pdf/base/errors.js';
import { toColor } from '../../pdf/canvas/color.js';
import { isRecord } from '../../pdf/options/parse.js';
import { type Declarations, NO_DECLARATIONS, parseStyle } from '../style/properties.js';
import type { Scope } from '../tree/scope.js';
import { TableCell } from './cell.js';
import { isDataRecord } from './columns.js';
import { Grid } from './grid.js';
import { Look } from './looks.js';
import { access, type ColumnSpec, type TableSpec } from './options.js';
import { addToTally, emptyTally, showTally, type Tally } from './totals.js';

type Tallies = readonly (Tally | undefined)[];

const DEFAULT_LABELS = {
  total: 'Total',
  subtotal: 'Subtotal',
  carriedForward: 'Carried forward',
  broughtForward: 'Brought forward',
};
const DEFAULT_STRIPE = '#f4f5f7';
const AT_START = { textAlign: 'start' } as const;
const where = (): string => 'a table';

export function groupOf(spec: TableSpec, row: unknown, index: number): string {
  const key = spec.groupBy === undefined ? undefined : access(spec.groupBy, row, index);
  if (isRecord(key) || key instanceof Promise) {
    const message = `In a table, groupBy gave ${quote(key)} for row ${index + 1}.`;
    throw new QuoinError('bad-value', message, "Give the group's name: a string, a number or a date.");
  }
  return key instanceof Date ? key.toISOString().slice(0, 10) : String(key ?? '');
}

/** Turns a table's data into rows of cells, in order: groups, totals and styles included. */
export class RowBuilder {
  readonly bodyLooks: readonly Look[];
  readonly #body: Grid;
  readonly #stripe: Declarations | undefined;
  readonly #hasTotals: boolean;
  readonly #byValue: boolean;
  readonly #looks = new Map<string, readonly Look[]>();
  #tallies: Tallies;
  #group: { name: string; tallies: Tallies; size: number } | undefined;
  #count = 0;

  constructor(
    private readonly spec: TableSpec,
    readonly columns: readonly ColumnSpec[],
    private readonly scope: Scope,
    private readonly decimals: (column: number) => DecimalColumn,
  ) {
    this.#body = this.#newGrid();
    this.bodyLooks = this.#looksOf().map((look) =>
      look.with(typeof spec.row === 'object' ? spec.row : undefined, where),
    );
    this.#stripe = spec.zebra
      ? { background: spec.zebra === true ? toColor(DEFAULT_STRIPE) : spec.zebra }
      : undefined;
    this.#hasTotals = columns.some(({ total }) => total);
    this.#byValue = columns.some(({ value }) => value !== undefined);
    this.#tallies = this.#emptyTallies();
  }

  header(): Row[] {
    const { header = [], headerCell } = this.spec;
    const titles = this.columns.map((column) => column.header);
    const grid = this.#newGrid();
    const looks = this.#looksOf('tableHeader').map((look) => look.with(headerCell, where));
    const rows = titles.some((title) => title !== undefined)
      ? [...header, (column: number) => titles[column]]
      : header;
    return rows.map((cells, index) =>
      grid.add({
        name: () => `header row ${index + 1}`,
        cells,
        look: (column) => looks[column],
        role: 'header',
      }),
    );
  }

  footer(): Row[] {
    const { footer = [], footerCell } = this.spec;
    if (footer.length === 0) return [];
    const grid = this.#newGrid();
    const looks = this.#looksOf('tableFooter').map((look) => look.with(footerCell, where));
    return footer.map((cells, index) =>
      grid.add({ name: () => `footer row ${index + 1}`, cells, look: (column) => looks[column] }),
    );
  }

  /** Appends the rows for one value of the source. */
  add(data: unknown, rows: Row[]): void {
    const { spec, columns } = this;
    const index = this.#count++;
    const name = (): string => `row ${index + 1}`;
    if (spec.groupBy !== undefined) this.#enterGroup(groupOf(spec, data, index), data, rows);
    const position = this.#group ? this.#group.size++ : index;
    const stripe = position % 2 === 1 ? this.#stripe : undefined;
    const rowStyle = typeof spec.row === 'function' ? ownStyle(spec.row(data, index), name) : undefined;
    const cellStyle = typeof spec.cell === 'function' ? spec.cell : undefined;

    const show = (value: unknown, column: number): unknown => {
      const { total, format } = columns[column];
      if (total) this.#tally(column, total, value, data, name);
      return format && value !== null && value !== undefined ? format(value) : value;
    };
    const look = (column: number, value: unknown): Look => {
      const styled = this.bodyLooks[column].with(stripe, name).withEqual(rowStyle, name);
      return cellStyle
        ? styled.withEqual(
            ownStyle(cellStyle({ value, row: data, rowIndex: index, columnIndex: column }), name),
            name,
          )
        : styled;
    };
    rows.push(this.#body.add({ name, cells: this.#cellsOf(data, index, name), show, look }, this.#carry));
  }

  /** Appends the rows that follow the last value. */
  end(rows: Row[]): void {
    this.#leaveGroup(rows);
    if (this.#hasTotals)
      rows.push(
        this.#totalsRow(
          this.#body,
          this.#tallies,
          this.spec.labels?.total ?? DEFAULT_LABELS.total,
          'tableTotal',
        ),
      );
  }

  #cellsOf(
    data: unknown,
    index: number,
    name: () => string,
  ): readonly unknown[] | ((column: number) => unknown) {
    if (data === null || data === undefined) return [];
    if (this.#byValue) {
      return (column) => {
        const { value } = this.columns[column];
        return value === undefined
          ? Array.isArray(data)
            ? data[column]
            : undefined
          : access(value, data, index);
      };
    }
    if (Array.isArray(data)) return data;
    if (!isDataRecord(data)) return [data];
    throw new QuoinError(
      'bad-row',
      `In a table, ${name()} is ${quote(data)}, and no column says what to show of it.`,
      'Give each column a `value`, or make each row an array of cells.',
    );
  }

  #tally(
    column: number,
    total: NonNullable<ColumnSpec['total']>,
    value: unknown,
    data: unknown,
    name: () => string,
  ): void {
    const add = (tallies: Tallies): Tallies =>
      tallies.with(
        column,
        addToTally(
          tallies[column] as Tally,
          total,
          value,
          data,
          () => `${name()}, column ${column + 1} of a table`,
        ),
      );
    this.#tallies = add(this.#tallies);
    if (this.#group) this.#group.tallies = add(this.#group.tallies);
  }

  /** Few rows end a page, so a row's totals become cells only if it does. */
  readonly #carry = (): Row['carry'] => {
    if (!this.spec.carryForward) return undefined;
    const tallies = this.#tallies;
    const made: { foot?: Row; head?: Row } = {};
    return (place) => {
      const label = place === 'foot' ? 'carriedForward' : 'broughtForward';
      made[place] ??= this.#totalsRow(
        this.#newGrid(),
        tallies,
        this.spec.labels?.[label] ?? DEFAULT_LABELS[label],
        'tableCarry',
      );
      return made[place];
    };
  };

  #enterGroup(group: string, data: unknown, rows: Row[]): void {
    if (this.#group?.name === group) return;
    this.#leaveGroup(rows);
    this.#group = { name: group, tallies: this.#emptyTallies(), size: 0 };
    const title = spanning(
      this.spec.groupHeader ? this.spec.groupHeader(group, data) : group,
      this.columns.length,
    );
    const look = this.#looksOf('tableGroup')[0];
    rows.push(
      this.#body.add(
        {
          name: () => `the header of group ${quote(group)}`,
          cells: [title],
          look: () => look,
          role: 'group',
        },
        this.#count > 1 ? this.#carry : undefined,
      ),
    );
  }

  #leaveGroup(rows: Row[]): void {
    if (!this.#group || !this.#hasTotals) return;
    const label = this.spec.labels?.subtotal ?? DEFAULT_LABELS.subtotal;
    rows.push(
      this.#totalsRow(
        this.#body,
        this.#group.tallies,
        typeof label === 'string' ? label : label(this.#group.name),
        'tableSubtotal',
      ),
    );
  }

  /** The label spans the first run of columns that have no total. */
  #totalsRow(grid: Grid, tallies: Tallies, label: string | TableCell, style: string): Row {
    const { columns } = this;
    const start = columns.findIndex(({ total }) => !total);
    const end = columns.findIndex(({ total }, index) => total && index > start);
    const cells = (column: number): unknown => {
      const { total, format } = columns[column];
      if (total) return showTally(tallies[column] as Tally, total, format);
      return column === start ? spanning(label, (end < 0 ? columns.length : end) - start) : undefined;
    };
    const looks = this.#looksOf(style);
    return grid.add(
      {
        name: () => `the row ${quote(label instanceof TableCell ? label.spec.content : label)}`,
        cells,
        look: (column) => looks[column],
        role: 'total',
      },
      grid === this.#body ? this.#carry : undefined,
    );
  }

  /** From the bottom: `tableCell`, the named style of this kind of row, the table's `cell`, the column's style. */
  #looksOf(kind = 'tableCell'): readonly Look[] {
    let looks = this.#looks.get(kind);
    if (!looks) {
      const { styles } = this.scope.document;
      const scope = {
        ...this.scope,
        repeats: this.scope.repeats || ['tableHeader', 'tableFooter', 'tableCarry'].includes(kind),
      };
      const own = typeof this.spec.cell === 'object' ? this.spec.cell : NO_DECLARATIONS;
      const named = styles.cascade(styles.named('tableCell', where), styles.named(kind, where), where);
      const shared = new Look(scope, styles.cascade(named, own, where));
      looks = this.columns.map(({ style }) => shared.withEqual(style, where));
      this.#looks.set(kind, looks);
    }
    return looks;
  }

  #emptyTallies(): Tallies {
    return this.columns.map(({ total }) => total && emptyTally(total));
  }

  #newGrid(): Grid {
    return new Grid(this.columns.length, this.decimals);
  }
}

function spanning(content: unknown, colSpan: number): TableCell {
  const own = content instanceof TableCell ? content.spec : { content, style: NO_DECLARATIONS };
  return new TableCell({ content: own.content, colSpan, rowSpan: 1, style: { ...AT_START, ...own.style } });
}

function ownStyle(style: unknown, name: () => string): Declarations | undefined {
  return style ? parseStyle(style, () => `the style of ${name()} of a table`) : undefined;
}
