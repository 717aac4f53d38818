import type { Drawing } from '../../layout/boxes/drawn.js';
import type { Role } from '../../layout/tagging/roles.js';
import type { ColorInput } from '../../pdf/canvas/color.js';
import type { TextStyle } from './text-properties.js';

/** A number of points, or a string in `pt`, `mm`, `cm`, `in`, `em` or `%`. */
export type Length = number | string;

/** One value for all sides, up to four in CSS order, or some by name. */
export type Sides<T> =
  T | readonly T[] | { readonly top?: T; readonly right?: T; readonly bottom?: T; readonly left?: T };

/** A width, or a line in full. It is solid, 1 pt wide and of the text's colour unless it says otherwise. */
export type Border =
  | Length
  | {
      readonly width?: Length;
      readonly color?: ColorInput;
      readonly style?: 'solid' | 'dashed' | 'dotted' | 'none';
    };

/** Where a page or a column must or must not end. `left` and `right` add a blank page if need be. */
export type Break = 'auto' | 'avoid' | 'page' | 'column' | 'left' | 'right';

/** What a span takes: the text properties, and a few that any box has. */
export interface SpanStyle extends TextStyle {
  /** Named styles to start from; later ones win, and the properties given here win over all. */
  readonly style?: string | readonly string[];
  readonly background?: ColorInput;
  /** A URL, or `#` and the `id` of a box. */
  readonly link?: string;
  /** A name that links and references can lead to. */
  readonly id?: string;
  /** What it shows, in words, for people who cannot see it. An empty one marks a picture as decoration. */
  readonly alt?: string;
  /** What it is in a tagged PDF, in place of what its builder makes it. */
  readonly role?: Role;
  /** `sub` and `super` set text small and off the baseline. The others place content in a cell or a taller box, or a box in its line. */
  readonly verticalAlign?: 'baseline' | 'top' | 'middle' | 'bottom' | 'sub' | 'super';
}

/** What every box takes. Text properties pass down to all that it holds. */
export interface Style extends SpanStyle {
  /** It includes padding and border. `auto` fills the container; `fit-content` is as wide as the content. */
  readonly width?: Length;
  /** It includes padding and border. A box with a height never splits. */
  readonly height?: Length;
  readonly minWidth?: Length;
  readonly maxWidth?: Length;
  readonly minHeight?: Length;
  /** With `content-box`, sizes leave out padding and border. */
  readonly boxSizing?: 'border-box' | 'content-box';
  /** What becomes of content that is taller than the box's `height`. */
  readonly overflow?: 'error' | 'clip';

  /** Margins between siblings collapse to the larger, and vanish where a page happens to end. */
  readonly margin?: Sides<Length | 'auto'>;
  readonly marginTop?: Length | 'auto';
  readonly marginRight?: Length | 'auto';
  readonly marginBottom?: Length | 'auto';
  readonly marginLeft?: Length | 'auto';
  /** Spacing that counts only between siblings. A margin on the same side takes its place. */
  readonly spaceBefore?: Length;
  readonly spaceAfter?: Length;
  readonly padding?: Sides<Length>;
  readonly paddingTop?: Length;
  readonly paddingRight?: Length;
  readonly paddingBottom?: Length;
  readonly paddingLeft?: Length;
  readonly border?: Sides<Border>;
  readonly borderTop?: Border;
  readonly borderRight?: Border;
  readonly borderBottom?: Border;
  readonly borderLeft?: Border;
  /** One radius, or up to four in CSS order from the top left. */
  readonly borderRadius?: Length | readonly Length[];
  /** With `clone`, each piece of a split box has a top and a bottom border. */
  readonly boxDecorationBreak?: 'slice' | 'clone';
  /** From 0 to 1, for all that the box draws. */
  readonly opacity?: number;
  /** The name of a layer that readers can switch off. The composer's `layers` sets it up. */
  readonly layer?: string;
  /** Draws over the background and under the content, on each piece. */
  readonly underlay?: Drawing;
  /** Draws over everything, on each piece. */
  readonly overlay?: Drawing;

  /** Where a box that is narrower than its container goes. */
  readonly align?: 'start' | 'end' | 'left' | 'center' | 'right';
  /** Moves the box down into what is left of its frame: `bottom` sets it at the foot of the page. */
  readonly frameAlign?: 'top' | 'middle' | 'bottom';
  /** Sets the box at one side, and lets what follows flow round it. */
  readonly float?: 'none' | 'left' | 'right';
  /** Starts below the floats on a side. */
  readonly clear?: 'none' | 'left' | 'right' | 'both';
  /** With `absolute`, the box leaves the flow, and `top`, `right`, `bottom` and `left` place it on the page. */
  readonly position?: 'static' | 'absolute';
  readonly top?: Length;
  readonly right?: Length;
  readonly bottom?: Length;
  readonly left?: Length;
  /** Degrees clockwise. The box takes the room of its upright bounds. */
  readonly rotate?: number;

  /** Keeps the box on one page. One that no page can hold is split, with a warning. */
  readonly keepTogether?: boolean;
  /** Keeps the box's end on the page where the next box starts. */
  readonly keepWithNext?: boolean;
  readonly breakBefore?: Break;
  readonly breakAfter?: Break;
  /** With `all`, a box inside `columns` spans them. */
  readonly columnSpan?: 'none' | 'all';

  /** In `flex`: its share of the spare room. */
  readonly flexGrow?: number;
  /** In `flex`: how readily it gives up room. The default is 1. */
  readonly flexShrink?: number;
  /** In `flex`: the size that it grows or shrinks from. */
  readonly flexBasis?: Length;
  /** In `flex`: short for that `flexGrow` and a `flexBasis` of 0. */
  readonly flex?: number;
  /** In `flex`: overrides the container's `alignItems`. */
  readonly alignSelf?: 'stretch' | 'start' | 'center' | 'end' | 'baseline' | 'flex-start' | 'flex-end';
}

/** A named style. */
export interface StyleDefinition extends Style {
  /** The named style that it starts from. */
  readonly base?: string;
}
