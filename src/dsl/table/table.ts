import { deferred } from '../../layout/boxes/deferred.js';
import { QuoinError } from '../../pdf/base/errors.js';
import { Lazy } from '../../pdf/base/pending.js';
import { snapshot } from '../tree/content.js';
import { Box } from '../tree/nodes.js';
import { type CellContent, TABLE_OPTIONS, type TableOptions } from './options.js';

const engine = new Lazy(() => import('./build.js'));

/** A table. Its header and footer repeat on each page, and its rows may come from a stream of any length. */
export function table<Row = readonly CellContent[]>(options: TableOptions<Row>): Box {
  const name = (): string => 'a table';
  const { options: spec, style } = TABLE_OPTIONS.parse(options, name);
  const rows = snapshot(spec.rows);
  if (!rows)
    throw new QuoinError(
      'bad-value',
      'A table has no `rows`.',
      'Write table({ rows }), with an array, an iterable or an async iterable.',
    );
  if (spec.carryForward && !spec.columns?.some(({ total }) => total)) {
    throw new QuoinError(
      'bad-value',
      'A table has carryForward, and no column has a total to carry.',
      "Add total: 'sum' to a column.",
    );
  }
  void engine.prefetch();
  return new Box({
    type: 'table',
    role: 'Table',
    baseStyle: 'table',
    name,
    style,
    hugs: true,
    content: (scope) =>
      deferred(engine, ({ buildTable }) => buildTable(spec, rows, { ...scope, inColumns: false })),
  });
}
