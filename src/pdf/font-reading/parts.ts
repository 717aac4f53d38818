import { settle } from '../base/pending.js';
import type { Lookup } from '../document/lookup.js';
import type { FontMetrics } from '../fonts/font.js';
import { FontLibrary } from '../fonts/library.js';
import type { PdfDict } from '../objects/objects.js';
import type { PdfStream } from '../objects/stream.js';
import { isDamage } from '../reader/faults.js';
import { CMap, type Code } from './cmap.js';
import { describeFont, descriptorOf, type FontFacts, programOf } from './describe.js';
import { FontProgram } from './program.js';

/** What a font dictionary leads to, read and decoded. */
export interface FontParts {
  readonly facts: FontFacts;
  readonly metrics: FontMetrics;
  readonly program: FontProgram;
  readonly toUnicode: ReadonlyMap<Code, string>;
  /** The one of the 14 standard fonts that viewers show for it, if it is not embedded. */
  readonly standardName: string | undefined;
  /** By glyph name, for a standard font. */
  readonly standardWidths: ReadonlyMap<string, number> | undefined;
}

export async function readParts(pdf: Lookup, font: PdfDict): Promise<FontParts> {
  const facts = describeFont(pdf, font);
  const standardName =
    facts.embedded || facts.type.startsWith('CID') ? undefined : standardNameOf(facts.name);
  const toUnicode = await readable(pdf.getStream(font, 'ToUnicode'));
  const widths = standardName && (await import('../fonts/generated/standard-widths.js')).widths[standardName];
  return {
    facts,
    metrics: await readMetrics(pdf, font, standardName),
    program: new FontProgram(await readable(programOf(pdf, font))),
    toUnicode: toUnicode ? new CMap().read(toUnicode).texts : new Map(),
    standardName,
    standardWidths: widths ? new Map(Object.entries(widths)) : undefined,
  };
}

/** A stream's bytes, unless it is damaged: like a viewer, we use what else the font has. */
export async function readable(stream: PdfStream | undefined): Promise<Uint8Array | undefined> {
  try {
    return await stream?.decode();
  } catch (error) {
    if (isDamage(error)) return undefined;
    throw error;
  }
}

function standardNameOf(name: string): string | undefined {
  const match =
    /^(Helvetica|Arial|Times|Courier|Symbol|ZapfDingbats)(?:New|Roman|PS|MT|[-,]|Bold|Italic|Oblique)*$/.exec(
      name.replaceAll(' ', ''),
    );
  if (!match) return undefined;
  const family = match[1] === 'Arial' ? 'Helvetica' : match[1];
  if (family === 'Symbol' || family === 'ZapfDingbats') return family;
  const slant = family === 'Times' ? 'Italic' : 'Oblique';
  const style = (name.includes('Bold') ? 'Bold' : '') + (/Italic|Oblique/.test(name) ? slant : '');
  return style || family === 'Times' ? `${family}-${style || 'Roman'}` : family;
}

async function readMetrics(
  pdf: Lookup,
  font: PdfDict,
  standardName: string | undefined,
): Promise<FontMetrics> {
  const descriptor = descriptorOf(pdf, font);
  const stated = (key: string): number => Math.abs(pdf.getNumber(descriptor, key) ?? 0);
  if (standardName && !stated('Ascent')) {
    const library = new FontLibrary({});
    return (await settle(() => library.select({ family: standardName, weight: 400, italic: false }))).metrics;
  }
  const [, bottom = 0, , top = 0] = pdf.getRectangle(descriptor, 'FontBBox') ?? [];
  const xHeight = stated('XHeight') || 500;
  return {
    ascent: stated('Ascent') || top || 800,
    descent: -(stated('Descent') || Math.abs(bottom) || 200),
    lineGap: 0,
    capHeight: stated('CapHeight') || 700,
    xHeight,
    underlinePosition: -100,
    underlineThickness: 50,
    strikePosition: Math.round(xHeight / 2),
  };
}
