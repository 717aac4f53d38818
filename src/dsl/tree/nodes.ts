import type { Element, Mark } from '../../layout/fragment.js';
import type { LayoutBox } from '../../layout/protocol.js';
import type { Inline, InlineSpan } from '../../layout/text/inline.js';
import type { Form } from '../../pdf/canvas/form.js';
import type { Metadata } from '../../pdf/writer/metadata.js';
import type { Declarations } from '../style/properties.js';
import type { Scope } from './scope.js';

/** How a builder describes a box. `buildBox` adds the cascade and the box model, the same for every type. */
export interface BoxSpec {
  /** The builder's name. */
  readonly type: string;
  readonly style: Declarations;
  /** The built-in style that it starts from. */
  readonly baseStyle?: string;
  /** For messages. The default is the type. */
  readonly name?: () => string;
  /** Where in a template or in code it is written. */
  readonly place?: Element['place'];
  /** Its structure type and attributes, for tagged PDF. */
  readonly role?: string;
  readonly attributes?: Element['attributes'];
  /** Whether it is as wide as its content's fragment, and not as its container. */
  readonly hugs?: boolean;
  /** What it knows of the document, which holds where the composer's options are silent. */
  readonly metadata?: () => Promise<Metadata>;
  /** The part of its style that the box model applies, where the content shows the rest itself. */
  shell?(style: Declarations): Declarations;
  /** A break or a mark, which has no box model. */
  readonly bare?: boolean;
  /**
   * Called once for each use in a document, in reading order. `scope` has the box's text style, and `style`
   * is the result of the cascade. Marks that it adds land with the first piece. It must not signal `Pending`:
   * what has yet to load goes in a `DeferredBox`.
   */
  content(scope: Scope, style: Declarations, marks: Mark[]): LayoutBox;
}

/** A part of a document, as a builder returns it. It is immutable, and can be used any number of times. */
export class Box {
  /** The name of the builder that made it. */
  readonly type: string;
  /** @internal */
  readonly spec: BoxSpec;
  /** Keeps look-alike objects from passing for boxes. */
  declare private readonly isBox: true;
  /** @internal Set only by the preview: finds the user's code that is making a box. */
  static locate: (() => BoxSpec['place']) | undefined;

  /** @internal */
  constructor(spec: BoxSpec) {
    this.type = spec.type;
    this.spec = Box.locate && !spec.place ? { ...spec, place: Box.locate() } : spec;
  }
}

/** How a builder describes something that exists only inside a paragraph. */
interface SpanSpec {
  /** What it holds, for the plain text of bookmarks and messages. */
  readonly content?: Content;
  /** Appends its parts to a paragraph's. The same rules hold as for `BoxSpec.content`. */
  collect(parts: Inline[], scope: Scope, span: InlineSpan | undefined): void;
}

/** A part of a paragraph, as `span` and the other inline builders return it. */
export class Span {
  /** @internal */
  readonly spec: SpanSpec;
  declare private readonly isSpan: true;

  /** @internal */
  constructor(spec: SpanSpec) {
    this.spec = spec;
  }
}

/** `null`, `undefined` and booleans stand for nothing, so that `paid && text('Paid')` works. */
export type Nothing = null | undefined | boolean;

/** What a paragraph holds: text, spans, and boxes that sit in the line. */
export type Content = string | number | bigint | Span | Box | Form | Nothing | readonly Content[];

/** What a container holds. A string is a paragraph. Iterables are read as pages need them. */
export type Children =
  string | number | Span | Box | Form | Nothing | Iterable<Children> | AsyncIterable<Children>;
