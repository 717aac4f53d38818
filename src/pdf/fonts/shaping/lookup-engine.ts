import { messageOf, QuoinError } from '../../base/errors.js';
import type { Engine } from './engine.js';
import { INVISIBLE, RIGHT_TO_LEFT } from './unicode.js';

/**
 * The last resort, for where neither HarfBuzz nor fontkit could be loaded. It looks characters up one by
 * one, which costs ordinary text only ligatures and some kerning, and refuses what that would get wrong.
 */
export function lookupEngine(cause: unknown): Engine {
  const refuse = (subject: string): never => {
    const message = `${subject} needs the text shaper, HarfBuzz, which did not load: ${messageOf(cause)}`;
    throw new QuoinError('no-shaper', message, 'Allow WebAssembly.', { cause });
  };
  return {
    shortfall: messageOf(cause),
    languageTags: () => [],
    open: (face) => ({
      advance: () => refuse(`The variable font ${face.name}`),
      outline: () => refuse(`The font ${face.name}`),
      glyphName: () => undefined,
      shape(text, { direction }) {
        if (direction === 'rtl' || RIGHT_TO_LEFT.test(text) || /\p{M}/u.test(text))
          refuse('Right-to-left text, or text with marks,');
        return Array.from(text.matchAll(/./gsu), ({ 0: character, index: cluster }) => {
          const id = INVISIBLE.test(character) ? 0 : face.glyphOf(character.codePointAt(0) ?? 0);
          return { id, cluster, xAdvance: face.advanceUnits(id), xOffset: 0, yOffset: 0 };
        });
      },
    }),
  };
}
