import { multiply } from '../canvas/matrix.js';
import type { Context } from './context.js';
import { contentOf, regionOf, withEffects } from './effects.js';
import { cropped, type Item, moved } from './item.js';
import { shapeItem } from './shapes.js';
import { textItem } from './text.js';
import { fitViewBox, translation } from './transforms.js';
import { type Area, PIXEL, parseViewBox } from './values.js';
import { childrenOf, type SvgElement } from './xml.js';

type Builder = (element: SvgElement, context: Context) => Item | undefined;

const BUILDERS = new Map<string, Builder>(
  Object.entries({
    g: contentOf,
    a: contentOf,
    svg: nestedSvg,
    switch: firstSupported,
    use: usedItem,
    image: imageItem,
    text: textItem,
    path: shapeItem,
    rect: shapeItem,
    circle: shapeItem,
    ellipse: shapeItem,
    line: shapeItem,
    polyline: shapeItem,
    polygon: shapeItem,
  }),
);

/** These show nothing where they stand. */
const DEFINITIONS = new Set(
  'clipPath defs desc filter linearGradient marker mask metadata pattern radialGradient style symbol title view'.split(
    ' ',
  ),
);

export function buildItem(
  element: SvgElement,
  parent: Context,
  builder = BUILDERS.get(element.name),
): Item | undefined {
  if (!builder) {
    if (!DEFINITIONS.has(element.name)) parent.unsupported(`<${element.name}>`);
    return undefined;
  }
  const context = parent.enter(element);
  const content = context.style.display === 'none' ? undefined : builder(element, context);
  return content && withEffects(content, context);
}

/** The content of an `svg` or a `symbol`, fitted into its viewport. */
export function viewportItem(element: SvgElement, port: Area, context: Context): Item | undefined {
  if (!(port.width > 0 && port.height > 0)) return undefined;
  const box = parseViewBox(element.attributes.viewBox);
  const fit = box
    ? fitViewBox(box, port, element.attributes.preserveAspectRatio)
    : translation(port.x, port.y);
  const content = moved(contentOf(element, context.within(box ?? port)), fit);
  return !element.parent || /visible|auto/.test(context.style.overflow ?? '')
    ? content
    : cropped(content, port);
}

function nestedSvg(
  element: SvgElement,
  context: Context,
  size: SvgElement['attributes'] = {},
): Item | undefined {
  const { x, y, width = '100%', height = '100%' } = element.attributes;
  const port = regionOf(
    { x, y, width: size.width ?? width, height: size.height ?? height },
    undefined,
    context,
  );
  return viewportItem(element, port, context);
}

function usedItem({ attributes }: SvgElement, context: Context): Item | undefined {
  const target = context.target(attributes.href);
  if (!target) return undefined;
  const sized: Builder = (element, inner) => nestedSvg(element, inner, attributes);
  const item = buildItem(
    target,
    context,
    target.name === 'symbol' || target.name === 'svg' ? sized : undefined,
  );
  const { x, y } = regionOf(attributes, undefined, context);
  return item && moved(item, translation(x, y));
}

function firstSupported(element: SvgElement, context: Context): Item | undefined {
  const chosen = childrenOf(element).find(
    ({ name, attributes }) =>
      BUILDERS.has(name) && !attributes.requiredExtensions && !attributes.systemLanguage,
  );
  if (!chosen) context.unsupported('a <switch> with no plain choice');
  return chosen && buildItem(chosen, context);
}

function imageItem(element: SvgElement, context: Context): Item | undefined {
  const image = context.job.images.get(element);
  if (!image || context.style.visibility === 'hidden') return undefined;
  const { attributes } = element;
  const natural = { x: 0, y: 0, width: image.width / PIXEL, height: image.height / PIXEL };
  const [across, down] = [context.length(attributes.width, 'x'), context.length(attributes.height, 'y')];
  const width = across ?? (natural.width * (down ?? natural.height)) / natural.height;
  const height = down ?? (natural.height * width) / natural.width;
  if (!(width > 0 && height > 0)) return undefined;
  const port = { ...regionOf(attributes, undefined, context), width, height };
  const picture: Item = {
    flat: true,
    bounds: () => natural,
    paint(canvas, matrix, opacity) {
      canvas
        .save()
        .opacity(opacity)
        .transform(multiply([1, 0, 0, -1, 0, natural.height], matrix));
      canvas.image(image, 0, 0, natural.width, natural.height).restore();
    },
  };
  return cropped(moved(picture, fitViewBox(natural, port, attributes.preserveAspectRatio)), port);
}
