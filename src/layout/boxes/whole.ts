import { QuoinError } from '../../pdf/base/errors.js';
import type { Fragment } from '../fragment.js';
import { type Env, type Fit, type LayoutBox, type Size, soleSpace } from '../protocol.js';
import { describeSize } from '../refusal.js';

/** How far past its box overflowing content is followed. It bounds the reading of a stream. */
const OVERFLOW_REACH = 14_400;

/** Lays out content that has one rectangle and no other. What does not fit is an error, or is left for a clip to hide. */
export function layoutWhole(
  content: LayoutBox,
  size: Size,
  overflow: 'error' | 'clip',
  name: () => string,
  env: Env,
): Fit & { kind: 'done' } {
  const fit = content.layout(soleSpace(size.width, size.height), undefined, env);
  if (fit.kind === 'done') return fit;
  const { fragment } = overflowing(content, size, env);
  if (overflow === 'clip' && fragment) return { kind: 'done', fragment };
  const needed = fragment ?? (fit.kind === 'none' ? fit.why.needed : size);
  throw new QuoinError(
    'overflow',
    `The content of ${name()} needs ${describeSize(needed)}, and has ${describeSize(size)}.`,
    "Make the box larger, leave its height automatic, or set overflow: 'clip'.",
  );
}

function overflowing(content: LayoutBox, size: Size, env: Env): { fragment?: Fragment } {
  const height = size.height + OVERFLOW_REACH;
  let fit = content.layout(soleSpace(size.width, height), undefined, env);
  if (fit.kind === 'none')
    fit = content.layout(
      soleSpace(Math.max(size.width, content.intrinsicWidths(env).min), height),
      undefined,
      env,
    );
  return fit.kind === 'none' ? {} : fit;
}
