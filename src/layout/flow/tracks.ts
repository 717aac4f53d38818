import { type Extent, resolve } from '../length.js';
import type { IntrinsicWidths } from '../protocol.js';

/** The width of a column: fixed, a share of what is left, or from its content. */
export type Track = Extent | { readonly fr: number } | 'auto';

/** Fixed columns shrink before a flexible one gets less than this. */
const LEAST_FLEXIBLE = 24;
const BISECTIONS = 40;

export function isFixed(track: Track): track is Extent {
  return track !== 'auto' && fraction(track) === 0;
}

function fraction(track: Track): number {
  return typeof track === 'object' && 'fr' in track ? track.fr : 0;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/**
 * Widths that never add up to more than `available`, and to just that unless all are fixed.
 * `measure` gives each column's content widths; it is called only if a column is automatic.
 */
export function solveTracks(
  tracks: readonly Track[],
  available: number,
  measure: () => readonly IntrinsicWidths[],
): number[] {
  const indices = (test: (track: Track) => boolean): number[] =>
    [...tracks.keys()].filter((index) => test(tracks[index]));
  const automatic = indices((track) => track === 'auto');
  const fractional = indices((track) => fraction(track) > 0);
  const flexible = [...automatic, ...fractional];

  const asked = tracks.map((track) => (isFixed(track) ? resolve(track, available) : 0));
  const reserved = flexible.length * Math.min(LEAST_FLEXIBLE, available / tracks.length);
  const scale = Math.min(1, (available - reserved) / sum(asked)) || 0;
  const widths = asked.map((width) => width * scale);
  let rest = available - sum(widths);

  if (automatic.length > 0) {
    const content = measure();
    const fair = share(
      flexible.map((index) => content[index]),
      rest,
    );
    const needed = sum(fair.slice(0, automatic.length));
    // With no fractional column to take the spare width, the automatic ones stretch.
    const spare = fractional.length > 0 ? 0 : rest - needed;
    automatic.forEach((index, at) => {
      widths[index] = fair[at] + spare * (needed > 0 ? fair[at] / needed : 1 / automatic.length);
    });
    rest -= needed + spare;
  }
  const fractions = sum(fractional.map((index) => fraction(tracks[index])));
  for (const index of fractional) widths[index] = (rest * fraction(tracks[index])) / fractions;
  return widths;
}

/** The width at which `solveTracks` gives every column at least `needs`. Shares keep their proportions, so the neediest decides. */
export function widthFor(tracks: readonly Track[], needs: readonly number[]): number {
  const perShare = Math.max(
    0,
    ...tracks.map((track, index) => (fraction(track) > 0 ? needs[index] / fraction(track) : 0)),
  );
  return sum(tracks.map((track, index) => (fraction(track) > 0 ? perShare * fraction(track) : needs[index])));
}

/** Fills the columns like vessels to one level, so that the narrow ones are the last to wrap or to break words. */
function share(columns: readonly IntrinsicWidths[], budget: number): number[] {
  const widest = columns.map(({ max }) => max);
  if (sum(widest) <= budget) return widest;
  const wordsFit = sum(columns.map(({ min }) => min)) <= budget;
  const fill = (level: number): number[] =>
    columns.map(({ min, max }) => (wordsFit ? Math.max(min, Math.min(max, level)) : Math.min(min, level)));
  let [low, high] = [0, budget];
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = (low + high) / 2;
    if (sum(fill(middle)) <= budget) low = middle;
    else high = middle;
  }
  return fill(low);
}
