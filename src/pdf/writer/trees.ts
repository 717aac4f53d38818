import { toLatin1 } from '../base/bytes.js';
import { type PdfDict, type PdfObject, pdfDict } from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';
import type { PdfString } from '../objects/string.js';

const FAN_OUT = 64;

type Entry = readonly [key: PdfString | number, value: PdfObject];

/** Writes a balanced name tree (ISO 32000-2, 7.9.6) and gives its root. Keys must differ. */
export function nameTree(store: ObjectStore, entries: Iterable<readonly [PdfString, PdfObject]>): PdfDict {
  const sorted = Array.from(entries, (entry) => ({ entry, order: toLatin1(entry[0].bytes) }))
    .sort((a, b) => (a.order < b.order ? -1 : 1))
    .map(({ entry }) => entry);
  return tree(store, 'Names', sorted);
}

/** Writes a balanced number tree (7.9.7) and gives its root. Keys must differ. */
export function numberTree(store: ObjectStore, entries: Iterable<readonly [number, PdfObject]>): PdfDict {
  return tree(
    store,
    'Nums',
    [...entries].sort(([a], [b]) => a - b),
  );
}

/** Splits `items` into as few groups of at most `most` as will do, of even size. */
export function evenGroups<T>(items: readonly T[], most: number): T[][] {
  const count = Math.ceil(items.length / most);
  const edge = (group: number): number => Math.ceil((group * items.length) / count);
  return Array.from({ length: count }, (_, group) => items.slice(edge(group), edge(group + 1)));
}

function tree(store: ObjectStore, leafKey: string, entries: readonly Entry[]): PdfDict {
  if (entries.length <= FAN_OUT) return pdfDict({ [leafKey]: entries.flat(1) });
  const node = (key: string, content: PdfObject[], first: Entry[0], last: Entry[0]) => ({
    ref: store.add(pdfDict({ Limits: [first, last], [key]: content })),
    first,
    last,
  });
  let level = evenGroups(entries, FAN_OUT).map((group) =>
    node(leafKey, group.flat(1), group[0][0], group[group.length - 1][0]),
  );
  while (level.length > FAN_OUT) {
    level = evenGroups(level, FAN_OUT).map((kids) => {
      const refs = kids.map(({ ref }) => ref);
      return node('Kids', refs, kids[0].first, kids[kids.length - 1].last);
    });
  }
  return pdfDict({ Kids: level.map(({ ref }) => ref) });
}
