import { QuoinError, quote } from '../base/errors.js';
import type { Source } from '../base/source.js';
import { suggest } from '../base/suggest.js';
import { type Family, type FamilyMember, styleOf, VARIANTS, type Variant } from './family.js';
import { FontFile } from './font-file.js';
import { checkFontOptions, FONT_OPTION_NAMES, isFont, isOptionsObject } from './font-options.js';

export const FONTS_HINT =
  "Write fonts: { Body: 'body.ttf' } or fonts: { Body: { regular: 'body.ttf', bold: 'bold.ttf' } }.";

/** The family that a user's `FontFamily` describes. No file is read. */
export function toFamily(name: string, given: unknown): Family {
  const members = Array.isArray(given)
    ? given.map((face, index) => toMember(name, `face ${index + 1}`, face, {}))
    : isOptionsObject(given) && !('source' in given)
      ? namedMembers(name, given)
      : [toMember(name, 'regular', given, {})];
  if (members.length === 0)
    throw new QuoinError('bad-value', `The font family "${name}" has no file.`, FONTS_HINT);
  return members;
}

function namedMembers(name: string, given: Record<string, unknown>): FamilyMember[] {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  const shared = Object.fromEntries(entries.filter(([key]) => FONT_OPTION_NAMES.includes(key)));
  return entries
    .filter(([key]) => !FONT_OPTION_NAMES.includes(key))
    .map(([variant, face]) => {
      if (!isVariant(variant)) {
        const message = `The font family "${name}" has the unknown face ${quote(variant)}.`;
        throw new QuoinError(
          'unknown-option',
          message,
          suggest(variant, [...VARIANTS, 'source', ...FONT_OPTION_NAMES]),
        );
      }
      return toMember(name, variant, face, { ...styleOf(variant), ...shared });
    });
}

function toMember(family: string, place: string, given: unknown, defaults: object): FamilyMember {
  const owner = `The font "${family}" (${place})`;
  const { source, ...rest } = isOptionsObject(given) ? given : { source: given };
  const { weight, italic, stretch, variations, ...options } = checkFontOptions(
    { ...defaults, ...rest },
    owner,
  );
  if (isFont(source)) return { weight, italic, stretch, variations, font: { get: () => source } };
  const file = new FontFile(toSource(source, owner), family, place, options);
  return { weight, italic, stretch, variations, font: file };
}

function isVariant(name: string): name is Variant {
  return (VARIANTS as readonly string[]).includes(name);
}

/** Any other object is refused by `readSource`. */
export function toSource(value: unknown, owner: string): Source {
  if (typeof value === 'string' || (typeof value === 'object' && value !== null && !Array.isArray(value)))
    return value as Source;
  const message = `${owner} cannot come from ${quote(value)}.`;
  throw new QuoinError('bad-value', message, 'Pass a path, a file URL or the bytes of a font file.');
}
