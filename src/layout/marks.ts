import type { Warning } from '../pdf/base/errors.js';
import type { Mark, Rect } from './fragment.js';
import { cueMark } from './pages/cues.js';

/** A mark with no extent. */
export function mark(commit: Mark['commit']): Mark {
  return { kind: 'mark', x: 0, y: 0, width: 0, height: 0, commit };
}

/** Makes a rectangle lead to a URL, or to `#` and an id. */
export function linkMark(target: string, { x, y, width, height }: Rect): Mark {
  return { kind: 'mark', x, y, width, height, commit: (area, page) => page.link(target, area) };
}

export function anchorMark(id: string): Mark {
  return cueMark({ kind: 'anchor', id }, (area, page) => page.anchor(id, area));
}

/** An anchor that gives way to any other with its id. */
export function aliasMark(alias: string): Mark {
  return cueMark({ kind: 'anchor', alias }, ({ x, y, height }, page) =>
    page.document.addFallbackAnchor(alias, page.target, x, y + height),
  );
}

/** A warning that holds only if this layout is the one that lands. */
export function warningMark(warning: (page: number) => Warning): Mark {
  return mark((_, page) => page.warn(warning(page.number)));
}
