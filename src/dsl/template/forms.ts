import { quote } from '../../pdf/base/errors.js';
import { suggest } from '../../pdf/base/suggest.js';
import {
  isRecord,
  type OptionTable,
  parseValue,
  type Schema,
  type ValueType,
} from '../../pdf/options/parse.js';
import { at, PlacedError } from '../data/place.js';
import type { MapTree, ScalarTree, Tree } from '../data/yaml.js';
import { bindText, bindValue, isBound, wordsOf } from './binding.js';
import { type Compiler, directiveOf, type Form, misshapen } from './compiler.js';
import type { SchemaWriter } from './schema-writer.js';
import type { Bound, Scope } from './scope.js';

export const SCALAR_SCHEMA = { type: ['string', 'number', 'boolean', 'null'] };

export function scalarOf(tree: Tree, expected: string): ScalarTree {
  if (tree.kind === 'scalar') return tree;
  throw misshapen(
    tree,
    expected,
    'Put quotes round text that starts with a bracket or holds a colon and a space.',
  );
}

function mapOf(tree: Tree): MapTree {
  if (tree.kind === 'map') return tree;
  if (tree.kind === 'scalar' && tree.value === null) return { ...tree, kind: 'map', entries: new Map() };
  throw misshapen(tree, 'names with their values', 'Write `name: value`, one to a line.');
}

function bindEntries(entries: readonly (readonly [string, Bound])[]): Bound<Record<string, unknown>> {
  return (scope) =>
    Object.fromEntries(
      entries.map(([name, value]) => [name, value(scope)]).filter(([, value]) => value !== undefined),
    );
}

/** Lists and maps of any shape, whose scalars `leaf` compiles. */
function nested(leaf: (tree: ScalarTree) => Bound): Form {
  const form: Form = {
    compile(tree, compiler) {
      if (tree.kind === 'scalar') return leaf(tree);
      if (tree.kind === 'list') return compiler.items(form, tree);
      return bindEntries([...tree.entries].map(([name, { value }]) => [name, compiler.value(form, value)]));
    },
    schema: () => ({}),
  };
  return form;
}

/** Data, written out or bound whole. */
export const DATA = nested(bindValue);

/** An option's value. The template gives its shape, and the data fills in only plain values or a list of them. */
export const VALUE = nested((tree) => {
  if (!isBound(tree)) return bindValue(tree);
  const bound = bindValue(tree);
  const plain = (value: unknown): unknown => {
    if (value === null) return undefined;
    wordsOf(value, tree.text, tree.place);
    return value;
  };
  return (scope) => {
    const value = bound(scope);
    return Array.isArray(value) ? value.map(plain) : plain(value);
  };
});

export const TEXT: Form = {
  compile: (tree) => bindText(scalarOf(tree, 'text')),
  schema: () => SCALAR_SCHEMA,
};

/** The name of a file, which is read only through the template's `Files`. */
export const FILE: Form = {
  compile(tree, { files }) {
    const name = bindText(scalarOf(tree, 'the name of a file'));
    const { text, place } = tree as ScalarTree;
    const empty = (): PlacedError =>
      new PlacedError(
        place,
        'bad-source',
        'The name of the file is empty.',
        'Where there may be no file, test for it with `if`.',
      );
    if (text === '') throw empty();
    if (!isBound(tree) && !/^data:/i.test(text)) files.fixed(text, place);
    return (scope) => {
      const bound = name(scope);
      if (bound === '') throw empty();
      return files.source(bound, place);
    };
  },
  schema: () => ({ type: 'string', description: "A path from the template's folder, or a data URL" }),
};

function isFixed(tree: Tree): boolean {
  if (tree.kind === 'scalar') return !isBound(tree);
  if (tree.kind === 'list') return tree.items.every(isFixed);
  return !directiveOf(tree) && [...tree.entries.values()].every(({ value }) => isFixed(value));
}

/** A value that the builder's own checker vets: on loading if it is fixed, and otherwise as it is bound. */
export function checked(type: ValueType<unknown>, name: string, owner: string): Form {
  const where = (): string => owner;
  return {
    item: VALUE,
    compile(tree, compiler) {
      const bound = VALUE.compile(tree, compiler);
      const check: Bound = (scope) =>
        at(tree.place, () => {
          const value = bound(scope);
          if (value === undefined || value === null) return undefined;
          // A file does not say whether 1042 is a number or a title.
          if (typeof value === 'number' && type.parse(value, where) === undefined) {
            const words = tree.kind === 'scalar' && isFixed(tree) ? tree.text : String(value);
            if (type.parse(words, where) !== undefined) return words;
          }
          parseValue(type, value, name, where);
          return value;
        });
      if (!isFixed(tree)) return check;
      const value = check(undefined as never);
      return () => value;
    },
    schema(writer) {
      const schema = type.schema as Schema;
      return {
        anyOf: [
          schema.type === 'string' ? { type: ['string', 'number'] } : writer.loosen(schema, name),
          writer.binding,
        ],
      };
    },
  };
}

