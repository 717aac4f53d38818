import type { ForcedBreak } from '../../layout/protocol.js';
import { isRecord, parseOptions, parseValue } from '../../pdf/options/parse.js';
import { name } from '../../pdf/options/values.js';
import { breakBox } from '../builders/breaks.js';
import type { Box } from '../tree/nodes.js';
import { NEW_PAGE_OPTIONS, type NewPageOptions } from './page-style.js';

/** Starts a page, in a named page style or in the one that would follow. At the very start it chooses the first page's. */
export function newPage(pageStyle?: string | NewPageOptions, options?: NewPageOptions): Box {
  if (isRecord(pageStyle)) return newPage(undefined, pageStyle);
  const where = (): string => 'newPage';
  const { pageNumber, numberStyle, side } = parseOptions(NEW_PAGE_OPTIONS, options, where);
  const before: ForcedBreak = {
    to: side ?? 'page',
    explicit: true,
    ...(pageStyle !== undefined && { pageStyle: parseValue(name, pageStyle, 'the page style', where) }),
    ...((pageNumber ?? numberStyle) && {
      numbering: { start: pageNumber ?? 1, style: numberStyle ?? 'decimal' },
    }),
  };
  return breakBox('newPage', { before });
}
