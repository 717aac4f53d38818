import { type Outline, transformOutline } from '../outline.js';
import type { DrawnGlyph } from '../sfnt/write-cff.js';
import { glyphNameAt } from './glyph-names.js';

/** A Type 1 font's charstrings, decrypted. */
export interface Type1Programs {
  readonly glyphs: ReadonlyMap<string, Uint8Array>;
  readonly subroutines: ReadonlyMap<number, Uint8Array>;
}

const ESCAPE = 12;
/** Those of two bytes are 100 and the second. */
const Op = {
  vmoveto: 4,
  rlineto: 5,
  hlineto: 6,
  vlineto: 7,
  rrcurveto: 8,
  callsubr: 10,
  return: 11,
  hsbw: 13,
  endchar: 14,
  rmoveto: 21,
  hmoveto: 22,
  vhcurveto: 30,
  hvcurveto: 31,
  seac: 106,
  sbw: 107,
  div: 112,
  callothersubr: 116,
  pop: 117,
};
const OtherSubr = { endFlex: 0, startFlex: 1 };
/** Twice what the format allows. An accented glyph costs its parts half of it, so that accents cannot nest far. */
const DEEPEST_CALL = 20;
const MOST_STEPS = 20_000;

/** A glyph's outline and width in the font's units. One that the font lacks is blank. */
export function drawCharString(programs: Type1Programs, name: string, depth = 0): DrawnGlyph {
  const interpreter = new Interpreter(programs, name);
  interpreter.run(programs.glyphs.get(name) ?? new Uint8Array(0), depth);
  return { outline: interpreter.contours.filter((contour) => contour.length > 1), width: interpreter.width };
}

/** Adobe Type 1 Font Format, chapters 6 and 8. */
class Interpreter {
  readonly contours: (readonly number[])[][] = [];
  width = 0;
  readonly #stack: number[] = [];
  /** What other subroutines leave for `pop`. */
  #results: number[] = [];
  #flex: number[] | undefined;
  #bearing = 0;
  #x = 0;
  #y = 0;
  #steps = 0;

  constructor(
    private readonly programs: Type1Programs,
    private readonly name: string,
  ) {}

  /** True once the glyph has ended. */
  run(code: Uint8Array, depth: number): boolean {
    const stack = this.#stack;
    for (let at = 0; at < code.length; ) {
      if (depth > DEEPEST_CALL || ++this.#steps > MOST_STEPS) throw this.#damaged();
      const byte = code[at++];
      if (byte === 255) stack.push((code[at++] << 24) | (code[at++] << 16) | (code[at++] << 8) | code[at++]);
      else if (byte >= 251) stack.push(-(byte - 251) * 256 - code[at++] - 108);
      else if (byte >= 247) stack.push((byte - 247) * 256 + code[at++] + 108);
      else if (byte >= 32) stack.push(byte - 139);
      else if (byte === Op.return) return false;
      else if (this.#apply(byte === ESCAPE ? 100 + code[at++] : byte, depth)) return true;
    }
    return false;
  }

  #apply(operator: number, depth: number): boolean {
    const stack = this.#stack;
    if (operator === Op.callsubr) {
      const subroutine = this.programs.subroutines.get(this.#pop());
      return subroutine !== undefined && this.run(subroutine, depth + 1);
    }
    if (operator === Op.div) stack.push((1 / this.#pop()) * this.#pop());
    else if (operator === Op.pop) stack.push(this.#results.pop() ?? 0);
    else if (operator === Op.callothersubr) this.#callOther(this.#pop(), this.#pop());
    else if (operator === Op.seac) this.#accent(stack, depth);
    else this.#draw(operator, stack.splice(0));
    return operator === Op.endchar || operator === Op.seac;
  }

  /** Hints and `closepath` change no point, and so fall through. */
  #draw(operator: number, [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0]: readonly number[]): void {
    if (operator === Op.hsbw) [this.#bearing, this.#x, this.width] = [a, a, b];
    else if (operator === Op.sbw) [this.#bearing, this.#x, this.#y, this.width] = [a, a, b, c];
    else if (operator === Op.rmoveto) this.#move(a, b);
    else if (operator === Op.hmoveto) this.#move(a, 0);
    else if (operator === Op.vmoveto) this.#move(0, a);
    else if (operator === Op.rlineto) this.#extend(a, b);
    else if (operator === Op.hlineto) this.#extend(a, 0);
    else if (operator === Op.vlineto) this.#extend(0, a);
    else if (operator === Op.rrcurveto) this.#extend(a, b, c, d, e, f);
    else if (operator === Op.vhcurveto) this.#extend(0, a, b, c, d, 0);
    else if (operator === Op.hvcurveto) this.#extend(a, 0, b, c, 0, d);
  }

  #move(dx: number, dy: number): void {
    const point = this.#walk([dx, dy]);
    if (this.#flex) this.#flex.push(...point);
    else this.contours.push([point]);
  }

  #extend(...steps: number[]): void {
    if (this.contours.length === 0) this.#move(0, 0);
    this.contours[this.contours.length - 1].push(this.#walk(steps));
  }

  #walk(steps: readonly number[]): number[] {
    return steps.map((step, i) => {
      if (i % 2 === 0) this.#x += step;
      else this.#y += step;
      return i % 2 === 0 ? this.#x : this.#y;
    });
  }

  /** A flex is seven moves: a reference point, and then two curves. */
  #callOther(number: number, count: number): void {
    this.#results = this.#stack.splice(this.#stack.length - count).reverse();
    if (number === OtherSubr.startFlex) this.#flex = [];
    if (number !== OtherSubr.endFlex) return;
    if (this.#flex?.length !== 14) throw this.#damaged();
    this.contours.at(-1)?.push(this.#flex.slice(2, 8), this.#flex.slice(8));
    this.#flex = undefined;
  }

  #accent([bearing, x, y, base, accent]: readonly number[], depth: number): void {
    const draw = (code: number): Outline =>
      drawCharString(this.programs, glyphNameAt('Standard', code), depth + DEEPEST_CALL / 2).outline;
    const moved = transformOutline(draw(accent), [1, 0, 0, 1, this.#bearing + x - bearing, y]);
    for (const contour of [...draw(base), ...moved]) this.contours.push([...contour]);
  }

  #pop(): number {
    const value = this.#stack.pop();
    if (value === undefined) throw this.#damaged();
    return value;
  }

  #damaged(): Error {
    return new Error(`its glyph "${this.name}" is damaged`);
  }
}
