import { toLatin1 } from '../base/bytes.js';
import { codePointName, quote, type Warning, type WarningHandler } from '../base/errors.js';
import type { Color } from '../canvas/color.js';
import type { Monitor } from '../canvas/resources.js';
import type { GlyphRun } from '../fonts/font.js';
import type { LayerSpecs } from '../layers/options.js';
import { PdfDict, PdfName, type PdfObject } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import { PdfString } from '../objects/string.js';
import type { Metadata } from '../writer/metadata.js';
import type { Profile } from './profile.js';
import { ConformanceError } from './standard.js';

/** A stream of bad rows would list itself without end. */
const MOST_VIOLATIONS = 200;
const LANGUAGE_TAG = /^[a-z]{1,8}(-[a-z0-9]{1,8})*$/i;
const CMYK_OPERATOR = /(?:[\d.]\s+[\d.]+\s+[\d.]+\s+[\d.]+\s+[kK]|\/(?:Device)?CMYK)(?![A-Za-z])/;
const PRIVATE_USE = /\p{Private_Use}/u;
const FORBIDDEN_ACTIONS = [
  'Launch',
  'Sound',
  'Movie',
  'ResetForm',
  'ImportData',
  'Hide',
  'Rendition',
  'Trans',
];
const FORBIDDEN_ANNOTATIONS = ['Sound', 'Movie', 'Screen', '3D', 'RichMedia'];
const PAGE_SIDES = { least: 3, most: 14_400 };

/** Watches all that goes into a file, and lists what would break its standards. */
export class Audit implements Monitor {
  /** Names what is being written, such as `text "Total" on page 2`. */
  place: () => string = () => 'the document';
  readonly #violations = new Map<string, Warning>();
  #headingLevel = 0;
  /** Content streams that no canvas of ours wrote, once a foreign page has come. */
  #foreign: { readonly stream: PdfStream; readonly place: string }[] | undefined;

  constructor(
    private readonly profile: Profile,
    private readonly allowsCmyk: boolean,
    private readonly warn: WarningHandler,
  ) {}

