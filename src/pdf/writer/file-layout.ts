import { QuoinError, quote } from '../base/errors.js';
import type { Encryptor } from './encryptor.js';

/** A version of the PDF format. */
export type PdfVersion = '1.0' | '1.1' | '1.2' | '1.3' | '1.4' | '1.5' | '1.6' | '1.7' | '2.0';

/** How a `PdfWriter` lays out the file. */
export interface PdfWriterOptions {
  /** `'1.7'` by default. */
  readonly version?: PdfVersion;
  /** `'stream'` is the default from version 1.5, and smaller; any reader takes a `'table'`. */
  readonly xref?: 'stream' | 'table';
  /** Whether small objects are compressed together. On by default; it needs a cross-reference stream. */
  readonly objectStreams?: boolean;
  /** Whether streams with no filter are compressed. On by default. */
  readonly compress?: boolean;
  /** @internal */
  readonly encryptor?: Encryptor;
  /** @internal */
  readonly existing?: ExistingFile;
}

/** What the writer must know to write the objects of a file that was opened. @internal */
interface ExistingFile {
  /** Object numbers below it are the caller's. */
  readonly size: number;
  /** The length of the file that is being continued. Without it, a new one starts. */
  readonly position?: number;
  /** Whether the cross-references list only what is put. */
  readonly isPartial?: boolean;
}

export type FileLayout = Required<Omit<PdfWriterOptions, 'encryptor' | 'existing'>>;

/** Fills in the defaults, and refuses what the version cannot have. */
export function fileLayout(options: PdfWriterOptions): FileLayout {
  const { version = '1.7', compress = true, objectStreams = true } = options;
  const { xref = version < '1.5' ? 'table' : 'stream' } = options;
  if (!/^(1\.[0-7]|2\.0)$/.test(version))
    throw new QuoinError(
      'bad-value',
      `There is no PDF version ${quote(version)}.`,
      "Use '1.0' to '1.7', or '2.0'.",
    );
  if (xref === 'stream' && version < '1.5')
    throw new QuoinError('bad-value', `PDF ${version} has no cross-reference streams.`, "Use xref: 'table'.");
  return { version, xref, compress, objectStreams: objectStreams && xref === 'stream' };
}
