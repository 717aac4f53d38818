import { QuoinError } from '../pdf/base/errors.js';
import { fits, type Refusal, type Size } from './protocol.js';

const MOST_NAMED = 4;

function points(value: number): string {
  return Number.isFinite(value) ? String(Number(Math.max(0, value).toFixed(1))) : 'any';
}

export function describeSize({ width, height }: Size): string {
  return `${points(width)} × ${points(height)} pt`;
}

/** The error for content that an empty page refuses: the innermost box, its sizes, and the way to it. */
export function doesNotFit(refusal: Refusal): QuoinError {
  const names: string[] = [];
  let innermost = refusal;
  for (let link: Refusal | undefined = refusal; link; link = link.cause) {
    const name = link.box();
    // Content and its wrapper refuse under one name, or the wrapper's is the longer.
    if (!names[0]?.startsWith(name.replace(/…?"$/, ''))) names.unshift(name);
    innermost = link;
  }
  const [culprit, ...around] = names;
  const within = around.length > 0 ? ` (in ${around.slice(0, MOST_NAMED).join(', in ')})` : '';
  const { needed, available } = innermost;
  // A box that is too wide is refused before its height is known.
  const size = needed.height > 0 ? describeSize(needed) : `a width of ${points(needed.width)} pt`;
  return new QuoinError(
    'does-not-fit',
    `There is no page with room for ${culprit}${within}: it needs ${size}, and ${describeSize(available)} is available.`,
    fits(needed.width, available.width)
      ? 'Make it shorter or let it split, or use a taller page, smaller margins or a shorter header and footer.'
      : 'Make it narrower, or give it a wider column or page.',
  );
}
