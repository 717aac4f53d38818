import { QuoinError } from '../base/errors.js';
import { type PdfRef, pdfDict, pdfName } from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';
import { evenGroups } from './trees.js';

const FAN_OUT = 32;

interface Node {
  readonly ref: PdfRef;
  readonly kids: PdfRef[];
  /** The pages below it. */
  count: number;
}

/** The order of the pages (ISO 32000-2, 7.7.3). A page gets its parent at once, so it can be written early. */
export class PageTree {
  count = 0;
  readonly #leaves: Node[] = [];

  constructor(private readonly store: ObjectStore) {}

  /** Places a page, and gives its parent. */
  insert(page: PdfRef, index = this.count): PdfRef {
    if (!Number.isInteger(index) || index < 0 || index > this.count) {
      const hint = `Use a whole number from 0 to ${this.count}.`;
      throw new QuoinError('bad-page-index', `A page cannot be inserted at index ${index}.`, hint);
    }
    const [leaf, position] = this.#placeFor(index);
    leaf.kids.splice(position, 0, page);
    leaf.count++;
    this.count++;
    return leaf.ref;
  }

  pages(): PdfRef[] {
    return this.#leaves.flatMap(({ kids }) => kids);
  }

  /** Writes the nodes, and gives the root. There must be a page. */
  finish(): PdfRef {
    let level = this.#leaves;
    while (level.length > 1) {
      level = evenGroups(level, FAN_OUT).map((nodes) => {
        const ref = this.store.reserve();
        for (const node of nodes) this.#write(node, ref);
        return {
          ref,
          kids: nodes.map((node) => node.ref),
          count: nodes.reduce((sum, node) => sum + node.count, 0),
        };
      });
    }
    this.#write(level[0], undefined);
    return level[0].ref;
  }

  /** Written pages cannot change parents, so a full leaf still takes a page that falls between two of its own. */
  #placeFor(index: number): [leaf: Node, position: number] {
    let at = this.#leaves.length - 1;
    let start = this.count - (this.#leaves[at]?.count ?? 0);
    while (at > 0 && start >= index) start -= this.#leaves[--at].count;
    const leaf: Node | undefined = this.#leaves[at];
    const position = index - start;
    if (leaf && (leaf.count < FAN_OUT || (position > 0 && position < leaf.count))) return [leaf, position];
    const fresh: Node = { ref: this.store.reserve(), kids: [], count: 0 };
    this.#leaves.splice(index === 0 ? 0 : at + 1, 0, fresh);
    return [fresh, 0];
  }

  #write({ ref, kids, count }: Node, parent: PdfRef | undefined): void {
    this.store.put(ref, pdfDict({ Type: pdfName('Pages'), Parent: parent, Kids: kids, Count: count }));
  }
}
