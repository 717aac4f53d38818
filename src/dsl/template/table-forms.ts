import { isValues } from '../../layout/sequence.js';
import { quote } from '../../pdf/base/errors.js';
import { choice } from '../../pdf/options/values.js';
import { findKey } from '../data/names.js';
import { at, PlacedError } from '../data/place.js';
import type { Tree } from '../data/yaml.js';
import { STYLE_PROPERTIES } from '../style/properties.js';
import { type CellPlace, COLUMN_OPTIONS } from '../table/options.js';
import { bindExpression, bindValue, isBound, wordsOf } from './binding.js';
import type { Form } from './compiler.js';
import { compileExpression } from './expression.js';
import {
  callback,
  checked,
  DATA,
  deferred,
  either,
  isScalar,
  listOf,
  named,
  OptionsForm,
  scalarOf,
  TEXT,
} from './forms.js';
import { hasFields, readPath, type Scope, withItem, within } from './scope.js';

const inRow = (scope: Scope, row: unknown, index = 0): Scope =>
  withItem(within(scope, { row, loop: { index: index + 1, index0: index } }), row, {});

const asCell = (value: unknown, tree: Tree, source: string): unknown =>
  typeof value === 'number' || value === null || value instanceof Date
    ? value
    : wordsOf(value, source, tree.place);

/** The name of a field of the row, or a path such as `customer.name`. Unlike a binding, it may hold spaces. */
const FIELD: Form = {
  compile(tree) {
    const { text, place } = scalarOf(tree, 'the name of a field');
    const path = text.split('.');
    const read = (row: unknown): unknown => {
      const key = hasFields(row) ? findKey(row, text) : undefined;
      return key === undefined ? at(place, () => readPath(row, path)) : (row as Record<string, unknown>)[key];
    };
    return () => (row: unknown) => asCell(read(row), tree, text);
  },
  schema: () => ({ type: ['string', 'integer'] }),
};

/** A binding that stands alone keeps its number, for the total and the format. */
const COMPUTED: Form = {
  compile(tree) {
    const scalar = scalarOf(tree, 'text');
    const bound = bindValue(scalar);
    return (scope) => asCell(bound(scope), tree, scalar.text);
  },
  schema: (writer) => writer.binding,
};

/** `money` is short for `{{ value | money }}`. */
const FILTERED: Form = {
  compile: (tree) => compileExpression(`value | ${scalarOf(tree, 'a filter').text}`, tree.place),
  schema: () => ({ type: 'string', examples: ['money', 'number', 'percent', 'date'] }),
};

export const isPlain = (tree: Tree): boolean => isScalar(tree) && !isBound(tree);

/** A `format`: a filter, or `shown` with the name `value`. */
export function formatForm(shown: Form): Form {
  return callback(either(isPlain, FILTERED, shown), (scope, value) => within(scope, { value }, true));
}

/** A value of each row: a field's name, a binding, or `other`. */
export function accessorForm(other: Form): Form {
  return deferred(either(isPlain, FIELD, callback(either(isScalar, COMPUTED, other), inRow)));
}

/** The data's rows. Those of a table that is itself repeated, or of a range, count as rounds of a loop. */
const BOUND_ROWS: Form = {
  compile(tree) {
    const bound = bindExpression(tree);
    const { text, place } = scalarOf(tree, 'an expression');
    const isRange = text.includes('..');
    return (scope) => {
      const rows = bound(scope) ?? [];
      if (!isValues(rows))
        throw new PlacedError(
          place,
          'bad-value',
          `A table's rows cannot be ${quote(rows)}.`,
          'Name a list in the data.',
        );
      if (Array.isArray(rows) && (scope.repeated || isRange)) scope.budget.spend(rows.length, 1, place);
      return rows;
    };
  },
  schema: () => ({ type: 'string' }),
};

/** The declarative forms of a table's options. `content` is the form of what a cell holds. */
export function tableForms(content: Form): Record<string, Form> {
  const style = new OptionsForm('a style', STYLE_PROPERTIES);
  const cells = listOf(content);
  const accessor = accessorForm(content);
  const column = new OptionsForm('a column', COLUMN_OPTIONS.table, {
    header: content,
    value: accessor,
    total: checked(choice('sum', 'count', 'min', 'max', 'average'), 'total', 'a column'),
    format: formatForm(content),
  });
  const fixedRows = either((tree) => tree.kind === 'list' && !tree.items.some(isRow), cells, listOf(cells));
  const inGroup = (scope: Scope, group: string, row?: unknown): Scope =>
    withItem(within(scope, { row }), row, { group });
  const inCell = (scope: Scope, { value, row, rowIndex, columnIndex }: CellPlace<unknown>): Scope =>
    within(inRow(scope, row, rowIndex), { value, column: columnIndex + 1 });
  const labels = {
    total: TEXT,
    carriedForward: TEXT,
    broughtForward: TEXT,
    subtotal: callback(TEXT, inGroup, true),
  };
  return {
    rows: either(
      isScalar,
      BOUND_ROWS,
      listOf(
        either(
          (tree) => tree.kind === 'list',
          cells,
          either((tree) => tree.kind === 'map', named(DATA), TEXT),
        ),
      ),
    ),
    columns: listOf(either(isScalar, checked(COLUMN_OPTIONS.table.width, 'the width', 'a column'), column)),
    header: fixedRows,
    footer: fixedRows,
    cell: callback(style, inCell, true),
    row: callback(style, inRow, true),
    groupBy: accessor,
    groupHeader: callback(content, inGroup),
    labels: new OptionsForm('the labels', {}, labels),
  };
}

const isRow = (tree: Tree): boolean => tree.kind === 'list';
