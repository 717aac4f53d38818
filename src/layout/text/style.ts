import { BLACK, type Color } from '../../pdf/canvas/color.js';
import type { ShapeOptions } from '../../pdf/fonts/font.js';
import type { Length } from '../length.js';

/** The properties that inherit, resolved. Boxes that change none of them share their parent's object. */
export interface TextStyle {
  /** `undefined` is the default family. */
  readonly font: string | undefined;
  readonly fontSize: number;
  readonly fontWeight: number;
  readonly italic: boolean;
  readonly fontFeatures: ShapeOptions['features'];
  readonly color: Color;
  /** In points, or in em to follow the font size. */
  readonly lineHeight: Length;
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  readonly underline: boolean;
  readonly strikethrough: boolean;
  /** Sub- and superscripts are set smaller, off the baseline. */
  readonly script: 'normal' | 'sub' | 'super';
  readonly textAlign: 'start' | 'end' | 'left' | 'center' | 'right' | 'justify';
  /** Of the first line; a negative value hangs the others instead. */
  readonly textIndent: number;
  readonly widows: number;
  readonly orphans: number;
  readonly lang: string | undefined;
  readonly direction: 'ltr' | 'rtl';
  /** The space after a paragraph that sets no margin of its own. */
  readonly paragraphSpacing: Length;
}

export const DEFAULT_TEXT_STYLE: TextStyle = {
  font: undefined,
  fontSize: 10.5,
  fontWeight: 400,
  italic: false,
  fontFeatures: undefined,
  color: BLACK,
  lineHeight: { value: 1.35, unit: 'em' },
  letterSpacing: 0,
  wordSpacing: 0,
  underline: false,
  strikethrough: false,
  script: 'normal',
  textAlign: 'start',
  textIndent: 0,
  widows: 2,
  orphans: 2,
  lang: undefined,
  direction: 'ltr',
  paragraphSpacing: { value: 0.6, unit: 'em' },
};
