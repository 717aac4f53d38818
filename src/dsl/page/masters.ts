import { Stack } from '../../layout/flow/stack.js';
import { type Point, rectangle } from '../../layout/frame.js';
import { type Length, toPoints } from '../../layout/length.js';
import type { Furniture, PageMaster } from '../../layout/pages/page.js';
import type { LayoutBox } from '../../layout/protocol.js';
import { describeSize } from '../../layout/refusal.js';
import { QuoinError, quote } from '../../pdf/base/errors.js';
import { suggest } from '../../pdf/base/suggest.js';
import { parseValue } from '../../pdf/options/parse.js';
import { color } from '../../pdf/options/values.js';
import { box } from '../builders/drawn.js';
import { type ImageSource, image } from '../builders/image.js';
import { inFont } from '../style/box-model.js';
import { TEXT_PROPERTIES } from '../style/text-properties.js';
import { buildBox, cascadeOf } from '../tree/build.js';
import { buildMixed, isNothing, isText } from '../tree/content.js';
import { Box } from '../tree/nodes.js';
import type { Scope } from '../tree/scope.js';
import type { PageFurniture, PageSpec, ShapeValue } from './page-style.js';
import { PAGE_SIZES } from './sizes.js';

export const DEFAULT_PAGE_STYLE = 'default';

const DEFAULT_MARGIN = 36;
const DEFAULT_GAP = 14;
const WHOLE: Length = { value: 100, unit: '%' };

/** Resolves page styles by name, once each. */
export function pageMasters(
  specs: ReadonlyMap<string, PageSpec>,
  root: Scope,
): (name?: string) => PageMaster {
  const resolved = new Map<string, PageMaster>();
  const scope: Scope = { ...root, repeats: true, within: 'furniture' };
  const masters = (name: string = DEFAULT_PAGE_STYLE): PageMaster => {
    let master = resolved.get(name);
    if (master) return master;
    const own = specs.get(name);
    if (!own) {
      const hint = `${suggest(name, specs.keys())} Define page styles with composer.pageStyle(name, properties).`;
      throw new QuoinError('unknown-page-style', `The page style ${quote(name)} is not defined.`, hint);
    }
    const base = specs.get(DEFAULT_PAGE_STYLE);
    // A size of its own is meant as it is written, whatever the default's orientation.
    const orientation = own.orientation ?? (own.size ? undefined : base?.orientation);
    const spec = Object.assign({}, base, own, { orientation, margin: { ...base?.margin, ...own.margin } });
    master = resolveMaster(name, spec, scope, () => masters(own.next ?? name));
    resolved.set(name, master);
    return master;
  };
  return masters;
}

function resolveMaster(name: string, spec: PageSpec, scope: Scope, next: () => PageMaster): PageMaster {
  const size = spec.size ?? PAGE_SIZES.A4;
  const turned =
    Number.isFinite(size[1]) && spec.orientation === (size[0] < size[1] ? 'landscape' : 'portrait');
  const [width, height] = turned ? [size[1], size[0]] : size;
  const tall = Number.isFinite(height) ? height : width;
  const measure = (value: Length | undefined, whole: number, otherwise: number): number =>
    value ? toPoints(value, scope.text.fontSize, whole) : otherwise;
  // A label or a receipt would have little left inside the usual margins.
  const usual = Math.min(DEFAULT_MARGIN, width / 4, height / 4);
  const margin = {
    top: measure(spec.margin?.top, tall, usual),
    right: measure(spec.margin?.right, width, usual),
    bottom: measure(spec.margin?.bottom, tall, usual),
    left: measure(spec.margin?.left, width, usual),
  };
  const edges = { width: margin.left + margin.right, height: margin.top + margin.bottom };
  if (edges.width >= width || edges.height >= height) {
    const message = `The margins of the page style ${quote(name)} take ${describeSize(edges)} of a page of ${describeSize({ width, height })}.`;
    throw new QuoinError('bad-page-size', message, 'Make the margins smaller or the page larger.');
  }
  const polygon = (shape: ShapeValue): Point[] =>
    'width' in shape
      ? rectangle(
          measure(shape.x, width, 0),
          measure(shape.y, tall, 0),
          measure(shape.width, width, 0),
          measure(shape.height, tall, 0),
        )
      : shape.map(([x, y]) => [measure(x, width, 0), measure(y, tall, 0)]);
  const background = isNothing(spec.background)
    ? undefined
    : backdrop(spec.background, scope, () => `the page style ${quote(name)}`);
  return {
    width,
    height,
    bleed: spec.bleed ?? 0,
    margin,
    mirror: spec.mirrorMargins ?? false,
    outline: spec.frame && polygon(spec.frame),
    exclusions: spec.exclusions?.map(polygon) ?? [],
    header: furniture('header', spec.header, scope),
    footer: furniture('footer', spec.footer, scope),
    watermark: furniture('watermark', spec.watermark, scope),
    headerGap: measure(spec.headerGap, tall, DEFAULT_GAP),
    footerGap: measure(spec.footerGap, tall, DEFAULT_GAP),
    background,
    template: spec.template ? inFont(spec.template, scope.text) : undefined,
    next,
  };
}

function furniture(slot: string, given: PageFurniture, scope: Scope): Furniture | undefined {
  const name = (): string => `the ${slot}`;
  const { styles } = scope.document;
  const named = styles.named(slot, name);
  // This runs twice for each page, so it makes no box that would only pass a text style on.
  const textOnly = Object.keys(named).every((property) => Object.hasOwn(TEXT_PROPERTIES, property));
  const inner = textOnly && given ? { ...scope, text: styles.text(scope.text, named) } : undefined;
  const build = (content: unknown): LayoutBox | undefined => {
    if (isNothing(content)) return undefined;
    if (inner)
      return new Stack([
        content instanceof Box ? buildBox(content, inner) : buildMixed(content, inner, name()),
      ]);
    const styled = slot !== 'watermark' || isText(content);
    const wrapper = new Box({
      type: 'content',
      name,
      style: {},
      baseStyle: styled ? slot : undefined,
      content: (inner) => new Stack([buildMixed(content, inner, name())]),
    });
    return new Stack([buildBox(wrapper, scope)]);
  };
  if (typeof given === 'function') return (info) => build(given(info));
  const fixed = build(given);
  return fixed && (() => fixed);
}

/** Whether a background is something for `image` to read, and not a colour. */
function isImageSource(given: unknown): given is ImageSource {
  if (typeof given === 'string') return /^(data|file):|\.(pdf|png|jpe?g|svg)$/i.test(given);
  if (typeof given !== 'object' || given === null) return false;
  return (
    ArrayBuffer.isView(given) ||
    ['href', 'byteLength', 'arrayBuffer', 'pages', 'toImage'].some((key) => key in given)
  );
}

function backdrop(given: unknown, scope: Scope, where: () => string): LayoutBox {
  const filler =
    given instanceof Box
      ? given
      : isImageSource(given)
        ? image(given)
        : box({ background: parseValue(color, given, 'background', where) });
  return buildBox(filler, scope, { width: WHOLE, height: WHOLE, ...cascadeOf(filler, scope) });
}
