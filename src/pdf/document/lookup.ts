import { LIMITS } from '../base/limits.js';
import { checked } from '../objects/misuse.js';
import { PdfDict, PdfName, type PdfObject } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import { PdfString } from '../objects/string.js';

/** A dictionary, a stream, a reference to either, or nothing. */
export type Holder = PdfObject | undefined;

/** `[left, bottom, right, top]`, in points. */
export type Rectangle = readonly [number, number, number, number];

/**
 * Typed reading of dictionaries. Each method follows references, and gives `undefined` for what is missing
 * or of another type, so calls nest without checks. Without a key, it reads the holder itself.
 */
export abstract class Lookup {
  /** Follows references. Null, and a reference to nothing, give `undefined`. */
  abstract resolve(object: PdfObject | undefined): PdfObject | undefined;

  get(holder: Holder, key?: string): PdfObject | undefined {
    const value = this.resolve(holder);
    if (key === undefined) return value;
    const dict = value instanceof PdfStream ? value.dict : value;
    return dict instanceof PdfDict ? this.resolve(dict.get(key)) : undefined;
  }

  getDict(holder: Holder, key?: string): PdfDict | undefined {
    const value = this.get(holder, key);
    return value instanceof PdfDict ? value : undefined;
  }

  /** The array itself, whose items may be references. */
  getArray(holder: Holder, key?: string): PdfObject[] | undefined {
    const value = this.get(holder, key);
    return Array.isArray(value) ? value : undefined;
  }

  getStream(holder: Holder, key?: string): PdfStream | undefined {
    const value = this.get(holder, key);
    return value instanceof PdfStream ? value : undefined;
  }

  getName(holder: Holder, key?: string): string | undefined {
    const value = this.get(holder, key);
    return value instanceof PdfName ? value.value : undefined;
  }

  getNumber(holder: Holder, key?: string): number | undefined {
    const value = this.get(holder, key);
    return typeof value === 'number' ? value : undefined;
  }

  getBoolean(holder: Holder, key?: string): boolean | undefined {
    const value = this.get(holder, key);
    return typeof value === 'boolean' ? value : undefined;
  }

  getString(holder: Holder, key?: string): PdfString | undefined {
    const value = this.get(holder, key);
    return value instanceof PdfString ? value : undefined;
  }

  /** A text string, decoded. */
  getText(holder: Holder, key?: string): string | undefined {
    return this.getString(holder, key)?.toText();
  }

  /** An array of numbers only. */
  getNumbers(holder: Holder, key?: string): number[] | undefined {
    const values = this.getArray(holder, key)?.map((item) => this.resolve(item));
    return values?.every((value) => typeof value === 'number') ? values : undefined;
  }

  /** A rectangle, whichever two corners it names (ISO 32000-2, 7.9.5). */
  getRectangle(holder: Holder, key?: string): Rectangle | undefined {
    const values = this.getNumbers(holder, key);
    if (!values || values.length < 4) return undefined;
    const [x1, y1, x2, y2] = values;
    return [Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)];
  }

  /** An entry of a page or a field, or else of its nearest `Parent` that has one. */
  getInherited(holder: Holder, key: string): PdfObject | undefined {
    let node = this.getDict(holder);
    for (let depth = 0; node && depth < LIMITS.nesting; depth++, node = this.getDict(node, 'Parent')) {
      const value = this.get(node, key);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  /** The dictionary under `key`, which is made if it is missing. */
  ensureDict(holder: PdfDict, key: string): PdfDict {
    const dict = this.getDict(checked(holder, 'a PdfDict', 'ensureDict()'), key) ?? new PdfDict();
    if (dict !== this.get(holder, key)) holder.set(key, dict);
    return dict;
  }

  /** The array under `key`, which is made if it is missing. */
  ensureArray(holder: PdfDict, key: string): PdfObject[] {
    const array = this.getArray(checked(holder, 'a PdfDict', 'ensureArray()'), key) ?? [];
    if (array !== this.get(holder, key)) holder.set(key, array);
    return array;
  }
}
