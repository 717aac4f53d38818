import { isRecord, type Schema } from '../../pdf/options/parse.js';
import { DIRECTIVES, type Form } from './compiler.js';

/** A part that is longer than this is worth a name when it is used again. */
const LONGEST_REPEATED = 60;

/** Builds a JSON Schema in which each large part stands once, under `$defs`. */
export class SchemaWriter {
  readonly definitions: Record<string, Schema> = {};
  readonly #names = new Map<string, string>();

  /** A definition that may refer to itself. */
  define(name: string, make: () => Schema): Schema {
    if (!Object.hasOwn(this.definitions, name)) {
      this.definitions[name] = {};
      this.definitions[name] = make();
    }
    return { $ref: `#/$defs/${name}` };
  }

  /** The schema, or a reference to an equal one. `name` is for the first of them. */
  share(name: string, schema: Schema): Schema {
    const key = JSON.stringify(schema);
    if (key.length <= LONGEST_REPEATED) return schema;
    let unique = this.#names.get(key);
    if (unique === undefined) {
      unique = name;
      for (let count = 2; Object.hasOwn(this.definitions, unique); count++) unique = `${name}${count}`;
      this.#names.set(key, unique);
    }
    return this.define(unique, () => schema);
  }

  get binding(): Schema {
    return this.define('binding', () => ({
      type: 'string',
      pattern: '\\{\\{',
      description: 'Text with a {{ binding }} in it',
    }));
  }

  get directive(): Schema {
    return this.define('directive', () => {
      const content = this.define('anyContent', () => ({ anyOf: [{ $ref: '#/$defs/content' }, true] }));
      const expression = { type: ['string', 'boolean', 'number', 'array'] };
      return {
        type: 'object',
        anyOf: Object.keys(DIRECTIVES).map((name) => ({ required: [name] })),
        properties: {
          ...Object.fromEntries(['then', 'else', 'content'].map((name) => [name, content])),
          if: {
            ...expression,
            description: 'Shows `then`, or the keys beside it, if the expression is true',
          },
          each: {
            ...expression,
            description: 'Repeats `content`, or the keys beside it, for each item of a list',
          },
          as: { type: 'string' },
          let: { type: 'object', description: 'Names for values' },
          include: { type: 'string', description: 'A YAML, JSON or Markdown file' },
          with: { type: 'object' },
        },
      };
    });
  }

  /** A form, or a directive in its place. */
  of(form: Form, name: string): Schema {
    return this.share(name, { anyOf: [form.schema(this), this.directive] });
  }

  /** An option's own schema, with a binding or a directive allowed for any part of it. */
  loosen(schema: Schema, name: string): Schema {
    const part = (inner: unknown, key: string): unknown =>
      isRecord(inner)
        ? this.share(key, { anyOf: [this.loosen(inner, key), this.binding, this.directive] })
        : inner;
    const { properties, items, additionalProperties, anyOf } = schema;
    return {
      ...schema,
      ...(isRecord(properties) && {
        properties: Object.fromEntries(
          Object.entries(properties).map(([key, inner]) => [key, part(inner, key)]),
        ),
      }),
      ...(isRecord(items) && { items: part(items, `${name}Item`) }),
      ...(isRecord(additionalProperties) && {
        additionalProperties: part(additionalProperties, `${name}Value`),
      }),
      ...(Array.isArray(anyOf) && { anyOf: anyOf.map((inner) => this.loosen(inner, name)) }),
    };
  }
}
