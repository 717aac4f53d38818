import type { ByteBuffer } from '../base/byte-buffer.js';
import type { Matrix } from './matrix.js';

const MOVE = 0;
const LINE = 1;
const CURVE = 2;
const CLOSE = 3;
const RECT = 4;
const OPERATORS = ['m\n', 'l\n', 'c\n', 'h\n', 're\n'];
const OPERAND_COUNTS = [2, 2, 6, 0, 4];
const SPACE = 0x20;

/**
 * A path that waits to be painted. PDF allows nothing between a path and its painting (ISO 32000-2, 8.2),
 * so it is held here until the state is written.
 */
export class Path {
  /** The current point. */
  x = 0;
  y = 0;
  #startX = 0;
  #startY = 0;
  /** Each segment's kind, and then its operands. */
  #data: number[] = [];
  #length = 0;

  get isEmpty(): boolean {
    return this.#length === 0;
  }

  clear(): void {
    this.#length = 0;
  }

  moveTo(x: number, y: number): void {
    this.#segment(MOVE, x, y);
    this.x = this.#startX = x;
    this.y = this.#startY = y;
  }

  /** Starts the path if nothing has. */
  lineTo(x: number, y: number): void {
    if (this.isEmpty) this.moveTo(x, y);
    else this.#segment(LINE, x, y);
    this.x = x;
    this.y = y;
  }

  curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    if (this.isEmpty) this.moveTo(x1, y1);
    this.#segment(CURVE, x1, y1);
    this.#pair(x2, y2);
    this.#pair(x, y);
    this.x = x;
    this.y = y;
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.#segment(RECT, x, y);
    this.#pair(width, height);
    this.x = this.#startX = x;
    this.y = this.#startY = y;
  }

  close(): void {
    if (this.isEmpty) return;
    this.#data[this.#length++] = CLOSE;
    this.x = this.#startX;
    this.y = this.#startY;
  }

  /** Moves every point by `matrix`. */
  transform([a, b, c, d, e, f]: Matrix): void {
    const old = this.#data.slice(0, this.#length);
    const moved = (x: number, y: number) => [a * x + c * y + e, b * x + d * y + f] as const;
    this.clear();
    for (let at = 0; at < old.length; at += 1 + OPERAND_COUNTS[old[at]]) {
      const [kind, x, y, x2, y2, x3, y3] = old.slice(at, at + 7);
      if (kind === MOVE || kind === RECT) this.moveTo(...moved(x, y));
      if (kind === LINE) this.lineTo(...moved(x, y));
      if (kind === CURVE) this.curveTo(...moved(x, y), ...moved(x2, y2), ...moved(x3, y3));
      if (kind === RECT) {
        this.lineTo(...moved(x + x2, y));
        this.lineTo(...moved(x + x2, y + y2));
        this.lineTo(...moved(x, y + y2));
      }
      if (kind === RECT || kind === CLOSE) this.close();
    }
  }

  write(out: ByteBuffer, decimals: number): void {
    const data = this.#data;
    for (let at = 0; at < this.#length; ) {
      const kind = data[at++];
      for (let left = OPERAND_COUNTS[kind]; left > 0; left--) out.number(data[at++], decimals).byte(SPACE);
      out.ascii(OPERATORS[kind]);
    }
  }

  #segment(kind: number, x: number, y: number): void {
    this.#data[this.#length++] = kind;
    this.#pair(x, y);
  }

  #pair(x: number, y: number): void {
    this.#data[this.#length++] = x;
    this.#data[this.#length++] = y;
  }
}
