import { quote } from '../../pdf/base/errors.js';
import { suggest } from '../../pdf/base/suggest.js';
import type { Schema } from '../../pdf/options/parse.js';
import { at, PlacedError } from '../data/place.js';
import type { Entry, MapTree, Tree } from '../data/yaml.js';
import {
  ELEMENTS,
  type ElementContent,
  type ElementDefinition,
  type ElementName,
  isElementName,
} from '../elements.js';
import { withPlace } from '../tree/placed.js';
import { bindExpression, bindText, wordsOf } from './binding.js';
import { type Compiler, DIRECTIVES, directiveOf, type Form, without } from './compiler.js';
import { specialOptions, withSeriesFields } from './element-options.js';
import {
  either,
  FILE,
  isScalar,
  listOf,
  OptionsForm,
  SCALAR_SCHEMA,
  scalarOf,
  TEXT,
  VALUE,
} from './forms.js';
import { bindMarkdown } from './markdown-form.js';
import type { SchemaWriter } from './schema-writer.js';
import type { Bound } from './scope.js';

/** Text, an element, or a list of them. */
export const CONTENT: Form = {
  takesMarkdown: true,
  compile(tree, compiler) {
    if (tree.kind === 'scalar') return tree.value === null ? () => null : bindText(tree);
    if (tree.kind === 'map') return compileElement(tree, compiler);
    const items = compiler.items(CONTENT, tree);
    return (scope) => items(scope).flat(Infinity);
  },
  schema: (writer) =>
    writer.define('content', () => ({
      anyOf: [
        SCALAR_SCHEMA,
        { type: 'array', items: CONTENT.schema(writer) },
        writer.directive,
        ...(Object.keys(ELEMENTS) as ElementName[]).map((name) =>
          writer.define(`${name}Element`, () => elementSchema(name, writer)),
        ),
      ],
    })),
};

/** A list in the data, each of whose items is text. */
const BOUND_ITEMS: Form = {
  compile(tree) {
    const [bound, { text, place }] = [bindExpression(tree), scalarOf(tree, 'an expression')];
    return (scope) => {
      const items = bound(scope) ?? [];
      if (!Array.isArray(items)) return items;
      scope.budget.spend(items.length, 1, place);
      return items.map((item) => wordsOf(item, `${text}[…]`, place));
    };
  },
  schema: () => ({ type: 'string' }),
};

function contentForm({ kind }: ElementContent): Form {
  if (kind === 'items') return either(isScalar, BOUND_ITEMS, listOf(CONTENT));
  return { inline: CONTENT, children: CONTENT, file: FILE, text: TEXT, markdown: TEXT, value: VALUE }[kind];
}

const optionForms = new Map<ElementName, OptionsForm>();

function optionsOf(name: ElementName): OptionsForm {
  // The template's own files decide where Markdown's pictures are.
  const { baseDir: _, ...options } = ELEMENTS[name].options;
  const form = optionForms.get(name) ?? new OptionsForm(name, options, specialOptions(name, CONTENT));
  optionForms.set(name, form);
  return form;
}

/** Whether a map after the element's name holds options, as after `table:`, and not content. */
function takesMap({ content }: ElementDefinition): boolean {
  return !content || (content.optional === true && content.kind === 'text');
}

/** The key that names the element. `flex`, `columns` and `rule` are also options, of the element beside them. */
function elementIn(tree: MapTree): ElementName {
  const names = [...tree.entries.keys()].filter(isElementName);
  const name = names.find((one) =>
    names.every((other) => other === one || Object.hasOwn(ELEMENTS[one].options, other)),
  );
  if (name) return name;
  if (names.length > 1) {
    const { place } = tree.entries.get(names[1]) as Entry;
    throw new PlacedError(
      place,
      'bad-template',
      `\`${names[0]}\` and \`${names[1]}\` are in one item.`,
      'Start each element with "- ".',
    );
  }
  const [first = ''] = tree.entries.keys();
  const hint = first.includes(' ')
    ? 'Put quotes round text that holds a colon and a space.'
    : suggest(first, [...Object.keys(ELEMENTS), ...Object.keys(DIRECTIVES)]);
  throw new PlacedError(tree.place, 'unknown-element', `${quote(first)} is not an element.`, hint);
}

const isBlank = (tree: Tree): boolean =>
  tree.kind === 'scalar' && (tree.value === null || tree.value === true);

function compileElement(tree: MapTree, compiler: Compiler): Bound {
  const name = elementIn(tree);
  const definition: ElementDefinition = ELEMENTS[name];
  const { place, value } = tree.entries.get(name) as Entry;
  const form = optionsOf(name);
  const beside = form.compile(without(tree, [name]), compiler);
  if (name === 'markdown') {
    const bound = bindMarkdown(scalarOf(value, 'Markdown'), compiler.files);
    return (scope) => bound(scope, beside(scope));
  }
  const hasMap =
    takesMap(definition) && (!definition.content || (value.kind === 'map' && !directiveOf(value)));
  const inside = hasMap && !isBlank(value) ? compiler.value(form, value) : undefined;
  const omitted = hasMap || (definition.content?.optional && isBlank(value));
  const content =
    definition.content && !omitted ? compiler.value(contentForm(definition.content), value) : undefined;
  return (scope) =>
    at(place, () => {
      const options = inside ? { ...(inside(scope) as object), ...beside(scope) } : beside(scope);
      return withPlace(
        definition.build(content?.(scope), name === 'chart' ? withSeriesFields(options) : options),
        place,
      );
    });
}

function elementSchema(name: ElementName, writer: SchemaWriter): Schema {
  const definition: ElementDefinition = ELEMENTS[name];
  const form = optionsOf(name);
  const own = [
    ...(definition.content ? [writer.of(contentForm(definition.content), definition.content.name)] : []),
    ...(takesMap(definition) ? [writer.of(form, name), { enum: [null, true] }] : []),
  ];
  return {
    type: 'object',
    required: [name],
    properties: { ...form.properties(writer), [name]: { anyOf: own } },
    additionalProperties: false,
  };
}
