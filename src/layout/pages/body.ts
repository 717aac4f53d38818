import { Lazy } from '../../pdf/base/pending.js';
import type { BreakRule, Env, Fit, IntrinsicWidths, LayoutBox, Space } from '../protocol.js';
import { signalsIn } from './cues.js';
import type { Carry } from './makeup.js';
import type { Recall } from './recall.js';

export interface BodyResume {
  readonly flow: unknown;
  readonly carry?: Carry;
}

const makeup = new Lazy(() => import('./makeup.js'));

/** The document's flow, with the notes and floats that it calls for. */
export class PageBody implements LayoutBox<BodyResume> {
  /** Set while pages may be laid out more than once. */
  recall: Recall | undefined;

  constructor(private readonly flow: LayoutBox) {}

  get breakBefore(): BreakRule | undefined {
    return this.flow.breakBefore;
  }

  intrinsicWidths(env: Env): IntrinsicWidths {
    return this.flow.intrinsicWidths(env);
  }

  layout(space: Space, resume: BodyResume | undefined, env: Env): Fit<BodyResume> {
    const fresh = (): Fit<BodyResume> => this.#layout(space, resume, env);
    return this.recall ? this.recall.fit(space, resume, env, fresh) : fresh();
  }

  #layout(space: Space, resume: BodyResume | undefined, env: Env): Fit<BodyResume> {
    if (resume?.carry) return makeup.get().makeUp(this.flow, space, resume, env);
    const fit = this.flow.layout(space, resume?.flow, env);
    if (fit.kind === 'none') return fit;
    if (signalsIn(fit.fragment).cues.some(({ insert }) => insert))
      return makeup.get().makeUp(this.flow, space, resume, env, fit);
    if (fit.kind === 'done') return fit;
    return { kind: 'split', fragment: fit.fragment, resume: { flow: fit.resume }, forced: fit.forced };
  }
}
