import { BLACK, type Color } from '../canvas/color.js';
import { Gradient } from '../canvas/gradient.js';
import { IDENTITY, invert, type Matrix, multiply } from '../canvas/matrix.js';
import type { Context } from './context.js';
import { isUsable } from './item.js';
import { rectangle, transformed } from './outline.js';
import { colorOf } from './style.js';
import { parseTransform, unitTo } from './transforms.js';
import { type Area, parseFraction, parseLength } from './values.js';
import { childrenOf, type SvgElement } from './xml.js';

type Stop = readonly [offset: number, color: Color];

const MOST_REPEATS = 256;
/** SVG blends towards an invisible stop's own colour, which the canvas ignores at an alpha of exactly 0. */
const FAINTEST = 1e-6;

/** A gradient or a pattern with what it takes over through `href`: attributes, and the nearest content. */
export function withTemplates(
  element: SvgElement,
  context: Context,
): { attributes: SvgElement['attributes']; holder: SvgElement } {
  const chain = new Set<SvgElement>();
  for (
    let at: SvgElement | undefined = element;
    at && !chain.has(at);
    at = context.target(at.attributes.href)
  )
    chain.add(at);
  context.spend(chain.size);
  return {
    attributes: [...chain].reduceRight((all, { attributes }) => Object.assign(all, attributes), {}),
    holder: [...chain].find((each) => childrenOf(each).length > 0) ?? element,
  };
}

/** The paint of a gradient element on something with these bounds. `space` leads on to the painter's coordinates. */
export function gradientOf(
  element: SvgElement,
  box: Area,
  space: Matrix,
  context: Context,
): Gradient | Color | undefined {
  const { attributes, holder } = withTemplates(element, context);
  const stops = stopsOf(holder, context.visit(holder));
  const last = stops.at(-1)?.[1];
  if (stops.length < 2) return last;
  const absolute = attributes.gradientUnits === 'userSpaceOnUse';
  const toUser = multiply(parseTransform(attributes.gradientTransform), absolute ? IDENTITY : unitTo(box));
  if (!isUsable(toUser)) return undefined;
  const transform = multiply(toUser, space);
  const read = (name: string, fallback: string): number => {
    const axis = name.includes('x') ? 'x' : name.includes('y') ? 'y' : undefined;
    const measure = (text?: string): number | undefined =>
      absolute ? context.length(text, axis) : parseLength(text, 1);
    return measure(attributes[name]) ?? measure(fallback) ?? 0;
  };

  /** The stops over all the whole periods that the box reaches, and the first and last of those. */
  const spread = (periodAt: (x: number, y: number) => number, least: number): [Stop[], number, number] => {
    const method = attributes.spreadMethod;
    if (method !== 'repeat' && method !== 'reflect') return [stops, 0, 1];
    const reach = context.length(context.style['stroke-width']) ?? 1;
    const around = {
      x: box.x - reach,
      y: box.y - reach,
      width: box.width + 2 * reach,
      height: box.height + 2 * reach,
    };
    const periods = transformed(rectangle(around), invert(toUser) ?? IDENTITY).map(({ points: [x, y] }) =>
      periodAt(x, y),
    );
    const [from, to] = [Math.floor(Math.min(least, ...periods)), Math.ceil(Math.max(1, ...periods))];
    if (to - from <= MOST_REPEATS) {
      context.spend(stops.length * (to - from));
      return [repeated(stops, from, to, method === 'reflect'), from, to];
    }
    context.unsupported(`a gradient that repeats more than ${MOST_REPEATS} times`);
    return [stops, 0, 1];
  };

  if (element.name === 'linearGradient') {
    const [x, y] = [read('x1', '0'), read('y1', '0')];
    const [dx, dy] = [read('x2', '100%') - x, read('y2', '0') - y];
    if (dx === 0 && dy === 0) return last;
    const [all, from, to] = spread((px, py) => ((px - x) * dx + (py - y) * dy) / (dx * dx + dy * dy), 0);
    return Gradient.linear(x + from * dx, y + from * dy, x + to * dx, y + to * dy, all, { transform });
  }
  const [x, y, radius, innerRadius] = [
    read('cx', '50%'),
    read('cy', '50%'),
    read('r', '50%'),
    Math.max(0, read('fr', '0')),
  ];
  const [fx, fy] = [read('fx', `${x}`), read('fy', `${y}`)];
  if (radius <= 0) return last;
  const slowest = Math.max(radius - innerRadius - Math.hypot(x - fx, y - fy), radius / 20);
  const [all, , to] = spread((px, py) => Math.hypot(px - fx, py - fy) / slowest, 0);
  const outer = Math.max(0, innerRadius + to * (radius - innerRadius));
  return Gradient.radial(fx + to * (x - fx), fy + to * (y - fy), outer, all, {
    transform,
    focus: [fx, fy],
    innerRadius,
  });
}

function stopsOf(gradient: SvgElement, context: Context): Stop[] {
  let offset = 0;
  return childrenOf(gradient)
    .filter(({ name }) => name === 'stop')
    .map((stop) => {
      const { style } = context.enter(stop);
      const color = colorOf(style['stop-color'] ?? 'black', style) ?? BLACK;
      offset = Math.max(offset, parseFraction(stop.attributes.offset, 0));
      return [
        offset,
        { ...color, alpha: Math.max(FAINTEST, color.alpha * parseFraction(style['stop-opacity'])) },
      ];
    });
}

function repeated(stops: readonly Stop[], from: number, to: number, reflect: boolean): Stop[] {
  const forwards: Stop[] = [[0, stops[0][1]], ...stops, [1, stops[stops.length - 1][1]]];
  const backwards = forwards.map(([offset, color]): Stop => [1 - offset, color]).reverse();
  return Array.from({ length: to - from }, (_, index) =>
    (reflect && (from + index) % 2 ? backwards : forwards).map(
      ([offset, color]): Stop => [(index + offset) / (to - from), color],
    ),
  ).flat();
}
