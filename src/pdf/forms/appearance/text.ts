import type { Canvas } from '../../canvas/canvas.js';
import { LINE_HEIGHT, TEXT_PADDING } from '../options.js';
import { borderInset, type Look } from './look.js';
import { graphemesOf, type Typesetter } from './typesetter.js';

/** The bounds of an automatic size. Only a single line may be larger, to fill its height. */
const SMALLEST_SIZE = 2;
const USUAL_SIZE = 12;
/** What viewers put behind a chosen row. */
const HIGHLIGHT = '#99c1da';

/** Lays text out inside a widget's border. Each method tells whether all of it can be seen. */
export class TextArea {
  readonly #inset: number;
  readonly #left: number;
  readonly #width: number;
  readonly #height: number;

  constructor(
    private readonly canvas: Canvas,
    private readonly look: Look,
    private readonly type: Typesetter,
  ) {
    this.#inset = borderInset(look);
    this.#left = Math.min(this.#inset + TEXT_PADDING, look.width / 4);
    this.#width = look.width - 2 * this.#left;
    this.#height = look.height - 2 * this.#inset;
  }

  line(text: string): boolean {
    const ems = this.type.width(text);
    const size = this.#lineSize(this.#width / ems);
    this.#row(text, size, this.look.height / 2);
    return ems * size <= this.#width + TEXT_PADDING;
  }

  comb(text: string, cells: number): boolean {
    const letters = graphemesOf(text);
    const step = this.look.width / cells;
    const widest = letters.reduce((most, letter) => Math.max(most, this.type.width(letter)), 0);
    const size = this.#lineSize((0.9 * step) / widest);
    const first = Math.floor(Math.max(0, cells - letters.length) * this.look.align);
    for (const [at, letter] of letters.slice(0, cells).entries()) {
      const x = (first + at + 0.5) * step - (this.type.width(letter) * size) / 2;
      this.type.show(this.canvas, letter, size, x, this.#baseline(this.look.height / 2, size));
    }
    return letters.length <= cells;
  }

  paragraphs(text: string): boolean {
    let size = this.look.fontSize || USUAL_SIZE;
    let lines = this.type.wrap(text, this.#width / size);
    const spare = (): number => this.#height - lines.length * LINE_HEIGHT * size;
    while (this.look.fontSize === 0 && spare() < 0 && size > SMALLEST_SIZE) {
      size -= 0.5;
      lines = this.type.wrap(text, this.#width / size);
    }
    const step = LINE_HEIGHT * size;
    // The padding gives way before a line is cut, and one line in too little room is centred.
    const padding = lines.length === 1 ? spare() / 2 : Math.max(0, spare() / 2);
    const top = this.look.height - this.#inset - Math.min(TEXT_PADDING, padding);
    for (const [at, line] of lines.slice(0, Math.ceil(this.#height / step)).entries())
      this.#row(line, size, top - (at + 0.5) * step);
    return lines.length === 1 || spare() > -0.3 * size;
  }

  /** Shows rows from `first`, or from where the first chosen one can be seen. */
  list(labels: readonly string[], chosen: readonly number[], first: number): void {
    const size =
      this.look.fontSize || Math.max(SMALLEST_SIZE, Math.min(USUAL_SIZE, this.#height / LINE_HEIGHT));
    const step = LINE_HEIGHT * size;
    const whole = Math.max(1, Math.floor(this.#height / step + 0.01));
    const [lead = first] = chosen;
    const start =
      lead >= first && lead < first + whole ? first : Math.max(0, Math.min(lead, labels.length - whole));
    for (const [at, label] of labels.slice(start, start + Math.ceil(this.#height / step - 0.01)).entries()) {
      const bottom = this.look.height - this.#inset - (at + 1) * step;
      if (chosen.includes(start + at))
        this.canvas.save().fillColor(HIGHLIGHT).rect(0, bottom, this.look.width, step).fill().restore();
      this.#row(label, size, bottom + step / 2);
    }
  }

  #lineSize(widest: number): number {
    return (
      this.look.fontSize || Math.max(SMALLEST_SIZE, Math.min(this.#height / (LINE_HEIGHT + 0.1), widest))
    );
  }

  #baseline(middle: number, size: number): number {
    return middle - (this.type.capHeight * size) / 2;
  }

  #row(text: string, size: number, middle: number): void {
    const spare = this.#width - this.type.width(text) * size;
    // Text that is too long keeps its start, and may take the padding.
    const x = this.#left + Math.max(-TEXT_PADDING, spare * this.look.align);
    this.type.show(this.canvas, text, size, x, this.#baseline(middle, size));
  }
}
