import type { DataOptions } from '../../dsl/data/options.js';
import type { Warning, WarningHandler } from '../../pdf/base/errors.js';

/** A record for which no PDF was made. It is also a line of the report. */
export interface BatchFailure {
  /** The line on which the record starts, or its number if the data is not a file. */
  readonly line: number;
  /** The PDF's name within the output folder, if the record got as far as having one. */
  readonly file?: string;
  readonly error: Warning;
}

/** How many documents have met each end so far. */
export interface BatchProgress {
  readonly made: number;
  /** Found finished by an earlier run. */
  readonly skipped: number;
  readonly failed: number;
  /** Known once a file or an array has been counted, and never for a stream. */
  readonly total?: number;
}

/** How a batch ended. */
export interface BatchResult extends Omit<BatchProgress, 'total'> {
  /** In the documents that were made. */
  readonly pages: number;
  /** The path of the report, if one was written. */
  readonly report?: string;
}

/** What batches and workers have in common. */
export interface RunOptions {
  /** How many threads make documents. The default is one for each core. */
  readonly workers?: number;
  /** The megabytes of heap that a thread may use. The default is 1,024. */
  readonly maxMemory?: number;
  /** Folders that a template may read besides its own. */
  readonly roots?: readonly string[];
  /** Code that each thread runs first, such as calls of `defineBox`. */
  readonly imports?: readonly string[];
  /** How many rounds the loops of one document may run. */
  readonly maxLoops?: number;
  /** Of a template and its includes. */
  readonly sourceEncoding?: string;
  /** What the source is, as an extension, if its name does not say. */
  readonly from?: string;
  /** Keeps apart the batches of different templates on one Redis. The default is `'quoin'`. */
  readonly queueName?: string;
  readonly onFailure?: (failure: BatchFailure) => void;
  readonly onWarning?: WarningHandler;
  readonly signal?: AbortSignal;
}

/** What to make, from which records, and where. */
export interface BatchOptions extends RunOptions {
  /** A CSV, TSV, JSON Lines, JSON or YAML file, or the records themselves. */
  readonly data: string | URL | Iterable<unknown> | AsyncIterable<unknown>;
  /** A path with fields of the record in braces, such as `'out/{number}.pdf'`. */
  readonly output: string;
  /** How to read a data file. */
  readonly dataOptions?: DataOptions;
  /** Records that agree in this field make one document, which has them as `rows`. */
  readonly groupBy?: string;
  /** The field that holds the password to open each PDF. */
  readonly passwordField?: string;
  /** The password to change any of the PDFs. */
  readonly ownerPassword?: string;
  /** The creation date. With one, the same record gives the same bytes. */
  readonly date?: Date | string;
  /** The seconds that one document may take. The default is 60. */
  readonly timeout?: number;
  /** Passes over the PDFs that are there, whole, from the same record and the same source. */
  readonly resume?: boolean;
  /** Where failures go, as JSON Lines. The default is `errors.jsonl` in the output folder. */
  readonly report?: string;
  /** A `redis://` or `rediss://` URL. Workers on that queue then make the documents. */
  readonly queue?: string;
  /** The most unfinished jobs to keep in the queue. The default is 5,000. */
  readonly backlog?: number;
  readonly onProgress?: (progress: BatchProgress) => void;
}

/** Stores one PDF. After a crash or a failure it may be called again with the same name. */
export type BatchSink = (file: { readonly name: string; readonly bytes: Uint8Array }) => unknown;

/** Where a worker finds its jobs, and where it puts their PDFs. */
export interface WorkerOptions extends RunOptions {
  /** A `redis://` or `rediss://` URL. */
  readonly queue: string;
  /** The output folder as this machine sees it. The default is the path that the batch has for it. */
  readonly output?: string;
  /** Takes the PDFs, in place of a folder. */
  readonly sink?: BatchSink;
  /** The seconds of silence after which a worker's jobs go to another. The default is 30. */
  readonly stallTimeout?: number;
  /** Called once the worker is taking jobs. */
  readonly onReady?: () => void;
}

/** What a worker did before it was stopped. */
export interface WorkerResult {
  readonly made: number;
  readonly failed: number;
}
