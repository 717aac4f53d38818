import { badArgument } from '../objects/misuse.js';
import type { Canvas } from './canvas.js';
import { badNumber } from './checks.js';

/** The options of a `Form`, a drawing that is stored once and placed many times. */
export interface FormOptions {
  /** Makes it a transparency group, whose parts blend with each other and not with the page. */
  readonly group?: boolean;
}

/** A drawing that a document stores once, however often it is placed: a form XObject. Documents share it. */
export class Form {
  readonly group: boolean;

  /** `draw` runs when a document first places the form. What lies outside `width` and `height` is cut off. */
  constructor(
    readonly width: number,
    readonly height: number,
    readonly draw: (canvas: Canvas) => void,
    options: FormOptions = {},
  ) {
    for (const [name, size] of Object.entries({ width, height })) {
      if (!(Number.isFinite(size) && size > 0)) throw badNumber('new Form', name, size, 'a number above 0');
    }
    if (typeof draw !== 'function')
      throw badArgument('new Form()', draw, 'a function that draws on a canvas');
    this.group = options.group ?? false;
  }
}
