import { DeferredBox } from '../../layout/boxes/deferred.js';
import type { Sides } from '../../layout/fragment.js';
import type { LayoutBox } from '../../layout/protocol.js';
import { sample, type Values } from '../../layout/sequence.js';
import { DecimalColumn } from '../../layout/table/decimal.js';
import type { CellStyle, Row } from '../../layout/table/model.js';
import { Table } from '../../layout/table/table.js';
import { toTrack } from '../style/lengths.js';
import { openStream } from '../tree/content.js';
import type { Scope } from '../tree/scope.js';
import { resolveColumns, warnOfMisspeltKeys } from './columns.js';
import type { TableSpec } from './options.js';
import { groupOf, RowBuilder } from './rows.js';

const SAMPLE_OF_ARRAY = 10_000;
const SAMPLE_OF_STREAM = 200;

/** The columns may depend on the first row, so the table is made when that has come. */
export function buildTable(spec: TableSpec, given: Values, scope: Scope): LayoutBox {
  const values = gathered(given, spec);
  const sampleRows = spec.sampleRows ?? (Array.isArray(values) ? SAMPLE_OF_ARRAY : SAMPLE_OF_STREAM);
  const decimals: DecimalColumn[] = [];
  const decimalsOf = (column: number): DecimalColumn => {
    decimals[column] ??= new DecimalColumn(() => void [...sample(body, sampleRows)]);
    return decimals[column];
  };
  let started: { builder: RowBuilder; header: Row[] } | undefined;
  const start = (known: readonly unknown[]): RowBuilder => {
    const builder = new RowBuilder(
      spec,
      resolveColumns(spec, Array.isArray(values) ? values : known),
      scope,
      decimalsOf,
    );
    started = { builder, header: builder.header() };
    return builder;
  };
  /** The first rows, until there are enough to judge the columns' keys by. */
  let unchecked: unknown[] | undefined = [];
  const checkKeys = (): void => {
    if (unchecked) warnOfMisspeltKeys(spec, Array.isArray(values) ? values : unchecked, scope.document.warn);
    unchecked = undefined;
  };
  const body = openStream<Row>(
    values,
    {
      read(value, rows) {
        if (unchecked && unchecked.push(value) >= SAMPLE_OF_STREAM) checkKeys();
        (started?.builder ?? start([value])).add(value, rows);
        return undefined;
      },
      end(rows) {
        checkKeys();
        (started?.builder ?? start([])).end(rows);
      },
    },
    "a table's rows",
    scope,
  );

  return new DeferredBox(() => {
    const first = body.at(0);
    const { builder, header } = started as NonNullable<typeof started>;
    const footer = builder.footer();
    const styles = [...header, ...footer, ...(first ? [first] : [])].flatMap(({ cells }) =>
      cells.map((cell) => cell.style),
    );
    return new Table({
      tracks: builder.columns.map(({ width = 'auto' }) => toTrack(width, scope.text.fontSize)),
      header,
      body,
      footer,
      sampleRows,
      margin: outerBorders([...styles, ...builder.bodyLooks.map((look) => look.cell)]),
      rtl: scope.text.direction === 'rtl',
    });
  });
}

/** An array's rows by group, in the order in which the groups first appear. */
function gathered(rows: Values, spec: TableSpec): Values {
  if (spec.groupBy === undefined || !Array.isArray(rows)) return rows;
  const groups = new Map<string, unknown[]>();
  rows.forEach((row, index) => {
    const group = groupOf(spec, row, index);
    groups.get(group)?.push(row) ?? groups.set(group, [row]);
  });
  return [...groups.values()].flat();
}

function outerBorders(styles: readonly CellStyle[]): Sides<number> {
  const half = (side: keyof Sides<number>): number =>
    styles.reduce((widest, { border }) => Math.max(widest, border[side]?.width ?? 0), 0) / 2;
  return { top: half('top'), right: half('right'), bottom: half('bottom'), left: half('left') };
}
