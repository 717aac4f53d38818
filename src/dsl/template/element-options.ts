import { LIST_OPTIONS } from '../builders/list.js';
import type { Tree } from '../data/yaml.js';
import type { ElementName } from '../elements.js';
import type { Form } from './compiler.js';
import { callback, checked, DATA, deferred, either, FILE, TEXT, VALUE } from './forms.js';
import { readPath, within } from './scope.js';
import { accessorForm, formatForm, isPlain, tableForms } from './table-forms.js';

const isPlainOrList = (tree: Tree): boolean => isPlain(tree) || tree.kind === 'list';

/** The options of an element that hold content, data or files, or that are functions in TypeScript. */
export function specialOptions(name: ElementName, content: Form): Record<string, Form> {
  switch (name) {
    case 'table':
      return tableForms(content);
    case 'list': {
      const counted = callback(content, (scope, number) => within(scope, { number }, true));
      return {
        marker: deferred(either(isPlain, checked(LIST_OPTIONS.table.marker, 'marker', name), counted)),
      };
    }
    case 'chart':
      return {
        data: DATA,
        x: accessorForm(VALUE),
        y: deferred(either(isPlainOrList, VALUE, accessorForm(VALUE))),
        format: formatForm(TEXT),
        xFormat: formatForm(TEXT),
      };
    case 'figure':
      return { caption: content };
    case 'annotation':
      return { source: FILE };
    case 'field':
      return { value: VALUE, defaultValue: VALUE };
    case 'box':
      return { props: DATA };
    default:
      return {};
  }
}

/** A chart names its series after the keys in `y`, so its rows get those keys however the data spells them. */
export function withSeriesFields(options: Record<string, unknown>): Record<string, unknown> {
  const { data, y } = options;
  if (!Array.isArray(data) || y === undefined || typeof y === 'function') return options;
  const fieldsOf = (row: unknown): object =>
    Object.fromEntries([y].flat().map((key) => [key, readPath(row, [key])]));
  return { ...options, data: data.map((row) => ({ ...row, ...fieldsOf(row) })) };
}