/**
 * A map of options. Those in `special` have a form of their own. An option that takes only a function is left
 * out, and so is one that may take a path, which would not have been through `Files`.
 */
export class OptionsForm implements Form {
  #forms: Map<string, Form> | undefined;

  constructor(
    private readonly owner: string,
    readonly table: OptionTable,
    private readonly special: Readonly<Record<string, Form>> = {},
  ) {}

  get forms(): ReadonlyMap<string, Form> {
    this.#forms ??= new Map([
      ...Object.entries(this.table)
        .filter(([, type]) => isDescribed(type))
        .map(([name, type]) => [name, checked(type, name, this.owner)] as const),
      ...Object.entries(this.special),
    ]);
    return this.#forms;
  }

  compile(tree: Tree, compiler: Compiler): Bound<Record<string, unknown>> {
    return bindEntries(
      [...mapOf(tree).entries].map(([name, { place, value }]) => {
        const form = this.forms.get(name);
        if (form) return [name, compiler.value(form, value)];
        const hint = Object.hasOwn(this.table, name)
          ? 'It needs code: use a .ts or .js source.'
          : suggest(name, this.forms.keys());
        throw new PlacedError(
          place,
          'unknown-option',
          `In ${this.owner}, ${quote(name)} is not an option.`,
          hint,
        );
      }),
    );
  }

  properties(writer: SchemaWriter): Record<string, Schema> {
    return Object.fromEntries([...this.forms].map(([name, form]) => [name, writer.of(form, name)]));
  }

  schema(writer: SchemaWriter): Schema {
    const name = this.owner
      .replace(/^(an?|the) /, '')
      .replace(/\W+(\w)/g, (_, letter) => letter.toUpperCase());
    return writer.share(`${name}Options`, {
      type: 'object',
      properties: this.properties(writer),
      additionalProperties: false,
    });
  }
}

function isDescribed({ schema, expected }: ValueType<unknown>): boolean {
  if (schema === undefined || takesAnything(schema) || /\b(path|folder)/.test(expected)) return false;
  return !Array.isArray(schema.anyOf) || schema.anyOf.length > 0;
}

function takesAnything(schema: unknown): boolean {
  if (!isRecord(schema)) return false;
  const { anyOf, properties, items, additionalProperties } = schema;
  const parts = [anyOf, Object.values(properties ?? {}), items, additionalProperties].flat();
  return Object.keys(schema).length === 0 || parts.some(takesAnything);
}

export function listOf(item: Form): Form {
  return {
    item,
    compile(tree, compiler) {
      if (tree.kind !== 'list') throw misshapen(tree, 'a list', 'Start each item with "- ".');
      return compiler.items(item, tree);
    },
    schema: (writer) => ({ type: 'array', items: writer.of(item, 'item') }),
  };
}

/** A map whose keys the user chooses. */
export function named(form: Form): Form {
  return {
    compile: (tree, compiler) =>
      bindEntries([...mapOf(tree).entries].map(([name, { value }]) => [name, compiler.value(form, value)])),
    schema: (writer) => ({ type: 'object', additionalProperties: writer.of(form, 'named') }),
  };
}

/** `first` for a value that passes the test, and `second` for any other. */
export function either(test: (tree: Tree) => boolean, first: Form, second: Form): Form {
  return {
    item: second.item,
    takesMarkdown: second.takesMarkdown,
    compile: (tree, compiler) => (test(tree) ? first : second).compile(tree, compiler),
    schema: (writer) => ({ anyOf: [first.schema(writer), second.schema(writer)] }),
  };
}

/** For a choice with a callback in it, whose conditions must wait for its arguments. */
export function deferred(form: Form): Form {
  return { ...form, deferred: true };
}

export const isScalar = (tree: Tree): boolean => tree.kind === 'scalar';

/**
 * What is a function in TypeScript: the value is bound at each call, in the scope that `enter` makes of the
 * arguments. With `orFixed`, a value that needs no data is passed as it is.
 */
export function callback<Args extends unknown[]>(
  form: Form,
  enter: (scope: Scope, ...args: Args) => Scope,
  orFixed = false,
): Form {
  return {
    deferred: true,
    compile(tree, compiler) {
      const body = compiler.value(form, tree);
      if (orFixed && isFixed(tree)) return body;
      return (scope) =>
        (...args: Args) =>
          body(enter(scope, ...args));
    },
    schema: (writer) => form.schema(writer),
  };
}
