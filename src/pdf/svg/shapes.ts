import { Gradient } from '../canvas/gradient.js';
import { IDENTITY } from '../canvas/matrix.js';
import type { Context } from './context.js';
import { contentOf } from './effects.js';
import { type Ink, inkOf, inPaintOrder, setLineStyle, strokeWidth } from './ink.js';
import { clipped, cropped, group, type Item, moved, type Shape } from './item.js';
import { boundsOf, type Outline, outlineOf, trace, transformed } from './outline.js';
import { patternOver } from './patterns.js';
import { chain, fitViewBox, rotation, scaling, translation } from './transforms.js';
import { type Area, PIXEL, parseNumbers, parseViewBox } from './values.js';
import type { SvgElement } from './xml.js';

/** A path or a basic shape, with its fill, stroke and markers. */
export function shapeItem(element: SvgElement, context: Context): Item | undefined {
  const outline = outlineOf(element, context);
  if (outline.length === 0) return undefined;
  context.spend(outline.length);
  const rule =
    context.style[context.clipping ? 'clip-rule' : 'fill-rule'] === 'evenodd' ? 'evenodd' : 'nonzero';
  const shape: Shape = { outline, rule };
  const bounds = (): Area => boundsOf(outline);
  // Viewers show the fill of a single line as a hairline.
  const encloses = outline.some(
    ({ kind }, at) => kind === 'C' || (kind === 'L' && outline[at - 1].kind === 'L'),
  );
  const fill = encloses ? inkOf('fill', bounds, IDENTITY, context) : undefined;
  const stroke = inkOf('stroke', bounds, IDENTITY, context);
  const layers = inPaintOrder(
    fill && filled(shape, fill, context),
    stroke && stroked(outline, stroke, context),
    context,
  );
  const marked = !context.clipping && /^(path|line|poly)/.test(element.name);
  return {
    ...group([...layers, ...(marked ? markers(outline, context) : [])]),
    bounds,
    shape: fill && (() => shape),
  };
}

function filled(shape: Shape, { paint, pattern, opacity: own }: Ink, context: Context): Item | undefined {
  const { outline, rule } = shape;
  const tiles = pattern && patternOver(pattern, boundsOf(outline), context);
  const inside = tiles && clipped(tiles, shape);
  return {
    flat: true,
    bounds: () => undefined,
    paint(canvas, matrix, opacity) {
      inside?.paint(canvas, matrix, own * opacity);
      if (!paint) return;
      canvas
        .save()
        .fillColor(paint)
        .opacity(own * opacity);
      if (paint instanceof Gradient) trace(canvas.transform(matrix), outline);
      else trace(canvas, transformed(outline, matrix));
      canvas.fill(rule).restore();
    },
  };
}

function stroked(outline: Outline, { paint, opacity: own }: Ink, context: Context): Item | undefined {
  if (!paint) {
    context.unsupported('a pattern on a stroke');
    return undefined;
  }
  const unscaled = context.style['vector-effect'] === 'non-scaling-stroke' && !(paint instanceof Gradient);
  return {
    flat: true,
    bounds: () => undefined,
    paint(canvas, matrix, opacity) {
      canvas
        .save()
        .strokeColor(paint)
        .opacity(own * opacity);
      if (unscaled) trace(setLineStyle(canvas, context, PIXEL), transformed(outline, matrix));
      else trace(setLineStyle(canvas.transform(matrix), context), outline);
      canvas.stroke().restore();
    },
  };
}

function markers(outline: Outline, context: Context): (Item | undefined)[] {
  const [start, mid, end] = ['start', 'mid', 'end'].map((place) =>
    context.target(context.style[`marker-${place}`]),
  );
  if (!(start || mid || end)) return [];
  return outline.map(({ points }, index) => {
    const element = index === 0 ? start : index === outline.length - 1 ? end : mid;
    if (element?.name !== 'marker') return undefined;
    const { orient = '0', markerUnits } = element.attributes;
    const turned = orient === 'auto-start-reverse' && index === 0 ? 180 : 0;
    const angle = orient.startsWith('auto')
      ? headingAt(outline, index) + turned
      : (parseNumbers(orient)[0] ?? 0);
    const scale = scaling(markerUnits === 'userSpaceOnUse' ? 1 : strokeWidth(context));
    const at = translation(points[points.length - 2], points[points.length - 1]);
    return moved(markerItem(element, context.visit(element)), chain(scale, rotation(angle), at));
  });
}

/** With its reference point at the origin. */
function markerItem(element: SvgElement, context: Context): Item {
  const { markerWidth, markerHeight, refX, refY, viewBox, preserveAspectRatio } = element.attributes;
  const port = {
    x: 0,
    y: 0,
    width: context.length(markerWidth, 'x') ?? 3,
    height: context.length(markerHeight, 'y') ?? 3,
  };
  const box = parseViewBox(viewBox);
  const fit = box ? fitViewBox(box, port, preserveAspectRatio) : IDENTITY;
  const content = moved(contentOf(element, context.within(box ?? port)), fit);
  const [x, y] = [
    (context.length(refX, 'x') ?? 0) * fit[0] + fit[4],
    (context.length(refY, 'y') ?? 0) * fit[3] + fit[5],
  ];
  return moved(context.style.overflow === 'visible' ? content : cropped(content, port), translation(-x, -y));
}

/** In degrees: halfway between the way into a vertex and the way out of it. */
function headingAt(outline: Outline, index: number): number {
  const { kind, points } = outline[index];
  const [x, y] = points.slice(-2);
  const before = kind === 'M' ? [] : [...outline[index - 1].points.slice(-2), ...points];
  const after = outline[index + 1]?.kind === 'M' ? [] : (outline[index + 1]?.points ?? []);
  const away = (list: readonly number[]): [number, number][] =>
    list.flatMap((px, at): [number, number][] => {
      const distance = at % 2 ? 0 : Math.hypot(px - x, list[at + 1] - y);
      return distance > 0 ? [[(px - x) / distance, (list[at + 1] - y) / distance]] : [];
    });
  const [back, ahead] = [away(before).at(-1) ?? [0, 0], away(after)[0] ?? [0, 0]];
  return (Math.atan2(ahead[1] - back[1], ahead[0] - back[0]) * 180) / Math.PI;
}
