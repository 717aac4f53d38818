import { mapSides } from '../../layout/fragment.js';
import { resolve, toPoints } from '../../layout/length.js';
import type { CellStyle } from '../../layout/table/model.js';
import type { TextStyle } from '../../layout/text/style.js';
import { BoundedCache } from '../../pdf/base/bounded-cache.js';
import { bordersOf, breaksOf, paddingOf, verticalShare } from '../style/box-model.js';
import { warnOfIdleCellOptions } from '../style/idle-options.js';
import type { Declarations } from '../style/properties.js';
import type { Scope } from '../tree/scope.js';

/** Styles that come from data could be without end. */
const CACHED_VARIANTS = 128;

/** These need a box of their own round the cell's content. */
const INNER_PROPERTIES = ['id', 'link', 'alt', 'opacity', 'layer', 'underlay', 'overlay', 'rotate'] as const;

const SIGNED_NUMBER = /^[-+−]\p{Sc}?\d[\d.,\u00a0\u202f]*%?$/u;
const MIRRORED: Partial<Record<TextStyle['textAlign'], 'left' | 'right'>> = {
  start: 'right',
  justify: 'right',
  end: 'left',
};

/** A cell's style, resolved once for all the cells that share it. */
export class Look {
  readonly scope: Scope;
  readonly cell: CellStyle;
  readonly inner: Declarations | undefined;
  readonly breaks: ReturnType<typeof breaksOf>;
  #leftToRight: TextStyle | undefined;
  #variants: BoundedCache<unknown, Look> | undefined;

  constructor(
    private readonly table: Scope,
    readonly style: Declarations,
  ) {
    warnOfIdleCellOptions(style, table.document.warn);
    // A cell fills its column, so `align` can only mean its content.
    const text = table.document.styles.text(
      table.text,
      style.align ? { ...style, textAlign: style.align } : style,
    );
    this.scope = { ...table, text };
    const border = bordersOf(style, text);
    const padding = mapSides(paddingOf(style, text), (side) => resolve(side, text.fontSize));
    const half = mapSides(border, (side) => (side?.width ?? 0) / 2);
    const least = style.minHeight ?? (typeof style.height === 'object' ? style.height : undefined);
    this.cell = {
      inset: {
        top: padding.top + half.top,
        right: padding.right + half.right,
        bottom: padding.bottom + half.bottom,
        left: padding.left + half.left,
      },
      border,
      background: style.background,
      layer: style.layer,
      verticalAlign: verticalShare(style.verticalAlign),
      minHeight: least ? toPoints(least, text.fontSize, 0) : 0,
    };
    this.breaks = breaksOf(style, false);
    const inner = INNER_PROPERTIES.filter((name) => style[name] !== undefined);
    this.inner = inner.length > 0 ? Object.fromEntries(inner.map((name) => [name, style[name]])) : undefined;
    // Turned content is only as wide as its bounds, so the cell's alignment has to place it.
    if (style.rotate && text.textAlign !== 'justify') this.inner = { ...this.inner, align: text.textAlign };
  }

  /** The style for a cell's text. Right to left, the bidirectional algorithm would show -3 as 3-. */
  styleOf(content: string): TextStyle {
    const { text, document } = this.scope;
    if (text.direction === 'ltr' || !SIGNED_NUMBER.test(content)) return text;
    const textAlign = MIRRORED[text.textAlign] ?? text.textAlign;
    this.#leftToRight ??= document.styles.text(text, { direction: 'ltr', textAlign });
    return this.#leftToRight;
  }

  /** This look with a style laid over it that lasts as long as the table. */
  with(style: Declarations | undefined, where: () => string): Look {
    return style ? this.#variant(style, style, where) : this;
  }

  /** The same for a style made for one row or cell: equal ones share a look. */
  withEqual(style: Declarations | undefined, where: () => string): Look {
    if (!style) return this;
    return this.#variant(style.underlay || style.overlay ? style : JSON.stringify(style), style, where);
  }

  #variant(key: unknown, style: Declarations, where: () => string): Look {
    this.#variants ??= new BoundedCache(CACHED_VARIANTS);
    return this.#variants.get(key, () => {
      const merged = this.table.document.styles.cascade(this.style, style, where);
      return merged === this.style ? this : new Look(this.table, merged);
    });
  }
}
