import { QuoinError, quote } from '../base/errors.js';
import { suggest } from '../base/suggest.js';
import { type PdfDict, pdfDict, pdfName } from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';
import { PdfString } from '../objects/string.js';
import { numberTree } from './trees.js';

const STYLES = {
  decimal: 'D',
  'lower-roman': 'r',
  'upper-roman': 'R',
  'lower-alpha': 'a',
  'upper-alpha': 'A',
} as const;

/** How a viewer numbers a run of pages (ISO 32000-2, 12.4.2). */
export interface PageLabel {
  /** `'decimal'` by default. */
  readonly style?: keyof typeof STYLES;
  /** The number of the run's first page; 1 by default. */
  readonly start?: number;
  readonly prefix?: string;
}

const PLAIN: Required<PageLabel> = { style: 'decimal', start: 1, prefix: '' };

export class PageLabels {
  readonly #runs = new Map([[0, PLAIN]]);

  set(index: number, { style = 'decimal', start = 1, prefix = '' }: PageLabel): void {
    if (!Number.isInteger(index) || index < 0)
      throw new QuoinError('bad-page-index', `${quote(index)} is not a page index.`, 'The first page is 0.');
    if (!Object.hasOwn(STYLES, style)) {
      const hint = suggest(`${style}`, Object.keys(STYLES));
      throw new QuoinError('bad-page-label', `There is no numbering style ${quote(style)}.`, hint);
    }
    if (!Number.isInteger(start) || start < 1) {
      const hint = 'Use a whole number from 1 up.';
      throw new QuoinError('bad-page-label', `Page labels cannot start at ${quote(start)}.`, hint);
    }
    this.#runs.set(index, { style, start, prefix });
  }

  /** The number tree, unless pages just count from 1. A run that only continues the one before is left out. */
  finish(store: ObjectStore, pageCount: number): PdfDict | undefined {
    const runs = [...this.#runs]
      .filter(([index]) => index < pageCount)
      .sort(([a], [b]) => a - b)
      .filter((run, at, all) => at === 0 || !continues(all[at - 1], run));
    if (runs.length === 1 && continues([0, PLAIN], runs[0])) return undefined;
    return numberTree(
      store,
      runs.map(([index, label]) => [index, toDict(label)] as const),
    );
  }
}

type Run = readonly [index: number, label: Required<PageLabel>];

function continues([from, earlier]: Run, [to, later]: Run): boolean {
  return (
    later.style === earlier.style &&
    later.prefix === earlier.prefix &&
    later.start - earlier.start === to - from
  );
}

function toDict({ style, start, prefix }: Required<PageLabel>): PdfDict {
  return pdfDict({
    S: pdfName(STYLES[style]),
    St: start === 1 ? undefined : start,
    P: prefix ? PdfString.fromText(prefix) : undefined,
  });
}
