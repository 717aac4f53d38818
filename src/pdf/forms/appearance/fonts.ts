import { ByteBuffer } from '../../base/byte-buffer.js';
import { Lazy, settle } from '../../base/pending.js';
import type { Resources } from '../../canvas/resources.js';
import { shapeLines } from '../../canvas/text.js';
import { singleByteCodes } from '../../fonts/embedding/single-byte.js';
import type { Font } from '../../fonts/font.js';
import { FontLibrary } from '../../fonts/library.js';
import { OpenTypeFont } from '../../fonts/opentype-font.js';
import { singleByteFont } from '../../fonts/single-byte-font.js';
import type { PdfDict } from '../../objects/objects.js';
import { acroFormOf, ensureAcroForm, type FormHost } from '../host.js';

/** The names that forms give the standard fonts, often without listing them. */
const ABBREVIATIONS = new Map(
  Object.entries({
    Helv: 'Helvetica',
    HeBo: 'Helvetica-Bold',
    HeOb: 'Helvetica-Oblique',
    HeBO: 'Helvetica-BoldOblique',
    TiRo: 'Times-Roman',
    TiBo: 'Times-Bold',
    TiIt: 'Times-Italic',
    TiBI: 'Times-BoldItalic',
    Cour: 'Courier',
    CoBo: 'Courier-Bold',
    CoOb: 'Courier-Oblique',
    CoBO: 'Courier-BoldOblique',
    Symb: 'Symbol',
    ZaDb: 'ZapfDingbats',
  }),
);

/** What we draw with, and what the form lists for viewers to type with. */
interface AddedFont {
  readonly drawn: Font;
  readonly typed: Font;
}

/** The fonts that were added to a form, by name. Their dictionaries are not written until the document is. */
const added = new WeakMap<Resources, Map<string, AddedFont>>();

/** Lists a font in the form's default resources, and gives its name there. */
export function addDefaultFont(host: FormHost, font: Font): string {
  const known = added.get(host.resources) ?? new Map<string, AddedFont>();
  added.set(host.resources, known);
  for (const [name, { drawn }] of known) if (drawn === font) return name;
  const fonts = host.ensureDict(host.ensureDict(ensureAcroForm(host), 'DR'), 'Font');
  const stem = font.name.replace(/[^\w-]/g, '') || 'Font';
  let name = stem;
  for (let count = 2; fonts.has(name); count++) name = `${stem}-${count}`;
  // Viewers find the glyph for a typed character most surely in a simple font.
  const base = font.synthesis?.base ?? font;
  const typed = base instanceof OpenTypeFont ? singleByteFont(base, 'WinAnsi', true) : base;
  fonts.set(name, host.resources.font(typed).ref);
  known.set(name, { drawn: font, typed });
  return name;
}

/** Viewers draw what is typed with the field's font, so a subset must have more than the present values. */
export async function embedForTyping({ resources }: FormHost): Promise<void> {
  const query = { family: undefined, weight: 400, italic: false };
  const unseen = new ByteBuffer();
  for (const { typed: font } of added.get(resources)?.values() ?? []) {
    const characters = [...singleByteCodes('WinAnsi').keys()].filter((character) => font.hasGlyph(character));
    const text = characters.map((character) => String.fromCharCode(character)).join('\n');
    const lines = await settle(() => shapeLines(text, { font, query, size: 1 }, undefined));
    for (const { runs } of lines) resources.font(font).embedded.show(runs[0], unseen);
  }
}

/** Finds the fonts that widgets name. */
export class FieldFonts {
  readonly #loaded = new Map<PdfDict, Lazy<Font | undefined>>();
  readonly #standard = new FontLibrary();

  constructor(private readonly host: FormHost) {}

  /** A font that is not listed, or cannot be read, gives way to a standard one. May signal `Pending`. */
  named(name: string, widget: PdfDict): Font {
    const { host } = this;
    const own = added.get(host.resources)?.get(name);
    if (own) return own.drawn;
    // Some producers list it only with the widget, or with its last appearance.
    const places = [
      host.get(acroFormOf(host), 'DR'),
      host.getInherited(widget, 'DR'),
      host.get(host.get(host.get(widget, 'AP'), 'N'), 'Resources'),
    ];
    const dict = places.map((resources) => host.getDict(host.get(resources, 'Font'), name)).find(Boolean);
    const family =
      ABBREVIATIONS.get(name) ?? [...ABBREVIATIONS.values()].find((full) => full === name) ?? 'Helvetica';
    return (dict && this.#load(dict)) ?? this.#standard.select({ family, weight: 400, italic: false });
  }

  #load(dict: PdfDict): Font | undefined {
    const font =
      this.#loaded.get(dict) ?? new Lazy(async () => this.host.fonts?.load(dict).catch(() => undefined));
    this.#loaded.set(dict, font);
    return font.get();
  }
}
