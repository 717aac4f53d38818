import type { Color } from '../../pdf/canvas/color.js';
import type { Effects, Element, Mark, Sides } from '../fragment.js';
import type { Extent } from '../length.js';
import type { BreakRule, Placement } from '../protocol.js';
import type { Borders, Radii } from './border.js';
import type { Drawing } from './drawn.js';

/** Everything that the box model adds round a box's content, resolved. */
export interface BlockStyle {
  /** For messages, such as `text "Dear customer…"`. */
  readonly name: () => string;
  readonly element: Element;
  readonly placement: Placement;
  readonly breakBefore: BreakRule | undefined;
  readonly breakAfter: BreakRule | undefined;
  readonly keepTogether: boolean;
  /** They land with the first piece. */
  readonly marks: readonly Mark[];
  /** Absent for a box that is its content and no more. */
  readonly shell: Shell | undefined;
}

/** Size, edges and paint. */
export interface Shell {
  /** `fill` takes the space; `fit` the content's widest line; `hug` whatever the content's fragment takes. */
  readonly width: Extent | 'fill' | 'fit' | 'hug';
  readonly minWidth: Extent | undefined;
  readonly maxWidth: Extent | undefined;
  /** A box with a height never splits. */
  readonly height: Extent | undefined;
  readonly minHeight: Extent | undefined;
  /** Whether sizes leave out padding and border. */
  readonly contentBox: boolean;
  readonly overflow: 'error' | 'clip';
  /** The share of the spare height that goes above the content. */
  readonly verticalAlign: number;
  readonly padding: Sides<Extent>;
  readonly border: Borders;
  readonly radii: Radii;
  /** Whether each piece of a split box is closed by its own top and bottom border. */
  readonly closePieces: boolean;
  readonly background: Color | undefined;
  readonly underlay: Drawing | undefined;
  readonly overlay: Drawing | undefined;
  readonly link: string | undefined;
  readonly effects: Effects | undefined;
}
