import type { Mark } from '../fragment.js';
import { warningMark } from '../marks.js';
import { fits, type Space } from '../protocol.js';

const verdicts = new WeakMap<object, { width: number; height: number; oversized: boolean }>();

/**
 * Whether something that asks to stay whole may split here: only if no region could hold it.
 * `splitsIn` tries it in an empty one. The answer is remembered, or nested keeps would take exponential time.
 */
export function mayBreakKeep(owner: object, space: Space, splitsIn: (empty: Space) => boolean): boolean {
  if (space.atTop) return true;
  const { width, fullHeight: height } = space;
  let verdict = verdicts.get(owner);
  if (verdict?.width !== width || verdict.height !== height) {
    const oversized = splitsIn({ ...space, height, atTop: true, mustSplit: false, frame: undefined });
    verdict = { width, height, oversized };
    verdicts.set(owner, verdict);
  }
  return verdict.oversized;
}

/** Under a chain of keeps that starts the region, a box may act as if it were at the top while most of the room is left. */
export function worthRelaxing(left: number, whole: number): boolean {
  return fits(whole / 2, left);
}

export function brokenKeepMark(name: () => string): Mark {
  return warningMark((page) => ({
    code: 'keep-broken',
    message: `On page ${page}, ${name()} asks to be kept together but is taller than the room on a page, so it was split.`,
    hint: 'Shorten it, or remove keepTogether.',
  }));
}
