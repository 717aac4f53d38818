import { type PdfRef, pdfDict, pdfName } from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';
import { PdfString } from '../objects/string.js';
import { bothDestinations, destination, type Place } from './destinations.js';

export interface OutlineEntry extends Place {
  readonly title: string;
  readonly level: number;
}

interface Item {
  readonly ref: PdfRef;
  readonly level: number;
  readonly children: (Item & { readonly entry: OutlineEntry })[];
}

/**
 * Writes the outline (ISO 32000-2, 12.3.3) and gives its root. An entry's parent is the last one before it
 * with a lower level. Top entries start open and the others closed, so a reader first sees two levels.
 */
export function writeOutline(store: ObjectStore, entries: readonly OutlineEntry[]): PdfRef {
  const root: Item = { ref: store.reserve(), level: -Infinity, children: [] };
  const items = [root];
  const path = [root];
  for (const entry of entries) {
    while (path.length > 1 && path[path.length - 1].level >= entry.level) path.pop();
    const item = { ref: store.reserve(), level: entry.level, children: [], entry };
    path[path.length - 1].children.push(item);
    path.push(item);
    items.push(item);
  }

  const visible = root.children.reduce((sum, { children }) => sum + 1 + children.length, 0);
  store.put(root.ref, pdfDict({ Type: pdfName('Outlines'), ...ends(root), Count: visible }));
  for (const parent of items) {
    parent.children.forEach((item, index, siblings) => {
      const count = parent === root ? item.children.length : -item.children.length;
      const dict = pdfDict({
        Title: PdfString.fromText(oneLine(item.entry.title)),
        Parent: parent.ref,
        Prev: siblings[index - 1]?.ref,
        Next: siblings[index + 1]?.ref,
        ...ends(item),
        Count: count || undefined,
        ...(item.entry.element
          ? { A: pdfDict({ S: pdfName('GoTo'), ...bothDestinations(item.entry) }) }
          : { Dest: destination(item.entry) }),
      });
      store.put(item.ref, dict);
    });
  }
  return root.ref;
}

function ends({ children }: Item): Record<'First' | 'Last', PdfRef | undefined> {
  return { First: children[0]?.ref, Last: children.at(-1)?.ref };
}

/** Viewers show a title on one line, and would draw a break or a soft hyphen as a box. */
function oneLine(title: string): string {
  return title
    .replaceAll('\u00ad', '')
    .replace(/[ \p{Cc}\u2028\u2029]+/gu, ' ')
    .trim();
}
