import type { Color } from '../../pdf/canvas/color.js';
import type { Borders } from '../boxes/border.js';
import type { Track } from '../flow/tracks.js';
import type { Element, Sides } from '../fragment.js';
import type { ForcedBreak, LayoutBox, Space } from '../protocol.js';
import type { Sequence } from '../sequence.js';

/** Cells that look alike share one. */
export interface CellStyle {
  /** From the grid lines to the content: the padding and half the border. */
  readonly inset: Sides<number>;
  /** Borders are centred on the grid lines; where two meet, the wider one shows. */
  readonly border: Borders;
  readonly background: Color | undefined;
  /** The optional content group that the fill and the border are in. */
  readonly layer?: string;
  /** The share of the spare height that goes above the content. */
  readonly verticalAlign: number;
  readonly minHeight: number;
}

export interface Cell {
  readonly box: LayoutBox;
  readonly column: number;
  readonly colSpan: number;
  readonly rowSpan: number;
  readonly style: CellStyle;
  readonly element: Element;
}

export interface Row {
  /** Those that start in this row, in column order. */
  readonly cells: readonly Cell[];
  readonly element: Element;
  /** For messages, such as "row 12". */
  readonly name: () => string;
  readonly keepTogether: boolean;
  readonly keepWithNext: boolean;
  readonly keepWithPrevious: boolean;
  readonly breakBefore: ForcedBreak | undefined;
  /** No span from above reaches into it. */
  readonly standalone: boolean;
  /** The row that states the totals up to and including this one, for the foot of a page or the head of the next. */
  readonly carry: ((place: 'foot' | 'head') => Row) | undefined;
}

export interface TableModel {
  readonly tracks: readonly Track[];
  readonly header: readonly Row[];
  readonly body: Sequence<Row>;
  readonly footer: readonly Row[];
  /** How many body rows decide automatic widths. */
  readonly sampleRows: number;
  /** Room round the grid for the outer half of its borders. */
  readonly margin: Sides<number>;
  readonly rtl: boolean;
}

/** Where a table's columns are. */
export class ColumnEdges {
  readonly width: number;

  /** `edges` count from the start side, and are one more than the columns. */
  constructor(
    readonly edges: readonly number[],
    readonly rtl: boolean,
  ) {
    this.width = edges[edges.length - 1];
  }

  leftOf({ column, colSpan }: Cell): number {
    return this.rtl ? this.width - this.edges[column + colSpan] : this.edges[column];
  }

  widthOf({ column, colSpan }: Cell): number {
    return this.edges[column + colSpan] - this.edges[column];
  }

  /** The width that a cell leaves for its content. */
  roomIn(cell: Cell): number {
    const { inset } = cell.style;
    return this.widthOf(cell) - inset.left - inset.right;
  }
}

/** The room for a cell's content, `top` below the start of `space`. */
export function spaceIn(cell: Cell, columns: ColumnEdges, space: Space, top: number, atTop: boolean): Space {
  const { inset } = cell.style;
  const down = inset.top + inset.bottom;
  return {
    width: columns.roomIn(cell),
    height: space.height - top - down,
    fullHeight: space.fullHeight - down,
    atTop,
    mustSplit: false,
    frame: undefined,
    sole: space.sole,
  };
}

/** The height of a cell's piece that holds this much content. */
export function heightWith(content: number, { inset }: CellStyle, least: number): number {
  return Math.max(least, inset.top + content + inset.bottom);
}

/** How far below its inset a cell of this height has its content. */
export function dropIn(height: number, content: number, { inset, verticalAlign }: CellStyle): number {
  return verticalAlign * (height - inset.top - content - inset.bottom);
}
