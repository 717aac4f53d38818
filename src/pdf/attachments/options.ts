import { isBytes } from '../base/bytes.js';
import { QuoinError } from '../base/errors.js';
import type { Source } from '../base/source.js';
import { isRecord, type Parsed, parseOptions, parseValue } from '../options/parse.js';
import { date, term } from '../options/spellings.js';
import { boolean, name, string, valueType } from '../options/values.js';

export const RELATIONSHIPS = [
  'Source',
  'Data',
  'Alternative',
  'Supplement',
  'EncryptedPayload',
  'FormData',
  'Schema',
  'Unspecified',
] as const;

/** What a file is to the document that holds it (ISO 32000-2, table 43). */
export type Relationship = (typeof RELATIONSHIPS)[number];

/** A path, a file URL, a data URL, bytes, a Blob, a Node stream or a web stream. */
export type AttachmentSource = Source | AsyncIterable<Uint8Array | string> | ReadableStream<Uint8Array>;

/** What to record about an embedded file. */
export interface AttachmentOptions {
  /** The file name that viewers show. A path or a `File` gives its own by default. */
  readonly name?: string;
  /** By default it is guessed from the name. */
  readonly mimeType?: string;
  readonly description?: string;
  /** `'Unspecified'` by default. */
  readonly relationship?: Relationship | Lowercase<Relationship>;
  readonly created?: Date | string;
  /** By default the composer's `date`, or else the file's own, or else now. */
  readonly modified?: Date | string;
  /** `false` keeps it out of the list that viewers show. */
  readonly register?: boolean;
}

/** The ways to say what to attach. */
export type AttachArguments =
  | [source: AttachmentSource, options?: AttachmentOptions]
  | [name: string, source: Exclude<AttachmentSource, string>, options?: AttachmentOptions]
  | [options: AttachmentOptions & { readonly source: AttachmentSource }];

export const attachmentSource = valueType(
  'a path, a URL, bytes, a Blob or a stream',
  { type: 'string' },
  (value) => {
    const isObject = typeof value === 'object' && value !== null;
    const isReadable =
      isObject &&
      (value instanceof URL ||
        isBytes(value) ||
        [Symbol.asyncIterator, 'getReader', 'arrayBuffer', 'byteLength'].some((key) => key in value));
    return isReadable || (typeof value === 'string' && value !== '')
      ? (value as AttachmentSource)
      : undefined;
  },
);

export const mimeType = valueType("a MIME type, such as 'text/xml'", { type: 'string' }, (value) =>
  // A PDF has no place for parameters such as `charset`.
  typeof value === 'string' ? /^([\w.+-]+\/[\w.+-]+)\s*(;|$)/.exec(value)?.[1] : undefined,
);

export const ATTACHMENT_OPTIONS = {
  name,
  mimeType,
  description: string,
  relationship: term(...RELATIONSHIPS),
  created: date,
  modified: date,
  register: boolean,
} satisfies Record<keyof AttachmentOptions, unknown>;

/** A file to embed, with its options checked. */
export type AttachmentSpec = Parsed<typeof ATTACHMENT_OPTIONS> & { readonly source: AttachmentSource };

export function parseAttachment([first, second, third]: readonly unknown[]): AttachmentSpec {
  const where = (): string => 'an attachment';
  const options =
    isRecord(first) && !(Symbol.asyncIterator in first)
      ? first
      : typeof second === 'object' && !isRecord(second)
        ? { ...(third as object), name: first, source: second }
        : { ...(typeof second === 'string' ? { name: second } : (second as object)), source: first };
  const { source, ...rest } = parseOptions(
    { ...ATTACHMENT_OPTIONS, source: attachmentSource },
    options,
    where,
  );
  return { ...rest, source: parseValue(attachmentSource, source, 'the source', where) };
}

export function duplicateAttachment(taken: string): QuoinError {
  return new QuoinError(
    'duplicate-attachment',
    `The document already has an attachment named "${taken}".`,
    'Give this one another name, or remove the other.',
  );
}
