import { PdfName, type PdfObject } from '../objects/objects.js';
import { PdfString } from '../objects/string.js';
import { isDamage } from '../reader/faults.js';
import { Keyword, Tokenizer } from '../reader/tokenizer.js';

/** Real CMaps have at most a few times 65,536 entries. It bounds what a range of billions can cost. */
const MOST_ENTRIES = 500_000;

/** A code of one to four bytes, as one number: a 1 and then its bytes, so that `<41>` differs from `<0041>`. */
export type Code = number;

export function toCode(bytes: Uint8Array): Code {
  return bytes.reduce((code, byte) => code * 256 + byte, 1);
}

export function codeBytes(code: Code): number[] {
  const bytes: number[] = [];
  for (let rest = code; rest > 1; rest = Math.floor(rest / 256)) bytes.unshift(rest % 256);
  return bytes;
}

/** The code's bytes as a number. */
export function codeValue(code: Code): number {
  return codeBytes(code).reduce((value, byte) => value * 256 + byte, 0);
}

/** What a CMap stream says: how strings split into codes, and each code's CID or text (ISO 32000-2, 9.7.5 and 9.10.3). */
export class CMap {
  readonly spaces: { readonly low: Uint8Array; readonly high: Uint8Array }[] = [];
  readonly cids = new Map<Code, number>();
  readonly texts = new Map<Code, string>();
  /** The predefined CMap that it builds on. */
  base: string | undefined;
  #budget = MOST_ENTRIES;

  /** Adds a stream's entries. Of a damaged one, it keeps what comes before the damage. */
  read(bytes: Uint8Array): this {
    const tokens = new Tokenizer(bytes);
    let operands: PdfObject[] = [];
    try {
      for (
        let token = tokens.nextObjectOrKeyword();
        token !== undefined;
        token = tokens.nextObjectOrKeyword()
      ) {
        if (!(token instanceof Keyword)) operands.push(token);
        else {
          this.#apply(token.value, operands);
          operands = [];
        }
      }
    } catch (error) {
      if (!isDamage(error)) throw error;
    }
    return this;
  }

  /** The length of the code at `at`, if the CMap has a codespace. Bytes that fit none take the shortest. */
  lengthAt(bytes: Uint8Array, at: number): number | undefined {
    const fitting = this.spaces.find(({ low, high }) =>
      low.every((least, index) => bytes[at + index] >= least && bytes[at + index] <= high[index]),
    );
    return (fitting ?? this.spaces[0])?.low.length;
  }

  #apply(operator: string, operands: readonly PdfObject[]): void {
    const last = operands.at(-1);
    if (operator === 'usecmap' && last instanceof PdfName) this.base = last.value;
    if (!/^end(codespacerange|(bf|cid)(char|range))$/.test(operator)) return;
    const isSingle = operator.endsWith('char');
    const step = isSingle || operator === 'endcodespacerange' ? 2 : 3;
    for (let at = 0; at + step <= operands.length; at += step) {
      const [low, high] = [operands[at], operands[isSingle ? at : at + 1]];
      if (!isCode(low) || !isCode(high)) continue;
      if (operator !== 'endcodespacerange')
        this.#map(
          toCode(low.bytes),
          toCode(high.bytes),
          operands[at + step - 1],
          operator.startsWith('endbf'),
        );
      // The format allows 100 of them.
      else if (this.spaces.length < 100) this.spaces.push({ low: low.bytes, high: high.bytes });
    }
    this.spaces.sort((a, b) => a.low.length - b.low.length);
  }

  #map(first: Code, last: Code, target: PdfObject, isText: boolean): void {
    const count = Math.min(last - first + 1, 65_536, Array.isArray(target) ? target.length : Infinity);
    const start = textOf(target);
    for (let offset = 0; offset < count && this.#budget > 0; offset++, this.#budget--) {
      if (!isText) {
        if (typeof target === 'number') this.cids.set(first + offset, target + offset);
        continue;
      }
      const text = Array.isArray(target)
        ? textOf(target[offset])
        : start && start.slice(0, -1) + String.fromCharCode(start.charCodeAt(start.length - 1) + offset);
      if (text !== undefined && text !== '\0')
        this.texts.set(first + offset, text.replace(/\p{Surrogate}/gu, '\ufffd'));
    }
  }
}

function isCode(object: PdfObject): object is PdfString {
  return object instanceof PdfString && object.bytes.length >= 1 && object.bytes.length <= 4;
}

/** UTF-16 of at most 512 bytes. Some producers give a single byte. */
function textOf(object: PdfObject): string | undefined {
  if (!(object instanceof PdfString) || object.bytes.length > 512) return undefined;
  const { bytes } = object;
  let text = bytes.length % 2 === 1 ? String.fromCharCode(bytes[0]) : '';
  for (let at = text.length; at < bytes.length; at += 2)
    text += String.fromCharCode(bytes[at] * 256 + bytes[at + 1]);
  return text;
}
