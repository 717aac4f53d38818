import type { TextStyle } from '../../layout/text/style.js';
import { BoundedCache } from '../../pdf/base/bounded-cache.js';
import { QuoinError, quote } from '../../pdf/base/errors.js';
import { suggest } from '../../pdf/base/suggest.js';
import type { Color } from '../../pdf/canvas/color.js';
import { name } from '../../pdf/options/values.js';
import { BUILT_IN_STYLES } from './built-in.js';
import { BuilderOptions, type Declarations } from './properties.js';
import { inheritText, TEXT_PROPERTIES, type TextDeclarations } from './text-properties.js';

export interface Definition {
  readonly base: string | undefined;
  readonly style: Declarations;
}

export const STYLE_DEFINITION = new BuilderOptions({ base: name });

/** Styles that come from data could be without end. */
const CACHED_STYLES = 256;

const CACHED_PARENTS = 512;

/** By parent. Text styles hold nothing of a document, so all documents share them. */
const derived = new BoundedCache<TextStyle, BoundedCache<string, TextStyle>>(CACHED_PARENTS);

/** A colour that is written alike is one object, and spans ask for it again and again. */
const colorKeys = new WeakMap<Color, string>();

const builtIn = new Map<string, Definition>();

export function parseDefinition(styleName: string, input: unknown): Definition {
  const { options, style } = STYLE_DEFINITION.parse(input, () => `the style ${quote(styleName)}`);
  return { base: options.base, style };
}

/** A later definition of a name adds to the earlier one. */
export function overlay(earlier: Definition | undefined, later: Definition): Definition {
  return { base: later.base ?? earlier?.base, style: { ...earlier?.style, ...later.style } };
}

/** One document's named styles, and the cascade. */
export class StyleSheet {
  readonly #flattened = new Map<string, Declarations>();

  constructor(private readonly defined: ReadonlyMap<string, Definition>) {}

  /** A named style with all its ancestors. */
  named(styleName: string, where: () => string, path: readonly string[] = []): Declarations {
    const known = this.#flattened.get(styleName);
    if (known) return known;
    if (path.includes(styleName)) {
      const message = `The style ${quote(styleName)} is based on itself: ${[...path, styleName].join(' → ')}.`;
      throw new QuoinError('style-cycle', message, 'Remove one `base` from the chain.');
    }
    const { base, style } = this.#definition(styleName, where);
    const { style: names = [], ...withoutNames } = style;
    const parents = base === undefined ? names : [base, ...names];
    const inherited = parents.map((parent) =>
      this.named(parent, () => `the style ${quote(styleName)}`, [...path, styleName]),
    );
    const flattened: Declarations = Object.assign({}, ...inherited, withoutNames);
    this.#flattened.set(styleName, flattened);
    return flattened;
  }

  /** `own` laid over the named styles that it asks for, and those over `under`. */
  cascade(under: Declarations, own: Declarations, where: () => string): Declarations {
    if (own === under || isEmpty(own)) return under;
    if (!own.style) return isEmpty(under) ? own : { ...under, ...own };
    return Object.assign({}, under, ...own.style.map((styleName) => this.named(styleName, where)), own);
  }

  /** Equal declarations on one parent give one object, so that what is cached by style is found again. */
  text(parent: TextStyle, style: Declarations): TextStyle {
    const key = textKey(style);
    if (key === '') return parent;
    const children = derived.get(parent, () => new BoundedCache(CACHED_STYLES));
    return children.get(key, () => inheritText(parent, textDeclarations(style)));
  }

  #definition(styleName: string, where: () => string): Definition {
    const own = this.defined.get(styleName);
    if (Object.hasOwn(BUILT_IN_STYLES, styleName)) {
      const standard = builtIn.get(styleName) ?? parseDefinition(styleName, BUILT_IN_STYLES[styleName]);
      builtIn.set(styleName, standard);
      return own ? overlay(standard, own) : standard;
    }
    if (own) return own;
    const known = [...this.defined.keys(), ...Object.keys(BUILT_IN_STYLES)];
    const message = `The style ${quote(styleName)}, which ${where()} names, is not defined.`;
    throw new QuoinError(
      'unknown-style',
      message,
      `${suggest(styleName, known)} Define styles with composer.style(name, properties).`,
    );
  }
}

function isEmpty(style: Declarations): boolean {
  for (const _ in style) return false;
  return true;
}

/** Equal for declarations that do the same to text, and empty for those that do nothing. */
function textKey(style: Declarations): string {
  let key = '';
  for (const name in style) {
    const value = style[name as keyof Declarations];
    if (
      !Object.hasOwn(TEXT_PROPERTIES, name) &&
      !(name === 'verticalAlign' && (value === 'sub' || value === 'super'))
    )
      continue;
    key += `${name}=${name === 'color' && style.color ? colorKey(style.color) : keyOf(value)};`;
  }
  return key;
}

/** A string says how long it is, so that none can pass for the rest of a key. */
function keyOf(value: unknown): string {
  if (typeof value === 'string') return `${value.length}:${value}`;
  return typeof value === 'object' ? JSON.stringify(value) : `${value}`;
}

function colorKey(color: Color): string {
  const key = colorKeys.get(color) ?? keyOf(color);
  colorKeys.set(color, key);
  return key;
}

function textDeclarations(style: Declarations): TextDeclarations {
  const declared: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(style))
    if (Object.hasOwn(TEXT_PROPERTIES, key)) declared[key] = value;
  if (style.verticalAlign === 'sub' || style.verticalAlign === 'super') declared.script = style.verticalAlign;
  return declared;
}
