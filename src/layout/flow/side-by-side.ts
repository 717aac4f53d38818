import type { Fragment } from '../fragment.js';
import type { Env, ForcedBreak, LayoutBox, Refusal, Space } from '../protocol.js';

/** How far one of several parallel flows has got. */
export interface Progress {
  readonly finished: boolean;
  readonly resume: unknown;
}

export const NOT_STARTED: Progress = { finished: false, resume: undefined };
const FINISHED: Progress = { finished: true, resume: undefined };

/** What one flow puts in this region. A flow that finished earlier has no fragment. */
interface Advance {
  readonly fragment: Fragment | undefined;
  readonly progress: Progress;
  readonly forced: ForcedBreak | undefined;
}

/**
 * Runs flows side by side in one region, for table rows and flex lines. They start together or not at all:
 * if one refuses, all do. So every unfinished flow consumes content, and the whole ends.
 */
export function sideBySide<Flow extends { readonly progress: Progress }>(
  flows: readonly Flow[],
  boxOf: (flow: Flow) => LayoutBox,
  spaceOf: (flow: Flow) => Space,
  env: Env,
): Advance[] | Refusal {
  const advances: Advance[] = [];
  for (const flow of flows) {
    if (flow.progress.finished) {
      advances.push({ fragment: undefined, progress: FINISHED, forced: undefined });
      continue;
    }
    const fit = boxOf(flow).layout(spaceOf(flow), flow.progress.resume, env);
    if (fit.kind === 'none') return fit.why;
    const { fragment } = fit;
    advances.push(
      fit.kind === 'done'
        ? { fragment, progress: FINISHED, forced: undefined }
        : { fragment, progress: { finished: false, resume: fit.resume }, forced: fit.forced },
    );
  }
  return advances;
}
