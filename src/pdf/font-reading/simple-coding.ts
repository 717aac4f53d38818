import type { Lookup } from '../document/lookup.js';
import { characters, encodings } from '../fonts/generated/glyph-names.js';
import { type PdfDict, PdfName } from '../objects/objects.js';
import { codeValue } from './cmap.js';
import type { CodedGlyph, Coding } from './coding.js';
import { descriptorOf } from './describe.js';
import type { FontParts } from './parts.js';

const SYMBOLIC = 4;

/** A font with one byte for each glyph (ISO 32000-2, 9.6). */
export function simpleCoding(pdf: Lookup, font: PdfDict, parts: FontParts): Coding {
  const { facts, program, toUnicode, standardWidths } = parts;
  const descriptor = descriptorOf(pdf, font);
  const names = glyphNames(pdf, font, parts);
  // Some producers write two bytes for these codes.
  const texts = new Map(Array.from(toUnicode, ([code, text]) => [codeValue(code), text]));
  const widths = pdf.getArray(font, 'Widths');
  const first = pdf.getNumber(font, 'FirstChar') ?? 0;
  const missingWidth = pdf.getNumber(descriptor, 'MissingWidth') ?? 0;
  const scale = facts.type === 'Type3' ? 1000 * (pdf.getNumbers(font, 'FontMatrix')?.[0] ?? 0.001) : 1;
  const procedures = pdf.getDict(font, 'CharProcs');
  const charSet = pdf.getText(descriptor, 'CharSet')?.split(/[\s/]+/);

  const describe = (byte: number): CodedGlyph => {
    const name = names[byte] || undefined;
    const named = name && textOfName(name);
    const isAscii = byte >= 0x20 && byte < 0x7f;
    const text = texts.get(byte) ?? named ?? (isAscii ? String.fromCharCode(byte) : undefined);
    const own =
      pdf.getNumber(widths?.[byte - first]) ?? (name === undefined ? undefined : standardWidths?.get(name));
    const gid = program.glyphOf(named?.codePointAt(0) ?? byte) ?? program.glyphOf(byte);
    const isInSubset = (): boolean => {
      if (text?.trim() === '') return true;
      if (gid !== undefined) return program.hasOutline(gid) ?? true;
      if (charSet && name) return charSet.includes(name);
      return texts.size > 0 ? texts.has(byte) : program.hasOutline(0) === undefined || !isAscii;
    };
    const isDefined = procedures
      ? procedures.has(name ?? '')
      : name !== undefined || texts.has(byte) || gid !== undefined;
    const takesRoom = Boolean(own ?? missingWidth) || /\p{M}/u.test(text ?? '');
    const isPresent = isDefined && takesRoom && (!facts.subset || isInSubset());
    return { code: 256 + byte, text, name, cid: byte, gid, width: (own ?? missingWidth) * scale, isPresent };
  };
  const glyphs = Array.from({ length: 256 }, (_, byte) => describe(byte));
  return {
    lengthAt: () => 1,
    glyph: (code) => glyphs[code - 256],
    codes: () => glyphs.map(({ code }) => code),
  };
}

/** The base encoding with the differences applied (9.6.5). */
function glyphNames(pdf: Lookup, font: PdfDict, parts: FontParts): string[] {
  const encoding = pdf.get(font, 'Encoding');
  const names = [...baseEncoding(pdf, font, parts)];
  let code = 0;
  for (const item of pdf.getArray(encoding, 'Differences') ?? []) {
    const value = pdf.resolve(item);
    if (typeof value === 'number') code = value;
    else if (value instanceof PdfName && code < 256)
      names[code++] = value.value === '.notdef' ? '' : value.value;
  }
  return names;
}

function baseEncoding(
  pdf: Lookup,
  font: PdfDict,
  { facts, program, standardName }: FontParts,
): readonly string[] {
  const encoding = pdf.get(font, 'Encoding');
  const stated = (pdf.getName(encoding) ?? pdf.getName(encoding, 'BaseEncoding'))?.replace(/Encoding$/, '');
  // Viewers give Symbol and ZapfDingbats their own encodings, whatever base the dictionary names.
  const known = encodings.get(standardName ?? '') ?? encodings.get(stated ?? '') ?? program.builtInEncoding();
  if (known) return known;
  const flags = pdf.getNumber(descriptorOf(pdf, font), 'Flags') ?? 0;
  if (facts.type === 'Type3' || stated === 'MacExpert') return [];
  if (facts.type === 'TrueType' && facts.embedded && flags & SYMBOLIC) return [];
  return encodings.get(facts.type === 'TrueType' && !encoding ? 'WinAnsi' : 'Standard') ?? [];
}

/** By the rules of the Adobe Glyph List: `A`, `a.sc`, `f_i`, `uni0041`, `u1F600`. */
function textOfName(name: string): string | undefined {
  const parts = name.split('.')[0].split('_');
  return parts.map((part) => characters.get(part) ?? spelledOut(part)).join('') || undefined;
}

function spelledOut(part: string): string {
  if (/^uni([\dA-F]{4})+$/i.test(part))
    return part.slice(3).replace(/.{4}/g, (digits) => String.fromCharCode(Number.parseInt(digits, 16)));
  const codePoint = /^u[\dA-F]{4,6}$/.test(part) ? Number.parseInt(part.slice(1), 16) : Infinity;
  return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : '';
}
