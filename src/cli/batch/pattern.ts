import { resolve } from 'node:path';
import { QuoinError, quote } from '../../pdf/base/errors.js';
import { UsageError } from '../command.js';
import { fieldText } from './fields.js';

const FIELD = /\{\{([^{}]*)\}\}|\{([^{}]*)\}/g;
const SEPARATORS = process.platform === 'win32' ? /[\\/]/ : /\//;
/** What some file system reads as more than a letter of a name. */
const UNSAFE = /[\\/:*?"<>|\p{Cc}\p{Cs}]/gu;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;
const LONGEST_NAME_BYTES = 255;
const EXAMPLE = "Write it as 'out/{number}.pdf'; {#} is the record's place in the data.";

function splitPattern(pattern: string): { folder: string; segments: string[] } {
  const parts = pattern.split(SEPARATORS);
  const first = parts.findIndex((part) => part.includes('{'));
  if (first < 0) return { folder: resolve(pattern), segments: [] };
  const folder = parts.slice(0, first).map((part) => `${part}/`);
  return { folder: resolve(folder.join('')), segments: parts.slice(first).filter(Boolean) };
}

/** A pattern's folders up to its first field. A path with no field is a folder itself. */
export const folderOfPattern = (pattern: string): string => splitPattern(pattern).folder;

export const fieldsOfPattern = (pattern: string): string[] =>
  [...pattern.matchAll(FIELD)].map(([, double, single]) => (double ?? single).trim());

/** Turns records into names within one folder. */
export class NamePattern {
  readonly folder: string;
  readonly fields: readonly string[];
  readonly #segments: readonly string[];

  constructor(pattern: string) {
    const { folder, segments } = splitPattern(pattern);
    this.folder = folder;
    this.#segments = segments;
    this.fields = fieldsOfPattern(pattern);
    if (this.fields.length === 0)
      throw new UsageError(`${quote(pattern)} has no field, so all PDFs would have one name.`, EXAMPLE);
    if (this.fields.includes('') || segments.some((segment) => /[{}]/.test(segment.replace(FIELD, ''))))
      throw new UsageError(`The braces in ${quote(pattern)} do not each hold a field.`, EXAMPLE);
    if (segments.some((segment) => segment.startsWith('.')))
      throw new UsageError(`In ${quote(pattern)}, a name after a field starts with a dot.`, EXAMPLE);
  }

  /** With forward slashes. No part starts with a dot, so none is `..` or hidden. */
  nameOf(record: unknown, ordinal: number): string {
    const fill = (_: string, double: string | undefined, single: string): string => {
      const field = (double ?? single).trim();
      return field === '#'
        ? `${ordinal}`
        : fieldText(record, field, 'the file name').trim().replace(UNSAFE, '_');
    };
    const filled = this.#segments.map((segment) => {
      const part = segment.replace(FIELD, fill).replace(/^\./, '_');
      return process.platform === 'win32' && WINDOWS_DEVICE.test(part) ? `_${part}` : part;
    });
    const name = filled.join('/').replace(/(?<!\.pdf)$/i, '.pdf');
    if (name.split('/').every((part) => Buffer.byteLength(part) <= LONGEST_NAME_BYTES)) return name;
    const message = `The file name is longer than ${LONGEST_NAME_BYTES} bytes.`;
    throw new QuoinError('bad-name', message, 'Name the files by a shorter field.');
  }
}
