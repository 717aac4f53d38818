import { CustomBox, type CustomPiece, type CustomRoom } from '../../layout/boxes/custom.js';
import { type Drawing, type DrawingArea, DrawnBox, PointBox } from '../../layout/boxes/drawn.js';
import type { Graphic, Rect } from '../../layout/fragment.js';
import { toPoints } from '../../layout/length.js';
import { QuoinError, quote } from '../../pdf/base/errors.js';
import { suggest } from '../../pdf/base/suggest.js';
import type { Canvas } from '../../pdf/canvas/canvas.js';
import { Form } from '../../pdf/canvas/form.js';
import { parseOptions, parseValue } from '../../pdf/options/parse.js';
import { boolean, callback, name as nonEmpty } from '../../pdf/options/values.js';
import { hasShell, inFont } from '../style/box-model.js';
import { points, positivePoints } from '../style/lengths.js';
import { BuilderOptions, parseStyle } from '../style/properties.js';
import type { Length, Style } from '../style/types.js';
import { buildStack } from '../tree/content.js';
import { Box, type Children } from '../tree/nodes.js';
import { bareBox } from './breaks.js';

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

/** A box type that measures, splits and draws itself. */
export interface BoxDefinition<Props> {
  /** Says what goes in the room that is offered. It is called many times, so it must have no effects. */
  readonly layout: (props: Props, room: CustomRoom) => CustomPiece;
  /** The width that it wants from an automatic column, a float or a line of text. The default is 100. */
  readonly preferredWidth?: Length;
}

export const BOX_OPTIONS = new BuilderOptions({ draw: callback<Drawing>(), split: boolean });

const customBoxes = new Map<string, (props: never, style?: Style) => Box>();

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

/**
 * Makes a builder for a box type of your own, and registers it for `box(name, props)` and templates.
 * The definition is a function from props to other boxes, or an object that lays itself out.
 */
export function defineBox<Props = void>(
  type: string,
  definition: ((props: Props) => Children) | BoxDefinition<Props>,
): (props: Props, style?: Style) => Box {
  const name = (): string => `the box ${quote(type)}`;
  parseValue(nonEmpty, type, 'the name', () => 'defineBox');
  const own =
    typeof definition === 'function'
      ? undefined
      : parseOptions(
          { layout: callback<BoxDefinition<Props>['layout']>(), preferredWidth: points },
          definition,
          name,
        );
  const layout = own && parseValue(callback<BoxDefinition<Props>['layout']>(), own.layout, 'layout', name);
  const builder = (props: Props, style?: Style): Box =>
    new Box({
      type,
      role: layout && 'Figure',
      name,
      style: parseStyle(style, name),
      content(scope, declared) {
        if (!layout)
          return buildStack((definition as (props: Props) => Children)(props), scope, name(), {
            open: !hasShell(declared),
          });
        const place = (room: CustomRoom): CustomPiece => {
          const piece = layout(props, room);
          return typeof piece?.draw === 'function'
            ? { ...piece, draw: inFont(piece.draw, scope.text) }
            : piece;
        };
        return new CustomBox(name, place, { min: own.preferredWidth ?? 0, max: own.preferredWidth ?? 100 });
      },
    });
  customBoxes.set(type, builder);
  return builder;
}

function customBuilder(type: string): (props: never, style?: Style) => Box {
  const builder = customBoxes.get(type);
  if (builder) return builder;
  throw new QuoinError(
    'unknown-box',
    `The box type ${quote(type)} is not defined.`,
    `${suggest(type, customBoxes.keys())} Register types with defineBox.`,
  );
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
