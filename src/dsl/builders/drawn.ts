import { type Drawing, type DrawingArea, DrawnBox, PointBox } from '../../layout/boxes/drawn.js';
import type { Graphic, Rect } from '../../layout/fragment.js';
import { toPoints } from '../../layout/length.js';
import { QuoinError } from '../../pdf/base/errors.js';
import type { Canvas } from '../../pdf/canvas/canvas.js';
import { Form } from '../../pdf/canvas/form.js';
import { parseValue } from '../../pdf/options/parse.js';
import { boolean, callback } from '../../pdf/options/values.js';
import { inFont } from '../style/box-model.js';
import { positivePoints } from '../style/lengths.js';
import { BuilderOptions } from '../style/properties.js';
import type { Length, Style } from '../style/types.js';
import { Box } from '../tree/nodes.js';
import { bareBox } from './breaks.js';
import { customBuilder } from './custom.js';

/** The options of `box`, beside any style property. */
export interface BoxOptions extends Style {
  /** Draws inside the padding. A box that draws and has no `height` takes the rest of the page. */
  readonly draw?: Drawing;
  /** Lets a page break cut the drawing. `height` is then the drawing's own, and `draw` runs for each slice. */
  readonly split?: boolean;
}

/** A point in the flow, on the page's canvas: the origin is the page's bottom left corner, and y grows upwards. */
export interface FlowPoint {
  readonly canvas: Canvas;
  readonly page: {
    readonly number: number;
    readonly label: string;
    readonly width: number;
    readonly height: number;
  };
  /** The page's body; `x` and `y` are its bottom left corner. */
  readonly frame: Rect;
  /** The top left corner of where the next box would go. */
  readonly x: number;
  readonly y: number;
}

export const BOX_OPTIONS = new BuilderOptions({ draw: callback<Drawing>(), split: boolean });

/** A box that you draw, or one that only has a size and a look. With a name, a box of a type from `defineBox`. */
export function box(options: BoxOptions): Box;
export function box(type: string, props?: unknown, style?: Style): Box;
export function box(options: BoxOptions | string, props?: unknown, customStyle?: Style): Box {
  if (typeof options === 'string') return customBuilder(options)(props as never, customStyle);
  const name = (): string => 'a drawn box';
  const {
    options: { draw, split },
    style,
  } = BOX_OPTIONS.parse(options, name);
  const { height, ...unsized } = style;
  if (split && (typeof height !== 'object' || height.unit === '%')) {
    throw new QuoinError(
      'bad-value',
      'A drawn box that may split has no fixed height.',
      'Give it a height in points.',
    );
  }
  return new Box({
    type: 'box',
    role: draw && 'Figure',
    name,
    style: split ? unsized : style,
    content({ text }) {
      if (split && typeof height === 'object')
        return new DrawnBox(draw && inFont(draw, text), false, toPoints(height, text.fontSize, 0));
      return draw ? new DrawnBox(inFont(draw, text), false) : new PointBox({});
    },
  });
}

/** Draws on the page that the flow has reached, and takes no room. */
export function draw(drawing: (point: FlowPoint) => unknown): Box {
  parseValue(callback(), drawing, 'the drawing', () => 'draw');
  return bareBox('draw', ({ text }) => {
    const paint: Graphic['draw'] = (_, { x, y }, page) => {
      const { number, label, width, height, frame } = page.layout;
      const body = { ...frame, y: height - frame.y - frame.height };
      page.drawLater((canvas) =>
        inFont(drawing, text)({ canvas, page: { number, label, width, height }, frame: body, x, y }),
      );
    };
    return new PointBox({
      items: [{ kind: 'graphic', x: 0, y: 0, width: 0, height: 0, decoration: true, draw: paint }],
    });
  });
}

/** A drawing that a file stores once, however often it is placed: as a box, through `image`, or by `canvas.form`. */
export function stamp(
  width: Length,
  height: Length,
  drawing: (area: Omit<DrawingArea, 'page'>) => void,
): Form {
  const where = (): string => 'a stamp';
  const size = {
    width: parseValue(positivePoints, width, 'width', where),
    height: parseValue(positivePoints, height, 'height', where),
  };
  parseValue(callback(), drawing, 'the drawing', where);
  return new Form(size.width, size.height, (canvas) => drawing({ canvas, ...size }));
}
