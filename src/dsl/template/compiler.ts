import { quote } from '../../pdf/base/errors.js';
import { suggest } from '../../pdf/base/suggest.js';
import type { Schema } from '../../pdf/options/parse.js';
import { PlacedError } from '../data/place.js';
import { DEEPEST_TREE, type MapTree, type Tree, tooDeep } from '../data/yaml.js';
import { bindExpression } from './binding.js';
import type { Files } from './files.js';
import type { Includes } from './includes.js';
import { MOST_VALUES } from './limits.js';
import { markdownFile } from './markdown-form.js';
import type { SchemaWriter } from './schema-writer.js';
import { type Bound, isTrue, type Scope, withItem, within } from './scope.js';

/** One way in which a value is written in a template: how to compile it, and how to describe it to editors. */
export interface Form {
  /** `tree` has no `if`, `each`, `let` or `include` of its own. */
  compile(tree: Tree, compiler: Compiler): Bound;
  schema(writer: SchemaWriter): Schema;
  /** The form of its items, if it may be a list. */
  readonly item?: Form;
  /** Whether it takes `if`, `each` and the like itself, to evaluate them later. */
  readonly deferred?: boolean;
  /** Whether a Markdown file may be included in its place. */
  readonly takesMarkdown?: boolean;
}

/** From the outermost to the innermost, each with the keys that go with it. */
export const DIRECTIVES = {
  each: ['as', 'content'],
  let: ['content'],
  if: ['then', 'else'],
  include: ['with'],
} as const;
type Directive = keyof typeof DIRECTIVES;

export function directiveOf(tree: Tree): Directive | undefined {
  return tree.kind === 'map'
    ? (Object.keys(DIRECTIVES) as Directive[]).find((name) => tree.entries.has(name))
    : undefined;
}

export function without(tree: MapTree, names: readonly string[]): MapTree {
  return { ...tree, entries: new Map([...tree.entries].filter(([name]) => !names.includes(name))) };
}

export function misshapen(tree: Tree, expected: string, hint: string): PlacedError {
  const found = tree.kind === 'scalar' ? quote(tree.value) : `a ${tree.kind}`;
  return new PlacedError(tree.place, 'bad-template', `Expected ${expected} here, and not ${found}.`, hint);
}

/** Turns a parsed template into functions of the data. Conditions, loops and includes work alike for every form. */
export class Compiler {
  readonly #including: string[] = [];
  #values = 0;
  #depth = 0;

  constructor(
    readonly files: Files,
    private readonly includes: Includes,
    /** The form of what `let` and `with` name. */
    private readonly data: Form,
  ) {}

