import {
  type Box,
  box,
  cell,
  columnBreak,
  columns,
  defineBox,
  field,
  flex,
  heading,
  image,
  list,
  pageBreak,
  rule,
  type Style,
  spacer,
  span,
  stack,
  stamp,
  table,
  text,
} from 'quoin';

const picture = stamp(40, 30, ({ canvas }) => void canvas.rect(0, 0, 40, 30).fill());
const ladder = defineBox<number>('ladder', {
  layout(rungs, { height, from }) {
    const count = Math.min(rungs - from, Math.floor(height / 8));
    return {
      height: 8 * Math.max(1, count),
      draw: () => {},
      next: from + count < rungs ? from + count : undefined,
    };
  },
});

/** A random tree of every box type. Each word is unique, and words that must be read in order share a flow. */
export class RandomTree {
  /** Each word's flows, from the outermost: a cell or a flex item starts one. */
  readonly words = new Map<string, readonly number[]>();
  #state: number;
  #flows = 0;

  /** With `printable`, every word is one letter of the default font. */
  constructor(
    seed: number,
    private readonly printable = false,
  ) {
    this.#state = seed >>> 0;
  }

  int(bound: number): number {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * bound);
  }

  pick<const T>(...choices: T[]): T {
    return choices[this.int(choices.length)];
  }

  chance(percent: number): boolean {
    return this.int(100) < percent;
  }

  /** `width` is about what the boxes will have, so that the tree asks for nothing impossible. */
  boxes(width: number, depth = 0, flow: readonly number[] = [0]): Box[] {
    return Array.from({ length: 1 + this.int(depth === 0 ? 8 : 3) }, () => this.#box(width, depth, flow));
  }

  #words(most: number, flow: readonly number[]): string {
    return Array.from({ length: 1 + this.int(most) }, () => {
      // One character, so that no line can break inside it.
      const word = String.fromCodePoint(0x4e00 + this.words.size);
      this.words.set(word, flow);
      return this.printable ? 'n' : word;
    }).join(this.pick(' ', ' ', ' ', '\n'));
  }

  #style(width: number): Style {
    if (this.chance(50)) return {};
    const sized = width > 120 && this.chance(25);
    return {
      ...(this.chance(30) && { padding: this.int(4), border: this.pick(0, 0.5, 1), background: '#eee' }),
      ...(this.chance(30) && { margin: [this.int(12), this.int(4)] }),
      ...(sized && {
        width: '70%',
        ...this.pick({ align: 'center' }, { float: 'left' }, { float: 'right' }),
      }),
      keepTogether: this.chance(20),
      keepWithNext: this.chance(20),
      ...(this.chance(5) && { clear: 'both' }),
      ...(this.chance(6) && { columnSpan: 'all' }),
      ...(this.chance(3) && { breakBefore: this.pick('page', 'column', 'avoid') }),
      ...(this.chance(2) && { frameAlign: 'bottom' }),
      ...(this.chance(5) && { direction: 'rtl' }),
    };
  }

  #box(outer: number, depth: number, flow: readonly number[]): Box {
    const style = this.#style(outer);
    const width = (style.width ? 0.7 * outer - 12 : outer) - 16;
    const kind = this.int(depth < 4 && width > 110 ? 14 : 8);
    const inner = (share: number, own = flow): Box[] => this.boxes(share, depth + 1, own);
    if (kind < 3)
      return text(this.#words(this.pick(3, 30, 120), flow), {
        ...style,
        textAlign: this.pick('left', 'justify', 'right'),
      });
    if (kind === 3)
      return text(
        [
          this.#words(9, flow),
          ' ',
          span(this.#words(9, flow), { fontSize: 14 }),
          image(picture, { height: 9, alt: 'A block' }),
        ],
        style,
      );
    if (kind === 4) return heading(this.#words(5, flow), { fontSize: 12, ...style });
    if (kind === 5)
      return this.pick(
        image(picture, { alt: 'A block', ...style }),
        box({ height: 20, draw: () => {}, alt: '' }),
        field('remark', { tooltip: 'Remark' }),
        ladder(1 + this.int(40), { alt: 'A ladder', ...style }),
      );
    if (kind === 6)
      return this.pick(rule(), spacer(this.int(60)), spacer(4), rule(), pageBreak(), columnBreak());
    if (kind === 7) return text(this.#words(4, flow), style);
    if (kind === 8) return stack(this.chance(30) ? trickle(inner(width)) : inner(width), style);
    if (kind === 9)
      return list(
        Array.from({ length: 1 + this.int(4) }, () => inner(width - 24)),
        { ...style, marker: this.pick('disc', 'decimal') },
      );
    if (kind === 10) return columns(inner(width / 2 - 6), { ...style, gap: 8, balance: this.chance(70) });
    if (kind === 11) {
      const items = Array.from({ length: 2 }, () =>
        stack(inner(width / 2 - 6, [...flow, ++this.#flows]), { width: '48%' }),
      );
      return flex(items, {
        ...style,
        gap: 2,
        flexWrap: this.chance(50),
        alignItems: this.pick('stretch', 'center', 'end'),
      });
    }
    return this.#table(width, depth, flow, style);
  }

  #table(width: number, depth: number, flow: readonly number[], style: Style): Box {
    const count = width > 220 ? 3 : 2;
    const header = this.chance(50)
      ? [Array.from({ length: count }, () => this.#words(1, [...flow, ++this.#flows]))]
      : undefined;
    const covered = new Array(count).fill(0);
    const rows = Array.from({ length: this.int(this.pick(4, 4, 25)) }, (_, row) => {
      const cells = [];
      for (let column = 0; column < count; column++) {
        if (covered[column] > row) continue;
        const own = [...flow, ++this.#flows];
        const colSpan = column + 1 < count && covered[column + 1] <= row && this.chance(10) ? 2 : 1;
        const rowSpan = this.chance(12) ? 2 + this.int(6) : 1;
        const content = this.chance(15)
          ? this.boxes(width / count - 14, depth + 2, own)
          : this.#words(this.pick(2, 2, 25), own);
        cells.push(
          cell(content, {
            colSpan,
            rowSpan,
            keepTogether: this.chance(8),
            verticalAlign: this.pick('top', 'middle'),
          }),
        );
        covered.fill(row + rowSpan, column, column + colSpan);
        column += colSpan - 1;
      }
      return cells;
    });
    const widths = Array.from({ length: count }, () => '1fr');
    return table({
      ...style,
      header,
      rows: this.chance(30) ? trickle(rows) : rows,
      columns: this.chance(50) ? widths : widths.fill('auto', 1),
    });
  }
}

/** An async iterable that can be read more than once. */
function trickle<T>(values: readonly T[]): AsyncIterable<T> {
  return {
    async *[Symbol.asyncIterator]() {
      yield* values;
    },
  };
}
