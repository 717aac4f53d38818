import { QuoinError } from '../../pdf/base/errors.js';

/** JSON has no form for some values. Each travels as `{ "$type": kind, "value": … }`. */
const TAG = '$type';

function tagged(value: unknown): [kind: string, value: unknown] | undefined {
  if (typeof value === 'bigint') return ['bigint', `${value}`];
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : ['number', `${value}`];
  if (value instanceof Date) return ['date', value.getTime()];
  if (value instanceof Uint8Array) return ['bytes', Buffer.from(value).toString('base64')];
  if (value instanceof Map) return ['map', [...value]];
  if (value instanceof Set) return ['set', [...value]];
  if (typeof value === 'function') throw new TypeError('A function cannot leave its thread.');
  return Object.hasOwn(Object(value), TAG) ? ['object', Object.entries(value as object)] : undefined;
}

const REVIVERS: Readonly<Record<string, (value: never) => unknown>> = {
  bigint: BigInt,
  number: Number,
  date: (time: number | string) => new Date(time),
  bytes: (text: string) => new Uint8Array(Buffer.from(text, 'base64')),
  map: (entries: [unknown, unknown][]) => new Map(entries),
  set: (values: unknown[]) => new Set(values),
  object: Object.fromEntries,
};

/** A record as the text that is digested, handed to a thread and stored in a queue. */
export function encodeRecord(record: unknown): string {
  try {
    return JSON.stringify(record ?? null, function (this: Record<string, unknown>, key, value) {
      // `value` has been through its own `toJSON`.
      const special = tagged(this[key]);
      return special ? { [TAG]: special[0], value: special[1] } : value;
    });
  } catch (cause) {
    const message = 'The record is not plain data: it holds a function or itself, or is nested too deeply.';
    throw new QuoinError('bad-data', message, 'Move the logic into the source.', { cause });
  }
}

export function decodeRecord(text: string): unknown {
  if (!text.includes(TAG)) return JSON.parse(text);
  return JSON.parse(text, (_, part) =>
    Object.hasOwn(Object(part), TAG) ? REVIVERS[part[TAG]](part.value as never) : part,
  );
}
