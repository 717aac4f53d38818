import { integer } from '../../pdf/options/values.js';
import { BuilderOptions, type Declarations } from '../style/properties.js';
import type { Style } from '../style/types.js';
import { snapshot } from '../tree/content.js';
import type { Children } from '../tree/nodes.js';

/** The options of `cell`, beside any style property. */
export interface CellOptions extends Style {
  readonly rowSpan?: number;
  readonly colSpan?: number;
}

export const CELL_OPTIONS = new BuilderOptions({ rowSpan: integer(1), colSpan: integer(1, 1000) });

/** A cell with spans or a style of its own, as `cell` returns it. */
export class TableCell {
  declare private readonly isCell: true;
  /** @internal */
  readonly spec: {
    readonly content: unknown;
    readonly rowSpan: number;
    readonly colSpan: number;
    readonly style: Declarations;
  };

  /** @internal */
  constructor(spec: TableCell['spec']) {
    this.spec = spec;
  }
}

/** A table cell that spans rows or columns, or has a style of its own. Later rows leave out the places that it covers. */
export function cell(content: Children | bigint | Date, options?: CellOptions): TableCell {
  const {
    options: { rowSpan = 1, colSpan = 1 },
    style,
  } = CELL_OPTIONS.parse(options, () => 'a cell');
  return new TableCell({ content: snapshot(content), rowSpan, colSpan, style });
}
