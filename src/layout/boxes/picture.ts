import { worthRelaxing } from '../flow/keep.js';
import type { Graphic } from '../fragment.js';
import {
  type Fit,
  fits,
  type IntrinsicWidths,
  type LayoutBox,
  refuse,
  type Size,
  type Space,
} from '../protocol.js';
import { SQUARE } from './border.js';

/** Anything with a natural size that scales: a bitmap, a vector drawing, a page of a PDF. */
export interface Picture extends Size {
  readonly draw: Graphic['draw'];
}

export interface PictureOptions {
  /** Which sizes the wrapper has fixed. With neither, the picture has its natural size at most. */
  readonly fixedWidth: boolean;
  readonly fixedHeight: boolean;
  /** The fixed height when it is known before layout, for intrinsic widths. */
  readonly height?: number;
  /** How the picture meets a box of another shape. */
  readonly fit?: 'contain' | 'cover' | 'fill';
}

/** An automatic column may squeeze a picture to this width. */
const LEAST_WIDTH = 24;

/** Whether a picture that is too tall for the space shrinks, as no later region would be much better. */
export function mayShrinkInto({ atTop, height, fullHeight }: Space): boolean {
  return atTop && height >= 1 && worthRelaxing(height, fullHeight);
}

/** Sizes a picture, keeping its aspect ratio. It shrinks to the width, and to a page that is too short for it. */
export class PictureBox implements LayoutBox {
  constructor(
    private readonly picture: Picture,
    private readonly options: PictureOptions,
  ) {}

  intrinsicWidths(): IntrinsicWidths {
    const { width, height } = this.picture;
    const max = (width * (this.options.height ?? height)) / height;
    return { min: this.options.fixedHeight ? max : Math.min(max, LEAST_WIDTH), max };
  }

  layout(space: Space): Fit {
    const { picture } = this;
    const { fixedWidth, fixedHeight, fit = 'contain' } = this.options;
    const [across, down] = [space.width / picture.width, space.height / picture.height];
    let scale = fixedWidth ? across : Math.min(across, fixedHeight ? down : 1);
    if (fixedWidth && fixedHeight) scale = fit === 'cover' ? Math.max(across, down) : Math.min(across, down);
    else if (!fits(scale * picture.height, space.height)) {
      if (!mayShrinkInto(space))
        return refuse(() => 'image', { width: scale * picture.width, height: scale * picture.height }, space);
      scale = down;
    }
    if (!(scale > 0)) return refuse(() => 'image', picture, space);

    const stretched = fixedWidth && fixedHeight && fit === 'fill';
    const shown = stretched ? space : { width: scale * picture.width, height: scale * picture.height };
    const width = fixedWidth ? space.width : shown.width;
    const height = fixedHeight ? space.height : shown.height;
    const [x, y] = [(width - shown.width) / 2, (height - shown.height) / 2];
    const graphic: Graphic = {
      kind: 'graphic',
      x,
      y,
      width: shown.width,
      height: shown.height,
      decoration: false,
      draw: picture.draw,
    };
    const effects = fit === 'cover' ? { clip: SQUARE } : undefined;
    return { kind: 'done', fragment: { width, height, items: [graphic], baseline: undefined, effects } };
  }
}
