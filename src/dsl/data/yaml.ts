import {
  isAlias,
  isMap,
  isScalar,
  isSeq,
  LineCounter,
  type ParsedNode,
  parseAllDocuments,
  type YAMLMap,
} from 'yaml';
import { quote } from '../../pdf/base/errors.js';
import { type Place, PlacedError } from './place.js';

type Scalar = string | number | boolean | null;

/** A YAML or JSON value with its place. An alias is the node that it names, shared and not copied. */
export type Tree = ScalarTree | ListTree | MapTree;

interface Placed {
  readonly place: Required<Place>;
  /** How many values it holds, and how deep, once aliases are expanded. */
  readonly size: number;
  readonly depth: number;
}
export interface ScalarTree extends Placed {
  readonly kind: 'scalar';
  readonly value: Scalar;
  /** As it was typed: 1.50 keeps its zero. */
  readonly text: string;
  /** The place of a character of `text`. */
  placeOf(offset: number): Required<Place>;
}
interface ListTree extends Placed {
  readonly kind: 'list';
  readonly items: readonly Tree[];
}
export interface MapTree extends Placed {
  readonly kind: 'map';
  readonly entries: ReadonlyMap<string, Entry>;
}
export interface Entry {
  /** Of the key. */
  readonly place: Required<Place>;
  readonly value: Tree;
}

export const DEEPEST_TREE = 100;
const MOST_ALIASED_VALUES = 100_000;
const QUOTE_BINDINGS = 'Put quotes round a value that starts with {{ or that holds a colon and a space.';

/** The documents of a YAML file, or the one of a JSON file. `code` is that of a syntax error. */
export function parseTrees(text: string, file: string, code: string): Tree[] {
  const lines = new LineCounter();
  const placeAt = (offset: number): Required<Place> => {
    const { line, col } = lines.linePos(offset);
    return { file, line: Math.max(1, line), column: col };
  };
  // The library's own search for repeated keys is quadratic.
  const documents = parseAllDocuments(text, {
    lineCounter: lines,
    prettyErrors: false,
    uniqueKeys: false,
    schema: 'core',
  });
  const builder = new TreeBuilder(text, placeAt, code);
  return documents.flatMap(({ errors: [error], contents }) => {
    if (error?.code === 'RESOURCE_EXHAUSTION') throw tooDeep(placeAt(error.pos[0]));
    if (error) {
      const hint =
        error.code === 'TAB_AS_INDENT'
          ? 'Indent with spaces.'
          : `Check the indentation and the brackets. ${QUOTE_BINDINGS}`;
      throw new PlacedError(placeAt(error.pos[0]), code, `${error.message}.`, hint);
    }
    const tree = builder.build(contents, 0, 0);
    return tree.kind === 'scalar' && tree.text === '' ? [] : [tree];
  });
}

export function tooDeep(place: Place): PlacedError {
  return new PlacedError(
    place,
    'too-deep',
    `Values are nested more than ${DEEPEST_TREE} deep.`,
    'Flatten them.',
  );
}

class TreeBuilder {
  readonly #anchors = new Map<string, Tree>();
  #aliased = 0;

  constructor(
    private readonly source: string,
    private readonly placeAt: (offset: number) => Required<Place>,
    private readonly code: string,
  ) {}

  build(node: ParsedNode | null, offset: number, level: number): Tree {
    const place = this.placeAt(node?.range?.[0] ?? offset);
    if (isAlias(node)) return this.#alias(node.source, place, level);
    if (level > DEEPEST_TREE) throw tooDeep(place);
    let tree: Tree;
    if (isMap(node)) tree = this.#map(node, place, level);
    else if (isSeq(node)) {
      const items = node.items.map((item) => this.build(item as ParsedNode, node.range[0], level + 1));
      tree = { kind: 'list', place, items, ...measure(items) };
    } else {
      if (node?.type === 'PLAIN') this.#checkNotCut(node.range[1]);
      const typed = node?.source ?? '';
      const value = scalarValue(node?.value ?? null, typed);
      const text = value === null ? '' : typed;
      const placeOf = (index: number): Required<Place> =>
        this.#bindingPlace(text, index, node?.range) ?? place;
      tree = { kind: 'scalar', place, value, text, size: 1, depth: 0, placeOf };
    }
    if (node?.anchor) this.#anchors.set(node.anchor, tree);
    return tree;
  }

