import { quote } from '../base/errors.js';
import type { FontSelector } from '../fonts/font.js';
import { ImageFault } from '../images/fault.js';
import type { Image } from '../images/image.js';
import type { Rule } from './css.js';
import type { Item } from './item.js';
import { declaredStyle, fontSizeOf, INITIAL_STYLE, inheritStyle, type SvgStyle } from './style.js';
import { parseLength, type Size } from './values.js';
import { MOST_NESTING, type SvgElement, tooDeep } from './xml.js';

/** A parsed file. It holds nothing of any document. */
export interface SvgFile {
  readonly ids: ReadonlyMap<string, SvgElement>;
  readonly rules: readonly Rule[];
  readonly images: ReadonlyMap<SvgElement, Image>;
}

/** One drawing of a file for a document. */
export interface Job extends SvgFile {
  readonly fonts: FontSelector | undefined;
  /** The size of the canvas, which every transparency group covers. */
  readonly surface: Size;
  /** Takes a clause that completes "The SVG …". */
  report(code: 'svg-unsupported' | 'svg-faulty' | 'svg-font', clause: string): void;
  /** The item for an element, as a child of `parent`. */
  build(element: SvgElement, parent: Context): Item | undefined;
  readonly declared: Map<SvgElement, SvgStyle>;
  /** What is left of `MOST_WORK`. */
  budget: number;
}

/** Elements and path segments, each time that it is used. A few lines of nested `use` could ask for billions. */
export const MOST_WORK = 5_000_000;
const ELEMENT_WORK = 16;

/** An element's place in the drawing: its style, its viewport, and the chain that led to it. */
export class Context {
  constructor(
    readonly job: Job,
    readonly viewport: Size,
    readonly style: SvgStyle = INITIAL_STYLE,
    private readonly path: readonly SvgElement[] = [],
    /** Inside a clip path, only geometry counts. */
    readonly clipping = false,
  ) {}

  /** The context of a child, or of what a `use` shows. */
  enter(element: SvgElement): Context {
    if (this.path.length > 2 * MOST_NESTING) throw tooDeep();
    this.spend(ELEMENT_WORK);
    const style = inheritStyle(this.style, this.#declared(element));
    return new Context(this.job, this.viewport, style, [...this.path, element], this.clipping);
  }

  /** The context of a gradient, a pattern, a clip path, a mask or a marker: these inherit from where they stand. */
  visit(element: SvgElement): Context {
    const styleAt = (at: SvgElement | undefined): SvgStyle =>
      at ? inheritStyle(styleAt(at.parent), this.#declared(at)) : INITIAL_STYLE;
    const clipping = element.name === 'clipPath';
    return new Context(this.job, this.viewport, styleAt(element.parent), this.path, clipping).enter(element);
  }

  within(viewport: Size): Context {
    return new Context(this.job, viewport, this.style, this.path, this.clipping);
  }

  /** A percentage with no axis refers to the viewport's normalized diagonal. */
  length(text: string | undefined, axis?: 'x' | 'y'): number | undefined {
    const { width, height } = this.viewport;
    const whole = axis === 'x' ? width : axis === 'y' ? height : Math.hypot(width, height) / Math.SQRT2;
    return parseLength(text, whole, fontSizeOf(this.style));
  }

  /** What `#id` or `url(#id)` names, unless it is missing, outside the file or part of a cycle. */
  target(reference: string | undefined): SvgElement | undefined {
    if (!reference || reference === 'none') return undefined;
    const address = (/^url\(([^)]*)\)/.exec(reference)?.[1] ?? reference).replace(/["']/g, '').trim();
    const element = address.startsWith('#') ? this.job.ids.get(address.slice(1)) : undefined;
    if (element && !this.path.includes(element)) return element;
    if (element) this.faulty(`has ${quote(address)} refer to itself`);
    else if (address.startsWith('#')) this.faulty(`refers to ${quote(address)}, which it does not define`);
    else
      this.unsupported(
        address === reference && /\(/.test(address)
          ? quote(address)
          : `the outside resource ${quote(address)}`,
      );
    return undefined;
  }

  unsupported(feature: string): void {
    this.job.report('svg-unsupported', unsupportedClause(feature));
  }

  faulty(clause: string): void {
    this.job.report('svg-faulty', clause);
  }

  spend(work: number): void {
    this.job.budget -= work;
    if (this.job.budget < 0)
      throw new ImageFault('it draws too many shapes', 'Simplify it, or export it as a PNG.');
  }

  #declared(element: SvgElement): SvgStyle {
    const style = this.job.declared.get(element) ?? declaredStyle(element, this.job.rules);
    this.job.declared.set(element, style);
    return style;
  }
}

export function unsupportedClause(feature: string): string {
  return `uses ${feature}, which is not supported and was left out`;
}
