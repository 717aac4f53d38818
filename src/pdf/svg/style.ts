import { type Color, parseColor } from '../canvas/color.js';
import { matches, parseDeclarations, type Rule } from './css.js';
import { parseLength } from './values.js';
import type { SvgElement } from './xml.js';

/** Properties by their CSS names. `font-size` is a number of pixels. */
export type SvgStyle = Readonly<Record<string, string | undefined>>;

const INHERITED = new Set(
  `clip-rule color dominant-baseline fill fill-opacity fill-rule font-family font-size font-style font-weight
  letter-spacing marker-end marker-mid marker-start paint-order stroke stroke-dasharray stroke-dashoffset
  stroke-linecap stroke-linejoin stroke-miterlimit stroke-opacity stroke-width text-anchor text-decoration
  visibility white-space word-spacing writing-mode xml:space`.split(/\s+/),
);

const NOT_INHERITED = new Set(
  `alignment-baseline baseline-shift clip-path display filter mask mask-type mix-blend-mode opacity overflow
  stop-color stop-opacity transform transform-box transform-origin vector-effect`.split(/\s+/),
);

const FONT_SIZES = new Map(
  Object.entries({
    'xx-small': '9',
    'x-small': '10',
    small: '13',
    medium: '16',
    large: '18',
    'x-large': '24',
    'xx-large': '32',
    smaller: '83%',
    larger: '120%',
  }),
);

const LONGEST_VALUE = 10_000;

export const INITIAL_STYLE: SvgStyle = { 'font-size': '16' };

/** What an element itself declares: presentation attributes, then rules, then `style`, then all that is important. */
export function declaredStyle(element: SvgElement, rules: readonly Rule[]): SvgStyle {
  const style: Record<string, string | undefined> = Object.create(null);
  for (const [name, value] of Object.entries(element.attributes)) {
    if (INHERITED.has(name) || NOT_INHERITED.has(name)) style[name] = value?.trim();
  }
  const declarations = [
    ...rules.flatMap((rule) => (matches(rule, element) ? rule.declarations : [])),
    ...parseDeclarations(element.attributes.style ?? ''),
  ];
  for (const { name, value } of declarations) style[name] = value;
  for (const { name, value, important } of declarations) if (important) style[name] = value;
  return style;
}

export function inheritStyle(parent: SvgStyle, declared: SvgStyle): SvgStyle {
  const style: Record<string, string | undefined> = {};
  for (const name in parent) if (INHERITED.has(name) || name.startsWith('--')) style[name] = parent[name];
  for (const name in declared) {
    const value = declared[name]?.replace(
      /var\(\s*(--[\w-]+)\s*(?:,((?:[^()]|\([^()]*\))*))?\)/g,
      (_, variable: string, fallback = '') =>
        (style[variable] ?? declared[variable] ?? fallback).trim().slice(0, LONGEST_VALUE),
    );
    if (value === 'inherit') style[name] = parent[name];
    else if (value) style[name] = value;
  }
  const [size = '', around] = [style['font-size'], fontSizeOf(parent)];
  style['font-size'] = String(
    Math.max(0, parseLength(FONT_SIZES.get(size) ?? size, around, around) ?? around),
  );
  return style;
}

export function fontSizeOf(style: SvgStyle): number {
  return Number(style['font-size']);
}

export function colorOf(value: string, style: SvgStyle): Color | undefined {
  return parseColor(/^currentcolor$/i.test(value) ? (style.color ?? 'black') : value.split(' icc-color')[0]);
}
