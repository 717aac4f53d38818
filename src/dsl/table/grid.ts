import { Stack } from '../../layout/flow/stack.js';
import type { Element } from '../../layout/fragment.js';
import { decimalMark } from '../../layout/numerals.js';
import type { BreakRule, LayoutBox } from '../../layout/protocol.js';
import { DecimalBox, type DecimalColumn } from '../../layout/table/decimal.js';
import type { Cell, Row } from '../../layout/table/model.js';
import { Paragraph } from '../../layout/text/paragraph.js';
import { QuoinError } from '../../pdf/base/errors.js';
import { withoutNoise } from '../decimal.js';
import { buildBox } from '../tree/build.js';
import { buildMixed } from '../tree/content.js';
import { Box } from '../tree/nodes.js';
import { TableCell } from './cell.js';
import type { Look } from './looks.js';

/** One row on its way into the grid. */
interface RowSource {
  readonly name: () => string;
  /** Either the cells in order, leaving out covered places; or a function that gives the value of a column. */
  readonly cells: readonly unknown[] | ((column: number) => unknown);
  /** Turns a cell's value into what is shown. */
  readonly show?: (value: unknown, column: number) => unknown;
  readonly look: (column: number, value: unknown) => Look;
  readonly role?: 'header' | 'group' | 'total';
}

/** Places a section's rows in order, keeping track of the spans that reach down. */
export class Grid {
  /** For each column, the first row that no span covers. */
  readonly #freeFrom: number[];
  /** The tags of the cells that span rows. Each counts the rows that it does reach, as they come. */
  #reaching: { readonly until: number; readonly attributes: Record<string, string | number> }[] = [];
  #row = 0;

  constructor(
    private readonly count: number,
    private readonly decimals: (column: number) => DecimalColumn,
  ) {
    this.#freeFrom = new Array(count).fill(0);
  }

  /** Short rows are filled with empty cells. `carry` is asked for once the row's values have been shown. */
  add(source: RowSource, carry?: () => Row['carry']): Row {
    const { name, cells: given, role } = source;
    const standalone = role === 'group' || role === 'total';
    if (standalone) this.#freeFrom.fill(0);
    const row = this.#row++;
    if (this.#reaching.length > 0)
      this.#reaching = standalone ? [] : this.#reaching.filter(({ until }) => until > row);
    const cells: Cell[] = [];
    let taken = 0;
    let keepTogether = false;
    let keepWithNext = role === 'group';
    let before: BreakRule | undefined;

    for (let column = 0; column < this.count; column++) {
      if (this.#freeFrom[column] > row) continue;
      const entry = typeof given === 'function' ? given(column) : given[taken++];
      let own = entry instanceof TableCell ? entry.spec : undefined;
      const value = own ? own.content : entry;
      let shown = source.show ? source.show(value, column) : value;
      if (shown instanceof TableCell) {
        own = shown.spec;
        shown = own.content;
      }
      const colSpan = own?.colSpan ?? 1;
      const rowSpan = own?.rowSpan ?? 1;
      if (own) this.#cover(column, colSpan, row, rowSpan, name);
      const look = source.look(column, value).withEqual(own?.style, name);
      keepTogether ||= look.style.keepTogether === true;
      keepWithNext ||= look.breaks.after === 'avoid';
      before ??= look.breaks.before;
      const box = this.#content(shown, look, column, role !== 'header' && colSpan === 1, name);
      const element = cellElement(role, look.style.role, colSpan, rowSpan);
      if (rowSpan > 1 && element.attributes)
        this.#reaching.push({ until: row + rowSpan, attributes: element.attributes });
      cells.push({ box, column, colSpan, rowSpan, style: look.cell, element });
      column += colSpan - 1;
    }

    if (typeof given !== 'function' && given.length > taken) {
      const message = `In a table, ${name()} has ${given.length} cells, and there is room for ${taken}.`;
      throw new QuoinError(
        'bad-row',
        message,
        `The table has ${this.count} columns. Leave out the places that spans cover, or add columns.`,
      );
    }
    // A row that spans cover wholly is no row to a reader, and validators refuse it.
    const element = { type: 'row', role: cells.length > 0 ? 'TR' : undefined };
    if (cells.length > 0 && this.#reaching.length > 0)
      for (const { attributes } of this.#reaching) attributes.RowSpan = Number(attributes.RowSpan) + 1;
    return {
      cells,
      element,
      name,
      keepTogether,
      keepWithNext,
      keepWithPrevious: role === 'total' || before === 'avoid',
      breakBefore: before === 'avoid' ? undefined : before,
      standalone,
      carry: carry?.(),
    };
  }

  #cover(start: number, colSpan: number, row: number, rowSpan: number, name: () => string): void {
    for (let column = start; column < start + colSpan; column++) {
      if (column >= this.count || this.#freeFrom[column] > row) {
        const obstacle =
          column >= this.count
            ? `past the last of ${this.count} columns`
            : 'into a cell that spans from above';
        throw new QuoinError(
          'bad-row',
          `In a table, the cell in ${name()}, column ${start + 1} spans ${obstacle}.`,
          'Lower its colSpan.',
        );
      }
      this.#freeFrom[column] = row + rowSpan;
    }
  }

  #content(value: unknown, look: Look, column: number, mayAlign: boolean, name: () => string): LayoutBox {
    const { scope, inner } = look;
    const shown = typeof value === 'string' ? value : display(value);
    let box: LayoutBox =
      typeof shown === 'string'
        ? new Paragraph(shown, look.styleOf(shown))
        : buildMixed(shown, scope, `${name()}, column ${column + 1} of a table`);
    if (mayAlign && typeof shown === 'string' && look.style.textAlign === 'decimal') {
      box = new DecimalBox(
        box,
        new Paragraph(decimalTail(shown, scope.text.lang), scope.text),
        this.decimals(column),
      );
    }
    if (!inner) return box;
    const content = box;
    const wrapper = new Box({
      type: 'content',
      style: inner,
      name: () => `${name()}, column ${column + 1}`,
      content: () => new Stack([content]),
    });
    return new Stack([buildBox(wrapper, scope)]);
  }
}

function display(value: unknown): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? String(withoutNoise(value)) : value;
  if (typeof value === 'boolean' || typeof value === 'bigint') return String(value);
  if (!(value instanceof Date) || Number.isNaN(value.getTime())) return value;
  return value
    .toISOString()
    .replace('T00:00:00.000Z', '')
    .replace(/T(.{8}).*/, ' $1');
}

function cellElement(
  role: RowSource['role'],
  asked: string | undefined,
  colSpan: number,
  rowSpan: number,
): Element {
  const heads = asked === 'TH' || (asked !== 'TD' && (role === 'header' || role === 'group'));
  if (!heads && colSpan === 1 && rowSpan === 1) return { type: 'cell', role: 'TD' };
  const attributes = {
    ...(heads && { Scope: role === 'header' ? 'Column' : 'Row' }),
    ...(colSpan > 1 && { ColSpan: colSpan }),
    ...(rowSpan > 1 && { RowSpan: 0 }),
  };
  return { type: 'cell', role: heads ? 'TH' : 'TD', attributes };
}

/** A number's text from its decimal mark on, or what follows its last digit. The language decides whether "1,234" has a fraction. */
function decimalTail(text: string, lang: string | undefined): string {
  const match = /([.,٫])(\d+)(\D*)$/.exec(text);
  const isMark =
    match &&
    (match[2].length !== 3 || match[1] === decimalMark(lang)) &&
    text.indexOf(match[1]) === match.index;
  return isMark ? match[0] : (/\d(\D*)$/.exec(text)?.[1] ?? '');
}
