import { fromLatin1 } from '../base/bytes.js';
import { Lazy } from '../base/pending.js';
import { type Family, member, VARIANTS } from './family.js';
import type { StandardFontData } from './standard-font.js';

const DEFAULT_NAME = 'Source Sans 3';

/** Modules and not files, so that bundles and browsers have them too. `faces` are in the order of `VARIANTS`. */
function bundled(name: string, faces: readonly (() => Promise<{ base64: string }>)[]): Family {
  return faces.map((load, index) => {
    const label = `The font "${name}" (${VARIANTS[index]}, built in)`;
    const font = new Lazy(async () => {
      const [{ OpenTypeFont }, { base64 }] = await Promise.all([import('./opentype-font.js'), load()]);
      return new OpenTypeFont(fromLatin1(atob(base64)), label);
    });
    return member(VARIANTS[index], font);
  });
}

export const defaultFamily: Family = bundled(DEFAULT_NAME, [
  () => import('./generated/source-sans-regular.js'),
  () => import('./generated/source-sans-bold.js'),
  () => import('./generated/source-sans-italic.js'),
  () => import('./generated/source-sans-bold-italic.js'),
]);

const monospace = bundled('Source Code Pro', [
  () => import('./generated/source-code-pro-regular.js'),
  () => import('./generated/source-code-pro-bold.js'),
  () => import('./generated/source-code-pro-italic.js'),
  () => import('./generated/source-code-pro-bold-italic.js'),
]);

/** The families that need no registering, by name. */
export const builtInFamilies = new Map<string, Family>([
  [DEFAULT_NAME, defaultFamily],
  ['monospace', monospace],
]);

/** `suffixes` complete the PostScript names, in the order of `VARIANTS`. */
function addStandard(
  name: string,
  suffixes: readonly string[],
  load: () => Promise<{ faces: readonly (() => StandardFontData)[] }>,
): void {
  const fonts = suffixes.map(
    (_, index) =>
      new Lazy(async () => {
        const [{ StandardFont }, { faces }] = await Promise.all([import('./standard-font.js'), load()]);
        return new StandardFont(faces[index]());
      }),
  );
  // A PostScript name is the family with that face's bold or italic always on. Bit 0 is bold, bit 1 italic.
  const family = (always: number): Family =>
    fonts.map((_, index) => member(VARIANTS[index], fonts[index | always]));
  builtInFamilies.set(name, family(0));
  for (const [index, suffix] of suffixes.entries()) builtInFamilies.set(name + suffix, family(index));
}

const OBLIQUES = ['', '-Bold', '-Oblique', '-BoldOblique'];
addStandard('Helvetica', OBLIQUES, () => import('./generated/helvetica.js'));
addStandard('Times', ['-Roman', '-Bold', '-Italic', '-BoldItalic'], () => import('./generated/times.js'));
addStandard('Courier', OBLIQUES, () => import('./generated/courier.js'));
addStandard('Symbol', [''], () => import('./generated/symbol.js'));
addStandard('ZapfDingbats', [''], () => import('./generated/zapf-dingbats.js'));
