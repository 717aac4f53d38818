import type { Warning, WarningHandler } from '../base/errors.js';
import type { FontLibraryOptions } from '../fonts/library.js';
import type { FaultHandler } from '../reader/faults.js';
import type { FileResolver } from '../reader/stored-stream.js';

/** How to open a PDF. `fonts` and `fallbackFonts` are for what is drawn on its pages and in its fields. */
export interface OpenOptions extends FontLibraryOptions {
  /** The user's or the owner's password. */
  readonly password?: string;
  readonly onWarning?: WarningHandler;
  /** Gets each correctable fault. Returning `false` or throwing makes it fatal; otherwise it becomes a warning. */
  readonly onFault?: FaultHandler;
  /** Supplies the data of streams that the file keeps elsewhere. Without it, no other file is ever read. */
  readonly resolveFile?: FileResolver;
}

/** How to save a PDF. By default the whole file is rewritten, with its objects as they are. */
export interface SaveOptions {
  /** Keeps the old bytes, and appends only what changed. Signatures stay intact. */
  readonly incremental?: boolean;
  /** Drops unused objects, stores equal ones once, and compresses what is not compressed. */
  readonly optimize?: boolean;
}

/** What a save resolves to. */
export interface SaveResult {
  readonly pages: number;
  readonly warnings: readonly Warning[];
}
