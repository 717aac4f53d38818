import { Form } from '../canvas/form.js';
import { IDENTITY, invert, multiply } from '../canvas/matrix.js';
import type { Context } from './context.js';
import { contentOf, regionOf } from './effects.js';
import { withTemplates } from './gradients.js';
import { type Item, isolated, isUsable, moved } from './item.js';
import { boundsOf, rectangle, transformed } from './outline.js';
import { chain, fitViewBox, parseTransform, scaling, translation } from './transforms.js';
import { type Area, parseViewBox } from './values.js';
import type { SvgElement } from './xml.js';

const MOST_TILES_A_SIDE = 2000;

/** A pattern's tiles, over all of `box`. A tile is stored once, and so is a row of them. */
export function patternOver(element: SvgElement, box: Area, context: Context): Item | undefined {
  const { attributes, holder } = withTemplates(element, context);
  const tile = regionOf(attributes, attributes.patternUnits === 'userSpaceOnUse' ? undefined : box, context);
  const { width, height } = tile;
  const toUser = parseTransform(attributes.patternTransform);
  if (!(width > 0 && height > 0 && isUsable(toUser))) return undefined;

  const reach = boundsOf(transformed(rectangle(box), invert(toUser) ?? IDENTITY));
  const x = tile.x + Math.floor((reach.x - tile.x) / width) * width;
  const y = tile.y + Math.floor((reach.y - tile.y) / height) * height;
  const [columns, rows] = [(reach.x + reach.width - x) / width, (reach.y + reach.height - y) / height].map(
    Math.ceil,
  );
  if (!(Math.min(columns, rows) > 0)) return undefined;
  if (Math.max(columns, rows) > MOST_TILES_A_SIDE) {
    context.unsupported(`a pattern of more than ${MOST_TILES_A_SIDE} tiles a side`);
    return undefined;
  }
  context.spend(columns + rows);

  const viewBox = parseViewBox(attributes.viewBox);
  const relative =
    attributes.patternContentUnits === 'objectBoundingBox' ? scaling(box.width, box.height) : IDENTITY;
  const toTile = viewBox
    ? fitViewBox(viewBox, { x: 0, y: 0, width, height }, attributes.preserveAspectRatio)
    : relative;
  const content = moved(contentOf(holder, context.visit(holder)), toTile);
  // Groups inside a tile cover the surface, so a tile is drawn at that size.
  const { surface } = context.job;
  const toSurface = scaling(surface.width / width, surface.height / height);
  const one = isolated(content, toSurface, surface);
  const row = new Form(columns * width, height, (canvas) => {
    for (let column = 0; column < columns; column++) canvas.form(one, column * width, 0, tile);
  });
  return {
    flat: true,
    bounds: () => box,
    paint(canvas, matrix, opacity) {
      canvas
        .save()
        .opacity(opacity)
        .transform(multiply(chain(translation(x, y), toUser), matrix));
      for (let index = 0; index < rows; index++) canvas.form(row, 0, index * height);
      canvas.restore();
    },
  };
}
