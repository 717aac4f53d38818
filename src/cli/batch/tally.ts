import { appendFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Job, Made } from './jobs.js';
import type { BatchFailure, BatchOptions, BatchResult } from './options.js';

const REPORT_FORMAT = 1;

export const reportPath = ({ report }: BatchOptions, folder: string): string =>
  report ?? join(folder, 'errors.jsonl');

/** Counts how documents end, tells the caller, and keeps the report. */
export class Tally {
  total: number | undefined;
  readonly #counts = { made: 0, skipped: 0, failed: 0 };
  #pages = 0;

  /** A report is of one run. One that was asked for by name exists even if nothing fails. */
  constructor(
    private readonly options: BatchOptions,
    private readonly report: string,
  ) {
    if (options.report === undefined) rmSync(report, { force: true });
    else {
      mkdirSync(dirname(report), { recursive: true });
      writeFileSync(report, '');
    }
  }

  made({ line }: Job, { pages, warnings }: Made): void {
    this.#pages += pages;
    for (const warning of warnings)
      this.options.onWarning?.({ ...warning, message: `Record on line ${line}: ${warning.message}` });
    this.#count('made');
  }

  skipped(): void {
    this.#count('skipped');
  }

  failed(failure: BatchFailure): void {
    appendFileSync(this.report, `${JSON.stringify({ format: REPORT_FORMAT, ...failure })}\n`);
    this.options.onFailure?.(failure);
    this.#count('failed');
  }

  #count(end: 'made' | 'skipped' | 'failed'): void {
    this.#counts[end]++;
    this.options.onProgress?.({ ...this.#counts, total: this.total });
  }

  get result(): BatchResult {
    const hasReport = this.#counts.failed > 0 || this.options.report !== undefined;
    return { ...this.#counts, pages: this.#pages, ...(hasReport && { report: this.report }) };
  }
}
