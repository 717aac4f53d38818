import type { Canvas } from '../canvas/canvas.js';
import { multiply } from '../canvas/matrix.js';
import { missingClusters } from '../canvas/text.js';
import type { Context } from './context.js';
import { inkOf, inPaintOrder, setLineStyle } from './ink.js';
import { group, type Item } from './item.js';
import { boundsOf, rectangle } from './outline.js';
import { type PlacedRun, setText } from './text-layout.js';
import { about, rotation, scaling } from './transforms.js';
import type { Area } from './values.js';
import type { SvgElement } from './xml.js';

/** Glyphs stand upright where y grows upwards. */
const UPRIGHT = scaling(1, -1);

/** A `text` element, as text that can be selected and searched. */
export function textItem(element: SvgElement, context: Context): Item | undefined {
  const { fonts } = context.job;
  if (!fonts) {
    context.unsupported('text in a document that has no fonts');
    return undefined;
  }
  const runs = setText(element, context, fonts);
  let area: Area | undefined;
  const bounds = (): Area => {
    area ??= boundsOf(runs.flatMap((run) => rectangle(areaOf(run))));
    return area;
  };
  const layers = runs.flatMap((run) =>
    inPaintOrder(layer('fill', run, bounds), layer('stroke', run, bounds), run.context),
  );
  return { ...group(layers), bounds };
}

function layer(target: 'fill' | 'stroke', placed: PlacedRun, bounds: () => Area): Item | undefined {
  const { run, x, y, rotate, context } = placed;
  const ink = inkOf(target, bounds, UPRIGHT, context);
  if (!ink) return undefined;
  if (ink.pattern) context.unsupported('a pattern on text');
  const paint = ink.paint ?? 'black';
  return {
    flat: true,
    bounds,
    paint(canvas, matrix, opacity) {
      canvas.save().opacity(ink.opacity * opacity);
      canvas.transform(multiply(about(rotation(-rotate), x, -y), multiply(UPRIGHT, matrix)));
      for (const cluster of missingClusters(run)) canvas.resources.reportMissing(cluster);
      if (target === 'stroke') setLineStyle(canvas, context).strokeColor(paint).glyphs(run, x, -y, 'stroke');
      else decorate(canvas.fillColor(paint).glyphs(run, x, -y), placed);
      canvas.restore();
    },
  };
}

function decorate(canvas: Canvas, { run: { font, size }, x, y, width, context }: PlacedRun): void {
  const { underlinePosition, strikePosition, ascent, underlineThickness } = font.metrics;
  const lines = { underline: underlinePosition, 'line-through': strikePosition, overline: ascent };
  for (const [name, height] of Object.entries(lines)) {
    if (!context.style['text-decoration']?.includes(name)) continue;
    canvas.rect(x, (height * size) / 1000 - y, width, (-underlineThickness * size) / 1000).fill();
  }
}

function areaOf({ run: { font, size }, x, y, width }: PlacedRun): Area {
  const { ascent, descent } = font.metrics;
  return { x, y: y - (ascent * size) / 1000, width, height: ((ascent - descent) * size) / 1000 };
}
