import { platform } from '#platform';
import { QuoinError, quote } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import type { PdfDocument } from '../document/document.js';
import { decodeSync } from '../filters/chain.js';
import { refuseAssignments } from '../objects/misuse.js';
import type { PdfDict, PdfRef } from '../objects/objects.js';
import type { PdfStream } from '../objects/stream.js';
import { isDamage } from '../reader/faults.js';
import { readFileSpec } from './read-file-spec.js';
import { numberedNames, safeFileName } from './safe-name.js';

/** A file that is embedded in a document. */
export interface Attachment {
  /** As it is stored, which may be a path of any kind. `extract` makes it safe. */
  readonly name: string;
  readonly mimeType: string | undefined;
  /** In bytes. It is unknown for a stream that is not yet read, and for damaged data. */
  readonly size: number | undefined;
  readonly description: string | undefined;
  readonly relationship: string | undefined;
  readonly created: Date | undefined;
  readonly modified: Date | undefined;
  /** Its file specification. */
  readonly dict: PdfDict;
  readonly ref: PdfRef | undefined;
  bytes(): Promise<Uint8Array>;
  /** Saves it directly in `folder`, under a safe name that is not yet taken, and gives the path. */
  extract(folder: string | URL): Promise<string>;
}

/** The attachment that a file specification embeds, if it embeds one. `key` is its name in the name tree. */
export function attachmentOf(pdf: PdfDocument, dict: PdfDict | undefined, key = ''): Attachment | undefined {
  const { path, description, stream } = readFileSpec(pdf, dict) ?? {};
  if (!dict || !stream) return undefined;
  const params = pdf.getDict(stream, 'Params');
  const name = path || key;
  let measured: number | undefined;
  const attachment: Attachment = {
    name,
    mimeType: pdf.getName(stream, 'Subtype'),
    get size() {
      const stated = pdf.get(params, 'Size') ?? pdf.get(stream, 'DL');
      if (typeof stated === 'number' && stated >= 0) return stated;
      if (stream.dict.has('Length')) measured ??= measure(stream);
      return measured;
    },
    description,
    relationship: pdf.getName(dict, 'AFRelationship'),
    created: pdf.getString(params, 'CreationDate')?.toDate(),
    modified: pdf.getString(params, 'ModDate')?.toDate(),
    dict,
    ref: pdf.refOf(dict),
    // A copy, since the bytes of an unfiltered stream are the document's own.
    bytes: async () => new Uint8Array(await stream.decode()),
    async extract(folder) {
      if (typeof folder !== 'string' && !(folder instanceof URL))
        throw new QuoinError(
          'bad-value',
          `${quote(folder)} is not a folder to extract into.`,
          'Give a path or a file URL.',
        );
      return platform.createFile(folder, numberedNames(safeFileName(name)), await stream.decode());
    },
  };
  return refuseAssignments(attachment, 'an attachment', 'Remove the attachment, and add another.');
}

/** Decodes a stored stream to count its bytes, unless it is so long that it comes in pieces. */
function measure(stream: PdfStream): number | undefined {
  try {
    return decodeSync(stream, LIMITS.decodedBytes)?.length;
  } catch (error) {
    if (isDamage(error)) return undefined;
    throw error;
  }
}
