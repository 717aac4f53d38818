import type { Warning } from '../../pdf/base/errors.js';
import type { Rect } from '../fragment.js';

/** What graphics and marks can do to the page that they land on. */
export interface PageContext {
  /** Counted from 1 through the whole file. */
  readonly number: number;
  link(target: string, area: Rect): void;
  anchor(id: string, area: Rect): void;
  warn(warning: Warning): void;
}
