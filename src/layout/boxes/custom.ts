import { QuoinError, quote } from '../../pdf/base/errors.js';
import { type Fit, fits, type IntrinsicWidths, type LayoutBox, refuse, type Space } from '../protocol.js';
import { type Drawing, drawnGraphic } from './drawn.js';

/** The room that a custom box is offered, and where it stands. */
export interface CustomRoom {
  readonly width: number;
  /** What is left of the page or column. */
  readonly height: number;
  /** 0 at first, and then the last piece's `next`. */
  readonly from: number;
}

/** What a custom box puts in the room. A piece that is too large for it is tried again on the next page. */
export interface CustomPiece {
  readonly height: number;
  /** The default is the room's. */
  readonly width?: number;
  readonly draw?: Drawing;
  /** Where to go on from, if there is more: any number above `from`, such as the index of an item. */
  readonly next?: number;
}

/** Puts a user's layout function under the protocol's laws. */
export class CustomBox implements LayoutBox<number> {
  constructor(
    private readonly name: () => string,
    private readonly place: (room: CustomRoom) => CustomPiece,
    private readonly widths: IntrinsicWidths,
  ) {}

  intrinsicWidths(): IntrinsicWidths {
    return this.widths;
  }

  layout(space: Space, resume: number | undefined): Fit<number> {
    const from = resume ?? 0;
    const piece = this.place({ width: space.width, height: space.height, from });
    const { width = space.width, height, draw, next } = piece ?? {};
    if (![width, height].every((size) => Number.isFinite(size) && size >= 0))
      throw this.#fault(
        `the size ${quote(width)} × ${quote(height)}`,
        'Return { height, draw }, with a finite height of 0 or more.',
      );
    if (draw && typeof draw !== 'function')
      throw this.#fault(`${quote(draw)} as its draw`, 'Give a function, or leave it out.');
    if (next !== undefined && !Number.isFinite(next))
      throw this.#fault(
        `${quote(next)} as its next`,
        'Give a number above `from`, or leave it out at the end.',
      );
    const advances = next === undefined || (next > from && height > 0);
    if (!advances || !fits(width, space.width) || !fits(height, space.height))
      return refuse(this.name, { width, height }, space);
    const items = draw ? [drawnGraphic({ x: 0, y: 0, width, height }, draw, false)] : [];
    const fragment = { width, height, items, baseline: undefined };
    return next === undefined ? { kind: 'done', fragment } : { kind: 'split', fragment, resume: next };
  }

  #fault(what: string, hint: string): QuoinError {
    return new QuoinError('bad-value', `The layout of ${this.name()} gave ${what}.`, hint);
  }
}
