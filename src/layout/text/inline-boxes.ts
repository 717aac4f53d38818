import { EMPTY_FRAGMENT, type Fragment } from '../fragment.js';
import { type Env, fits, type Refusal, type Size, soleSpace } from '../protocol.js';
import type { Part } from './collect.js';
import { indentAt, type TextStyle } from './style.js';

/** The inline boxes of a paragraph at one width, each laid out when a line first reaches it. */
export class InlineBoxes {
  #laid: Map<Part, Fragment> | undefined;
  /** Why a box could not be laid out at all. */
  refusal: Refusal | undefined;

  /** A box taller than `height` is asked to make do with that. */
  constructor(
    private readonly style: TextStyle,
    private readonly env: Env,
    private readonly width: number,
    private readonly height = Number.POSITIVE_INFINITY,
  ) {}

  fragmentOf(part: Part): Fragment {
    this.#laid ??= new Map();
    const fragment = this.#laid.get(part) ?? this.#layout(part);
    this.#laid.set(part, fragment);
    return fragment;
  }

  /** The tallest box from `start` to `end` of the text, of those that have been laid out. */
  tallest(start: number, end: number): { name: () => string; size: Size } | undefined {
    let found: { name: () => string; size: Size } | undefined;
    for (const [{ inline, start: at }, size] of this.#laid ?? []) {
      if (inline.kind !== 'box' || !inline.name || at < start || at >= end) continue;
      if (!found || size.height > found.size.height) found = { name: inline.name, size };
    }
    return found;
  }

  #layout({ inline, start }: Part): Fragment {
    if (inline.kind !== 'box') return EMPTY_FRAGMENT;
    const { env, height } = this;
    const room = Math.max(0, this.width - indentAt(this.style, start));
    const width = Math.min(
      inline.share === undefined ? inline.box.intrinsicWidths(env).max : inline.share * this.width,
      room,
    );
    const fit = inline.box.layout(soleSpace(width), undefined, env);
    if (fit.kind === 'done') {
      if (fits(fit.fragment.height, height)) return fit.fragment;
      const shrunk = inline.box.layout(soleSpace(width, height), undefined, env);
      return shrunk.kind === 'done' ? shrunk.fragment : fit.fragment;
    }
    const size = { width, height: fit.kind === 'split' ? fit.fragment.height : 0 };
    this.refusal ??=
      fit.kind === 'none'
        ? fit.why
        : { box: () => 'an inline box with a forced break', needed: size, available: size };
    // No line holds this, so the paragraph refuses when it gets here.
    return { ...EMPTY_FRAGMENT, width: Number.POSITIVE_INFINITY };
  }
}