  /** YAML reads `Invoice #12` as "Invoice" and a comment, which nobody means. */
  #checkNotCut(end: number): void {
    const [lost] = /^ #(?:\d|\{\{)[^\n]*/.exec(this.source.slice(end, end + 60)) ?? [];
    if (lost)
      throw new PlacedError(
        this.placeAt(end + 1),
        this.code,
        `YAML would drop ${quote(lost.trim())} as a comment.`,
        'Put quotes round the whole value. If it is a comment, put a space after the #.',
      );
  }

  /** Folding and escapes move characters, but the nth `{{` of a value is the nth of its source. */
  #bindingPlace(
    text: string,
    index: number,
    range: readonly number[] | undefined,
  ): Required<Place> | undefined {
    if (!range) return undefined;
    let found = range[0] - 2;
    for (let count = text.slice(0, index).split('{{').length; count > 0; count--) {
      found = this.source.indexOf('{{', found + 2);
      if (found < 0 || found >= range[1]) return undefined;
    }
    return this.placeAt(found);
  }

  #alias(name: string, place: Place, level: number): Tree {
    const tree = this.#anchors.get(name);
    if (!tree)
      throw new PlacedError(
        place,
        this.code,
        `The alias *${name} has no anchor that ends before it.`,
        `Define &${name} first, or put quotes round text that starts with *.`,
      );
    this.#aliased += tree.size;
    if (this.#aliased > MOST_ALIASED_VALUES)
      throw new PlacedError(
        place,
        'too-many-aliases',
        `Aliases expand to more than ${MOST_ALIASED_VALUES} values.`,
        'Use fewer aliases of aliases.',
      );
    if (level + tree.depth > DEEPEST_TREE) throw tooDeep(place);
    return tree;
  }

  #map(node: YAMLMap.Parsed, place: Required<Place>, level: number): MapTree {
    const entries = new Map<string, Entry>();
    const merged: MapTree[] = [];
    for (const { key, value: child } of node.items) {
      if (!isScalar(key))
        throw new PlacedError(place, this.code, 'A key here is not plain text.', QUOTE_BINDINGS);
      const name = key.source ?? '';
      const entry = { place: this.placeAt(key.range[0]), value: this.build(child, key.range[1], level + 1) };
      const bases = entry.value.kind === 'list' ? entry.value.items : [entry.value];
      if (name === '<<' && bases.every((base) => base.kind === 'map')) merged.push(...bases);
      else if (!entries.has(name)) entries.set(name, entry);
      else
        throw new PlacedError(
          entry.place,
          this.code,
          `The key ${quote(name)} is given twice.`,
          'Remove one, or start a new list item with "- ".',
        );
    }
    for (const base of merged)
      for (const [name, entry] of base.entries) if (!entries.has(name)) entries.set(name, entry);
    return { kind: 'map', place, entries, ...measure([...entries.values()].map(({ value }) => value)) };
  }
}

/** A postcode, a telephone number or a long account number would lose characters as a number. */
function scalarValue(value: unknown, typed: string): Scalar {
  if (typeof value === 'number')
    return /^(\+|-?0\w|-?\d{16,}$)/.test(typed) || !Number.isFinite(value) ? typed : value;
  return value === null || typeof value === 'boolean' || typeof value === 'string' ? value : typed;
}

function measure(children: readonly Tree[]): { size: number; depth: number } {
  return {
    size: children.reduce((sum, { size }) => sum + size, 1),
    depth: 1 + children.reduce((deepest, { depth }) => Math.max(deepest, depth), 0),
  };
}

export function plainValue(tree: Tree): unknown {
  if (tree.kind === 'scalar') return tree.value;
  if (tree.kind === 'list') return tree.items.map(plainValue);
  return Object.fromEntries([...tree.entries].map(([name, { value }]) => [name, plainValue(value)]));
}