  /** `key` tells one fault from another; a fault is listed once, at its first place. */
  report(code: string, key: string, message: () => string, hint: string): void {
    const id = `${code} ${key}`;
    if (!this.#violations.has(id) && this.#violations.size < MOST_VIOLATIONS)
      this.#violations.set(id, { code, message: message(), hint });
  }

  /** Fails if anything was found. It comes before the file's claims are written. */
  async conclude(): Promise<void> {
    for (const { stream, place } of this.#foreign ?? []) {
      const operators = toLatin1(await stream.decode());
      this.place = () => place;
      if (CMYK_OPERATOR.test(operators)) this.#cmyk();
      if (this.profile.access && operators.includes('/MCID')) {
        const message = `A tagged page of another PDF cannot be part of this structure, in ${place}.`;
        this.report('foreign-tags', place, () => message, 'Use an untagged copy of the page, or an SVG.');
      }
    }
    if (this.#violations.size > 0)
      throw new ConformanceError(this.profile.name, [...this.#violations.values()]);
  }

  settings(
    { title, lang, layers }: Metadata & { readonly layers?: LayerSpecs },
    encryption: 'none' | 'accessible' | 'inaccessible',
  ): void {
    const { archive, access } = this.profile;
    if (access && !title?.trim())
      this.report('missing-title', '', () => 'The document has no title.', 'Give the composer a `title`.');
    if (access && !lang)
      this.report(
        'missing-lang',
        '',
        () => 'The document has no language.',
        "Give the composer a `lang`, such as 'en'.",
      );
    if (archive && encryption !== 'none')
      this.report('encrypted', '', () => 'PDF/A forbids encryption.', 'Remove the `encryption` option.');
    else if (encryption === 'inaccessible') {
      this.report(
        'encrypted',
        '',
        () => 'The permissions shut out assistive technology.',
        'Permit `accessibility` in the `encryption` option.',
      );
    }
    for (const [layer, spec] of archive && archive.part < 4 ? (layers ?? []) : []) {
      if (!('print' in spec)) continue;
      const message = (): string =>
        `The layer "${layer}" has a print setting, which ${this.profile.name} forbids.`;
      this.report('layer', layer, message, "Remove its `print`, or use 'pdf/a-4'.");
    }
    if (lang) this.#language(lang);
  }

  heading(level: number, name: () => string, page: number): void {
    const previous = this.#headingLevel;
    this.#headingLevel = level;
    if (!this.profile.access || level <= previous + 1) return;
    const message = `On page ${page}, ${name()} has level ${level}, ${previous === 0 ? 'and is the first heading' : `after one of level ${previous}`}.`;
    this.report(
      'skipped-heading',
      message,
      () => message,
      `Give it level ${previous + 1}, and set its size with a style.`,
    );
  }

  missingAlt(name: () => string, page: number): void {
    if (!this.profile.tagged) return;
    const message = `On page ${page}, ${name()} has no alt text.`;
    this.report(
      'missing-alt',
      message,
      () => message,
      "Describe it with `alt`, or mark it as decoration with alt: ''.",
    );
  }

  glyphs({ font, shaped, start, end }: GlyphRun): void {
    if (font.isEmbedded === false) this.#unembedded(font.name);
    if (!shaped.incomplete && !(this.profile.archive?.level === 'a' && PRIVATE_USE.test(shaped.text))) return;
    for (let glyph = start; glyph < end; glyph++) {
      const code = shaped.text.codePointAt(shaped.clusters[glyph]) ?? 0;
      const character = `${quote(String.fromCodePoint(code))} (${codePointName(code)})`;
      if (shaped.ids[glyph] === 0) {
        this.report(
          'missing-glyph',
          character,
          () => `No font has ${character}, in ${this.place()}.`,
          'Add a font that has it to `fonts` and `fallbackFonts`.',
        );
      } else if (this.profile.archive?.level === 'a' && PRIVATE_USE.test(String.fromCodePoint(code))) {
        this.report(
          'private-use',
          character,
          () => `${character} has no meaning in Unicode, in ${this.place()}.`,
          'Use an image with `alt`, or level u or b.',
        );
      }
    }
  }

  color({ space }: Color): void {
    if (space === 'cmyk') this.#cmyk();
  }

  foreignPage(): void {
    this.#foreign ??= [];
    this.warn({
      code: 'foreign-page',
      message: `A page of another PDF, in ${this.place()}, is checked only for its fonts, colours, actions and tags.`,
      hint: `Make sure that it conforms to ${this.profile.name} itself, or validate the result.`,
    });
  }

  /** Looks through an object on its way to the file: a form field, an attachment, a part of an imported page. */
  object(object: PdfObject): void {
    if (object instanceof PdfName) {
      if (object.value === 'DeviceCMYK') this.#cmyk();
    } else if (Array.isArray(object)) for (const item of object) this.object(item);
    else if (object instanceof PdfStream) {
      if (nameAt(object.dict, 'Subtype') === 'Form' || object.dict.has('PaintType'))
        this.#foreign?.push({ stream: object, place: this.place() });
      this.object(object.dict);
    } else if (object instanceof PdfDict) {
      this.#dictionary(object);
      // A profile's `Alternate` only describes it.
      for (const [key, value] of object)
        if (typeof value === 'object' && key !== 'Alternate') this.object(value);
    }
  }

  #dictionary(dict: PdfDict): void {
    const { archive } = this.profile;
    const lang = dict.get('Lang');
    if (lang instanceof PdfString) this.#language(lang.toText());
    if (dict.has('P') && dict.has('S')) return;
    const [type, subtype, action] = ['Type', 'Subtype', 'S'].map((key) => nameAt(dict, key));
    const simpleFont =
      type === 'Font' && subtype !== 'Type0' && subtype !== 'Type3' && !dict.has('FontDescriptor');
    if (simpleFont) this.#unembedded(nameAt(dict, 'BaseFont'));
    const hasProgram = ['FontFile', 'FontFile2', 'FontFile3'].some((key) => dict.has(key));
    if (type === 'FontDescriptor' && !hasProgram && dict.has('FontBBox'))
      this.#unembedded(nameAt(dict, 'FontName'));
    if (!archive) return;

    const forbid = (code: string, what: string, hint: string): void =>
      this.report(code, what, () => `PDF/A-${archive.part} forbids ${what}, in ${this.place()}.`, hint);
    if (action === 'JavaScript' && archive.part < 4)
      forbid(
        'script',
        'the scripts that format and calculate fields',
        "Remove the field's actions, or use 'pdf/a-4'.",
      );
    if (FORBIDDEN_ACTIONS.includes(action)) forbid('action', `the action ${action}`, 'Remove the action.');
    if (dict.has('Rect') && FORBIDDEN_ANNOTATIONS.includes(subtype))
      forbid('annotation', `${subtype} annotations`, 'Remove the annotation.');
    if (subtype === 'Widget' && dict.has('A'))
      forbid('action', 'an action on a button', "Remove the button's action.");
    if (dict.get('Interpolate') === true)
      forbid('interpolation', 'interpolated images', 'Use a page without them.');
    if (dict.has('EF') && archive.part !== 3 && archive.level !== 'f') {
      forbid(
        'attachment',
        'attachments that are not known to be PDF/A',
        `Use ${archive.part === 4 ? "'pdf/a-4f'" : `'pdf/a-3${archive.level}'`}.`,
      );
    }
    const box = type === 'Page' && archive.part < 4 ? dict.get('MediaBox') : undefined;
    if (Array.isArray(box)) {
      const [left, bottom, right, top] = box as number[];
      if ([right - left, top - bottom].some((side) => side < PAGE_SIDES.least || side > PAGE_SIDES.most)) {
        forbid(
          'page-size',
          `a page side outside ${PAGE_SIDES.least} to ${PAGE_SIDES.most} pt`,
          'Change the page size.',
        );
      }
    }
  }

  #unembedded(font: string): void {
    const hint = 'Use the default font, or register a font file in `fonts`.';
    this.report('unembedded-font', font, () => `The font ${font} is not embedded, in ${this.place()}.`, hint);
  }

  #cmyk(): void {
    if (!this.profile.archive || this.allowsCmyk) return;
    const hint = 'Give the composer an `outputIntent` with a CMYK profile, or use RGB.';
    this.report('cmyk', this.place(), () => `CMYK colour has no profile, in ${this.place()}.`, hint);
  }

  #language(tag: string): void {
    if (LANGUAGE_TAG.test(tag)) return;
    this.report(
      'bad-lang',
      tag,
      () => `${quote(tag)} is not a language tag.`,
      "Write it as in BCP 47, such as 'en-GB'.",
    );
  }
}

function nameAt(dict: PdfDict, key: string): string {
  const value = dict.get(key);
  return value instanceof PdfName ? value.value : '';
}
