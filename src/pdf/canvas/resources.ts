import { fromLatin1 } from '../base/bytes.js';
import { codePointName, QuoinError, quote, type Warning, type WarningHandler } from '../base/errors.js';
import { CarrierFont } from '../fonts/embedding/carrier-font.js';
import type { EmbeddedFont, Font, FontSelector, GlyphRun } from '../fonts/font.js';
import type { Image } from '../images/image.js';
import type { LayerHost } from '../layers/copied.js';
import { type PdfDict, type PdfRef, pdfDict, pdfName } from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';
import { PdfStream } from '../objects/stream.js';
import type { Color } from './color.js';
import type { Form } from './form.js';
import type { Gradient } from './gradient.js';
import { type Matrix, multiply } from './matrix.js';
import { alphaGroup, colorShading } from './shading.js';
import { BLEND_MODES, type BlendMode } from './state.js';

const PREFIXES = { Font: 'F', XObject: 'X', ExtGState: 'G', Pattern: 'P', Properties: 'M' };
type Category = keyof typeof PREFIXES;

/** An object that content streams call by name. */
export interface Resource {
  readonly category: Category;
  readonly name: string;
  readonly ref: PdfRef;
}

export interface FontResource extends Resource {
  readonly embedded: EmbeddedFont;
}

/** A finished content stream, and the resource dictionary that it needs. */
export interface Drawing {
  readonly content: Uint8Array;
  readonly resources: PdfDict;
}

/** Sees the text and the colours that canvases write. */
export interface Monitor {
  glyphs(run: GlyphRun): void;
  color(color: Color): void;
  /** A page of another PDF is about to be copied in. */
  foreignPage(): void;
}

/** What the canvases of one document share. Each thing is stored once, under one name for the whole document. */
export class Resources {
  monitor: Monitor | undefined;
  /** @internal Takes the layers of pages that are placed as pictures. */
  layers: LayerHost | undefined;
  /** Colour spaces that stand in for the device ones in every content stream (ISO 32000-2, 8.6.5.6). */
  defaultSpaces: PdfDict | undefined;
  readonly #counts = { Font: 0, XObject: 0, ExtGState: 0, Pattern: 0, Properties: 0 };
  readonly #fonts = new Map<Font, FontResource>();
  readonly #images = new Map<string, Resource>();
  readonly #transparencies = new Map<number, Resource>();
  readonly #shadings = new Map<string, PdfRef>();
  readonly #patterns = new Map<string, Resource>();
  readonly #masks = new Map<string, Resource>();
  readonly #properties = new Map<number, Resource>();
  readonly #forms = new WeakMap<Form, Resource>();
  readonly #groups = new WeakMap<Form, Resource>();
  readonly #beingDrawn = new Set<Form>();
  readonly #missing = new Set<string>();
  readonly #deferred: (() => Promise<void>)[] = [];
  #carrier: CarrierFont | undefined;
  #shortfallReported = false;

  constructor(
    readonly store: ObjectStore,
    readonly fonts?: FontSelector,
    private readonly onWarning?: WarningHandler,
  ) {}

  warn(warning: Warning): void {
    this.onWarning?.(warning);
  }

