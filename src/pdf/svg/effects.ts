import { IDENTITY, type Matrix } from '../canvas/matrix.js';
import { BLEND_MODES } from '../canvas/state.js';
import type { Context } from './context.js';
import { clipped, cropped, group, type Item, isolated, moved } from './item.js';
import { about, parseTransform, unitTo } from './transforms.js';
import { type Area, parseFraction, parseLength } from './values.js';
import { childrenOf, type SvgElement } from './xml.js';

const NO_AREA: Area = { x: 0, y: 0, width: 0, height: 0 };
const ORIGIN_WORDS = new Map(
  Object.entries({ left: '0', top: '0', center: '50%', right: '100%', bottom: '100%' }),
);

/** An element's content with its clip path, mask, opacity and transformation, in that order (SVG 2, 3.4). */
export function withEffects(content: Item, context: Context): Item {
  const { style } = context;
  if (style.filter && style.filter !== 'none') context.unsupported('a filter');
  let item = withClipPath(content, context);
  if (!context.clipping) item = withOpacity(withMask(item, context), context);
  return moved(item, transformOf(content, context));
}

export function contentOf(element: SvgElement, context: Context): Item {
  return group(childrenOf(element).map((child) => context.job.build(child, context)));
}

/** The area that `x`, `y`, `width` and `height` give: as fractions of `box`, or without one as lengths. */
export function regionOf(
  attributes: SvgElement['attributes'],
  box: Area | undefined,
  context: Context,
): Area {
  const [x, width] = [attributes.x, attributes.width].map(
    (text) => (box ? parseLength(text, 1) : context.length(text, 'x')) ?? 0,
  );
  const [y, height] = [attributes.y, attributes.height].map(
    (text) => (box ? parseLength(text, 1) : context.length(text, 'y')) ?? 0,
  );
  if (!box) return { x, y, width, height };
  return {
    x: box.x + x * box.width,
    y: box.y + y * box.height,
    width: width * box.width,
    height: height * box.height,
  };
}

function transformOf(content: Item, context: Context): Matrix {
  const { transform, 'transform-origin': origin, 'transform-box': reference } = context.style;
  const matrix = parseTransform(transform);
  const ownBox = reference === 'fill-box';
  if (!transform || !(origin || ownBox)) return matrix;
  const box = ownBox ? (content.bounds() ?? NO_AREA) : { ...NO_AREA, ...context.viewport };
  const words = [...(origin ?? '0 0').split(/\s+/), 'center'].slice(0, 2);
  if (/top|bottom/.test(words[0]) || /left|right/.test(words[1])) words.reverse();
  const [x, y] = words.map(
    (word, axis) => parseLength(ORIGIN_WORDS.get(word) ?? word, axis ? box.height : box.width) ?? 0,
  );
  return about(matrix, box.x + x, box.y + y);
}

function withClipPath(item: Item, context: Context): Item {
  const element = context.target(context.style['clip-path']);
  if (element?.name !== 'clipPath') return item;
  const inner = context.visit(element);
  const relative = element.attributes.clipPathUnits === 'objectBoundingBox';
  const content = moved(contentOf(element, inner), relative ? unitTo(item.bounds() ?? NO_AREA) : IDENTITY);
  const clip = moved(content, parseTransform(inner.style.transform));
  // PDF clips to one path, and cannot form the union of several.
  return withClipPath(clip.shape ? clipped(item, clip.shape()) : masked(item, clip, 'Alpha', context), inner);
}

function withMask(item: Item, context: Context): Item {
  const element = context.target(context.style.mask);
  if (element?.name !== 'mask') return item;
  const { attributes } = element;
  const inner = context.visit(element);
  const box = item.bounds() ?? NO_AREA;
  const region = regionOf(
    { x: '-10%', y: '-10%', width: '120%', height: '120%', ...attributes },
    attributes.maskUnits === 'userSpaceOnUse' ? undefined : box,
    inner,
  );
  const content = moved(
    contentOf(element, inner),
    attributes.maskContentUnits === 'objectBoundingBox' ? unitTo(box) : IDENTITY,
  );
  return cropped(
    masked(item, content, inner.style['mask-type'] === 'alpha' ? 'Alpha' : 'Luminosity', context),
    region,
  );
}

function masked(item: Item, mask: Item, by: 'Alpha' | 'Luminosity', { job: { surface } }: Context): Item {
  return {
    bounds: item.bounds,
    paint(canvas, matrix) {
      canvas.save().softMask(isolated(mask, matrix, surface), by);
      canvas.form(isolated(item, matrix, surface), 0, 0).restore();
    },
  };
}

function withOpacity(item: Item, { style, job: { surface } }: Context): Item {
  const own = parseFraction(style.opacity);
  const blend = BLEND_MODES.find((mode) => mode === style['mix-blend-mode']) ?? 'normal';
  if (own === 1 && blend === 'normal') return item;
  return {
    flat: true,
    bounds: item.bounds,
    paint(canvas, matrix, outer) {
      if (own === 0) return;
      if (item.flat && blend === 'normal') item.paint(canvas, matrix, own * outer);
      else
        canvas
          .save()
          .opacity(own * outer)
          .blendMode(blend)
          .form(isolated(item, matrix, surface), 0, 0)
          .restore();
    },
  };
}