  /** One value. A loop gives a list, and a condition that fails gives `undefined`. */
  value(form: Form, tree: Tree): Bound {
    const directive = form.deferred ? undefined : directiveOf(tree);
    if (directive === 'each') return this.items(form.item ?? form, tree);
    if (++this.#values > MOST_VALUES)
      throw new PlacedError(
        tree.place,
        'too-large',
        `With its aliases and includes, the template has more than ${MOST_VALUES} values.`,
        'Use a loop in place of copies.',
      );
    if (++this.#depth > 2 * DEEPEST_TREE) throw tooDeep(tree.place);
    const bound =
      directive && tree.kind === 'map' ? this.#directive(directive, form, tree) : form.compile(tree, this);
    this.#depth--;
    return bound;
  }

  /** The items of a list, where a loop stands for many and a condition that fails for none. */
  items(form: Form, tree: Tree): Bound<unknown[]> {
    const parts = (tree.kind === 'list' ? tree.items : [tree]).map((item): Bound<unknown[]> => {
      if (item.kind === 'map' && item.entries.has('each')) return this.#each(form, item);
      const one = this.value(form, item);
      return (scope) => [one(scope)];
    });
    return (scope) => parts.flatMap((part) => part(scope)).filter((item) => item !== undefined);
  }

  /** The names of a `let` or a `with`. Each sees those before it. */
  names(tree: Tree): Bound<Scope> {
    if (tree.kind !== 'map')
      throw misshapen(tree, 'names with their values', 'Write `name: value`, one to a line.');
    const named = [...tree.entries].map(([name, { value }]) => [name, this.value(this.data, value)] as const);
    return (outer) => {
      const names: Record<string, unknown> = Object.create(null);
      const scope = within(outer, names);
      for (const [name, value] of named) names[name] = value(scope) ?? null;
      return scope;
    };
  }

  #directive(name: Exclude<Directive, 'each'>, form: Form, tree: MapTree): Bound {
    const argument = tree.entries.get(name)?.value as Tree;
    if (name === 'include') return this.#include(form, tree, argument);
    if (name === 'let') {
      const [names, body] = [this.names(argument), this.value(form, bodyOf(tree, ['let'], 'content'))];
      return (scope) => body(names(scope));
    }
    const test = bindExpression(argument);
    const chosen = this.value(
      form,
      bodyOf(tree, ['if', 'else'], tree.entries.has('content') ? 'content' : 'then'),
    );
    const other = tree.entries.get('else');
    const otherwise = other && this.value(form, other.value);
    return (scope) => (isTrue(test(scope)) ? chosen(scope) : otherwise?.(scope));
  }

  #each(form: Form, tree: MapTree): Bound<unknown[]> {
    const source = tree.entries.get('each')?.value as Tree;
    const list = source.kind === 'scalar' ? bindExpression(source) : this.value(this.data, source);
    const alias = tree.entries.get('as')?.value;
    if (alias && (alias.kind !== 'scalar' || !/^[\p{L}_][\p{L}\d_-]*$/u.test(alias.text)))
      throw misshapen(alias, 'a name', 'Write `as: item`.');
    const before = this.#values;
    const body = this.items(form, {
      ...tree,
      kind: 'list',
      items: [bodyOf(tree, ['each', 'as'], 'content')],
    });
    const size = this.#values - before;
    return (scope) => {
      const items = list(scope) ?? [];
      if (!Array.isArray(items))
        throw new PlacedError(
          source.place,
          'bad-value',
          `\`each\` needs a list, and this is ${typeof items === 'object' ? 'a record or a stream' : quote(items)}.`,
          'Name a list in the data, or a range such as (1..5).',
        );
      scope.budget.spend(items.length, size, source.place);
      return items.flatMap((item, index) => {
        const { length } = items;
        const loop = {
          index: index + 1,
          index0: index,
          first: index === 0,
          last: index === length - 1,
          length,
        };
        return body(
          alias
            ? within(scope, { loop, [alias.text]: item }, true)
            : withItem(within(scope, { item }), item, { loop }),
        );
      });
    };
  }

  #include(form: Form, tree: MapTree, name: Tree): Bound {
    refuseOthers(tree, ['include', 'with']);
    const address = this.files.address(name.kind === 'scalar' ? name.text : '', name.place);
    const part = this.includes.get(address) as Tree | string;
    if (typeof part === 'string' && !form.takesMarkdown)
      throw new PlacedError(
        name.place,
        'bad-template',
        'Markdown cannot be included here.',
        'Include it where content goes.',
      );
    if (this.#including.includes(address))
      throw new PlacedError(
        name.place,
        'include-cycle',
        `A file includes itself: ${[...this.#including, address].join(' → ')}.`,
        'Remove one `include` from the chain.',
      );
    const given = tree.entries.get('with');
    const names = given && this.names(given.value);
    this.#including.push(address);
    const body: Bound =
      typeof part === 'string'
        ? markdownFile(part, address, this.files, given !== undefined)
        : this.value(form, part);
    this.#including.pop();
    return names ? (scope) => body(names(scope)) : body;
  }
}

/** What a directive governs: the value of its `key`, or else the keys beside it. */
function bodyOf(tree: MapTree, own: readonly string[], key: string): Tree {
  const rest = without(tree, own);
  const body = rest.entries.get(key);
  if (rest.entries.size === 0)
    throw new PlacedError(
      tree.place,
      'bad-template',
      `This \`${own[0]}\` has nothing to show.`,
      `Add \`${key}:\`.`,
    );
  if (!body || (key === 'content' && own[0] !== 'if' && directiveOf(rest))) return rest;
  refuseOthers(tree, [...own, key]);
  return body.value;
}

function refuseOthers(tree: MapTree, known: readonly string[]): void {
  for (const [name, { place }] of tree.entries)
    if (!known.includes(name))
      throw new PlacedError(
        place,
        'unknown-option',
        `${quote(name)} cannot stand beside \`${known[0]}\`.`,
        suggest(name, known),
      );
}