  /** Warns, once for each document, that no font has `cluster`. */
  reportMissing(cluster: string): void {
    if (this.#missing.has(cluster)) return;
    this.#missing.add(cluster);
    const code = codePointName(cluster.codePointAt(0));
    this.onWarning?.({
      code: 'missing-glyph',
      message: `No font has ${quote(cluster)} (${code}), which was given to canvas.text().`,
      hint: 'Register a font that has it under "fonts", and list that font in "fallbackFonts".',
    });
  }

  /** Warns, once for each document, that text was shaped without HarfBuzz. */
  reportShortfall(reason: string): void {
    if (this.#shortfallReported) return;
    this.#shortfallReported = true;
    this.onWarning?.({
      code: 'fallback-shaper',
      message: `Text is shaped without HarfBuzz, which did not load: ${reason}`,
      hint: 'Complex scripts may be less exact. Allow WebAssembly.',
    });
  }

  /** @internal The font that carries the text of glyphs that are drawn as graphics. */
  carrier(): Font {
    if (!this.#carrier || this.#carrier.isFull) this.#carrier = new CarrierFont();
    return this.#carrier;
  }

  /** @internal Has `finish` write an object that takes a while to make. */
  defer(write: () => Promise<void>): void {
    this.#deferred.push(write);
  }

  font(font: Font): FontResource {
    const known = this.#fonts.get(font);
    if (known) return known;
    const embedded = font.embed(this.store);
    return keep(this.#fonts, font, Object.assign(this.#name('Font', embedded.ref), { embedded }));
  }

  image(image: Image): Resource {
    return (
      this.#images.get(image.key) ??
      keep(this.#images, image.key, this.#name('XObject', image.embed(this.store, this)))
    );
  }

  /** The graphics state for two alphas and a blend mode. */
  transparency(fillAlpha: number, strokeAlpha: number, blendMode: BlendMode): Resource {
    const fill = Math.round(fillAlpha * 1000);
    const stroke = Math.round(strokeAlpha * 1000);
    const key = (fill * 1001 + stroke) * BLEND_MODES.length + BLEND_MODES.indexOf(blendMode);
    const known = this.#transparencies.get(key);
    if (known) return known;
    const mode = pdfName(blendMode.replace(/(?:^|-)(.)/g, (_, initial: string) => initial.toUpperCase()));
    const state = pdfDict({ Type: pdfName('ExtGState'), ca: fill / 1000, CA: stroke / 1000, BM: mode });
    return keep(this.#transparencies, key, this.#add('ExtGState', state));
  }

  /** A pattern ignores the current transformation (ISO 32000-2, 8.7.2), so each one needs its own. */
  pattern(gradient: Gradient, current: Matrix): Resource {
    const shading =
      this.#shadings.get(gradient.key) ??
      keep(this.#shadings, gradient.key, this.store.add(colorShading(gradient)));
    const matrix = multiply(gradient.transform, current);
    const key = `${shading.number} ${matrix}`;
    const known = this.#patterns.get(key);
    if (known) return known;
    const pattern = pdfDict({
      Type: pdfName('Pattern'),
      PatternType: 2,
      Shading: shading,
      Matrix: [...matrix],
    });
    return keep(this.#patterns, key, this.#add('Pattern', pattern));
  }

  /** The graphics state that masks by a gradient's alpha. */
  mask(gradient: Gradient): Resource {
    const key = `${gradient.key} ${gradient.transform}`;
    const known = this.#masks.get(key);
    return known ?? keep(this.#masks, key, this.#softMask(alphaGroup(gradient), 'Luminosity'));
  }

  /** The graphics state that masks by a form, which is stored as `plain`. */
  formMask(form: Form, plain: Resource, by: 'Alpha' | 'Luminosity'): Resource {
    const group = groupAround(form, plain);
    group.dict.set('Group', pdfDict({ S: pdfName('Transparency'), CS: pdfName('DeviceRGB') }));
    return this.#softMask(group, by);
  }

  /** A property list for marked content, such as an optional content group. */
  properties(ref: PdfRef): Resource {
    return (
      this.#properties.get(ref.number) ?? keep(this.#properties, ref.number, this.#name('Properties', ref))
    );
  }

  /** The form's XObject. It is registered only once `draw` has returned, so a `Pending` leaves no trace. */
  form(form: Form, draw: (form: Form, resources: Resources) => Drawing): Resource {
    const known = this.#forms.get(form);
    if (known) return known;
    if (this.#beingDrawn.has(form)) {
      throw new QuoinError(
        'recursive-form',
        'canvas.form() was asked to place a form inside itself.',
        'Place another form.',
      );
    }
    this.#beingDrawn.add(form);
    try {
      return keep(this.#forms, form, this.#add('XObject', formXObject(form, draw(form, this), form.group)));
    } finally {
      this.#beingDrawn.delete(form);
    }
  }

  /** A transparency group around a form that is none, so that opacity applies to it as a whole. */
  group(form: Form, plain: Resource): Resource {
    const known = this.#groups.get(form);
    return known ?? keep(this.#groups, form, this.#add('XObject', groupAround(form, plain)));
  }

  /** Writes the fonts. Call it once, when every canvas is finished. */
  async finish(): Promise<void> {
    for (const write of this.#deferred.splice(0)) await write();
    // One at a time, so that object numbers do not depend on which font is ready first.
    for (const { embedded } of this.#fonts.values()) await embedded.finish();
  }

  #softMask(group: PdfStream, by: 'Alpha' | 'Luminosity'): Resource {
    const mask = pdfDict({ Type: pdfName('Mask'), S: pdfName(by), G: this.store.add(group) });
    return this.#add('ExtGState', pdfDict({ Type: pdfName('ExtGState'), SMask: mask }));
  }

  #add(category: Category, object: PdfDict | PdfStream): Resource {
    return this.#name(category, this.store.add(object));
  }

  #name(category: Category, ref: PdfRef): Resource {
    return { category, name: `${PREFIXES[category]}${++this.#counts[category]}`, ref };
  }
}

/** The resource dictionary of a content stream that names `used`. */
export function resourceDict(used: Iterable<Resource>): PdfDict {
  const categories: Partial<Record<Category, PdfDict>> = {};
  for (const { category, name, ref } of used) {
    categories[category] ??= pdfDict();
    categories[category].set(name, ref);
  }
  return pdfDict(categories);
}

function keep<Key, Value>(map: { set(key: Key, value: Value): unknown }, key: Key, value: Value): Value {
  map.set(key, value);
  return value;
}

function groupAround(form: Form, plain: Resource): PdfStream {
  return formXObject(
    form,
    { content: fromLatin1(`/${plain.name} Do`), resources: resourceDict([plain]) },
    true,
  );
}

function formXObject({ width, height }: Form, { content, resources }: Drawing, group: boolean): PdfStream {
  const dict = pdfDict({
    Type: pdfName('XObject'),
    Subtype: pdfName('Form'),
    BBox: [0, 0, width, height],
    Group: group ? pdfDict({ S: pdfName('Transparency'), I: true }) : undefined,
    Resources: resources,
  });
  return new PdfStream(dict, content);
}
