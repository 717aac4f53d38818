import { QuoinError, quote } from '../base/errors.js';
import { settle } from '../base/pending.js';
import { AxisLog } from './axes.js';
import { builtInFamilies } from './built-in.js';
import type { EncodableFont } from './embedding/encoding.js';
import type { Font } from './font.js';
import { FontFile } from './font-file.js';
import { checkFontOptions, type FontOptions, type FontSource, isOptionsObject } from './font-options.js';
import { openFont } from './formats/open.js';
import { LoadedFont } from './loaded-font.js';
import { OpenTypeFont } from './opentype-font.js';
import type { PdfFont } from './pdf-font.js';
import { toSource } from './register.js';
import { engine } from './shaping/engine.js';
import { StandardFont } from './standard-font.js';
import type { SystemFont } from './system/system-font.js';

const OWNER = 'The font for loadFont()';

export async function loadFont(given: FontSource | SystemFont, settings: FontOptions = {}): Promise<PdfFont> {
  const found = isOptionsObject(given) && 'source' in given ? (given as unknown as SystemFont) : undefined;
  const source = toSource(found?.source ?? given, OWNER);
  const { variations = {}, ...options } = checkFontOptions(
    { face: found?.face, variations: found?.variations, ...settings },
    OWNER,
  );
  const builtIn = typeof source === 'string' ? builtInFamilies.get(source)?.[0].font : undefined;
  const file = builtIn ?? new FontFile(source, undefined, '', options);
  let font = await settle(() => file.get());
  checkAxes(font, settings?.variations ?? {});
  if (font instanceof StandardFont) return new LoadedFont(standardFont(font, options));
  if (builtIn && font instanceof OpenTypeFont)
    font = await openFont(font.face.sfnt.bytes, font.label, options);
  // With these loaded, no method of the font has to wait.
  await engine.load();
  const instance = font.vary?.(variations) ?? font;
  await settle(() => instance.shape(''));
  return new LoadedFont(instance as EncodableFont);
}

function checkAxes(font: Font, variations: Readonly<Record<string, number>>): void {
  const log = new AxisLog();
  log.note(font, variations);
  const [fault] = log.warnings();
  if (fault) throw new QuoinError(fault.code, fault.message, fault.hint);
}

function standardFont(font: StandardFont, { encoding }: FontOptions): StandardFont {
  if (encoding === undefined) return font;
  if (encoding !== 'Identity-H') return font.recode(encoding);
  const message = `The standard font ${quote(font.name)} cannot have the encoding "Identity-H".`;
  throw new QuoinError('bad-value', message, 'Use "WinAnsi" or "MacRoman", or load a font file.');
}
