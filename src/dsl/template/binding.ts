import { quote } from '../../pdf/base/errors.js';
import { type Place, PlacedError } from '../data/place.js';
import type { ScalarTree, Tree } from '../data/yaml.js';
import { compileExpression } from './expression.js';
import { LONGEST_TEXT } from './limits.js';
import type { Bound } from './scope.js';

interface Hole {
  readonly value: Bound;
  readonly source: string;
  readonly place: Place;
}

const LIQUID_TAG = /\{%-?\s*(if|unless|for|assign|case|include|render|raw)\b/;

export function isBound(tree: Tree): tree is ScalarTree {
  return tree.kind === 'scalar' && tree.text.includes('{{');
}

/** Where the `}}` is that closes a binding. One inside quotes does not. */
function closing(text: string, start: number): number {
  let inside = '';
  for (let at = start; at < text.length; at++) {
    if (inside) inside = text[at] === inside ? '' : inside;
    else if (text[at] === '"' || text[at] === "'") inside = text[at];
    else if (text.startsWith('}}', at)) return at;
  }
  return -1;
}

/** Cuts text at its bindings. This happens before any data is seen, so data is never searched for them. */
function split(tree: ScalarTree): (string | Hole)[] {
  const { text } = tree;
  const parts: (string | Hole)[] = [];
  let done = 0;
  for (let open = text.indexOf('{{'); open >= 0; open = text.indexOf('{{', done)) {
    const place = parts.length < 200 ? tree.placeOf(open) : tree.place;
    const close = closing(text, open + 2);
    if (close < 0)
      throw new PlacedError(
        place,
        'bad-expression',
        'A {{ has no }}, or a quote inside it is not closed.',
        "To show the braces themselves, write {{ '{{' }}.",
      );
    const source = text.slice(open + 2, close).trim();
    parts.push(text.slice(done, open), { value: compileExpression(source, place), source, place });
    done = close + 2;
  }
  parts.push(text.slice(done));
  if (parts.some((part) => typeof part === 'string' && LIQUID_TAG.test(part)))
    throw new PlacedError(
      tree.place,
      'bad-expression',
      'Tags such as {% if %} have no effect in a template.',
      "Use the keys `if`, `each`, `let` and `include`. To show a tag, write {{ '{%' }}.",
    );
  return parts.filter((part) => part !== '');
}

/** A value as words. Lists and records have none, so data cannot bring structure with it. */
export function wordsOf(value: unknown, source: string, place: Place): string {
  if (value === null || value === undefined) return '';
  if (value instanceof Date) return value.toJSON()?.slice(0, 10) ?? '';
  if (typeof value !== 'object' && typeof value !== 'function') return String(value);
  const [kind, hint] = Array.isArray(value)
    ? ['a list', "Go through it with `each`, or write | join: ', '."]
    : ['not a plain value', `Name one of its fields, as in ${source}.${Object.keys(value)[0] ?? 'name'}.`];
  throw new PlacedError(
    place,
    'bad-content',
    `${quote(source)} is ${kind}, and only text can stand here.`,
    hint,
  );
}

function join(
  parts: readonly (string | Hole)[],
  place: Place,
  protect?: (words: string) => string,
): Bound<string> {
  return (scope) => {
    let text = '';
    for (const part of parts) {
      if (typeof part === 'string') text += part;
      else {
        const words = wordsOf(part.value(scope), part.source, part.place);
        text += protect ? protect(words) : words;
      }
      if (text.length > LONGEST_TEXT)
        throw new PlacedError(
          place,
          'too-large',
          `A text is longer than ${LONGEST_TEXT} characters.`,
          'Split it up.',
        );
    }
    return text;
  };
}

/** Text with its bindings filled in. `protect` sees each bound value, and none of the template's own text. */
export function bindText(tree: ScalarTree, protect?: (words: string) => string): Bound<string> {
  return join(split(tree), tree.place, protect);
}

/** As `bindText`, but a binding that stands alone gives its value as it is. */
export function bindValue(tree: ScalarTree): Bound {
  if (!tree.text.includes('{{')) return () => tree.value;
  const parts = split(tree);
  return parts.length === 1 && typeof parts[0] === 'object' ? parts[0].value : join(parts, tree.place);
}

/** Where only an expression makes sense, the braces may be left out. */
export function bindExpression(tree: Tree): Bound {
  if (tree.kind !== 'scalar' || tree.value === null)
    throw new PlacedError(
      tree.place,
      'bad-template',
      'An expression must stand here.',
      'Write one such as `items` or `total > 0`.',
    );
  if (!tree.text.includes('{{')) return compileExpression(tree.text, tree.place);
  const parts = split(tree);
  if (parts.length === 1 && typeof parts[0] === 'object') return parts[0].value;
  throw new PlacedError(
    tree.place,
    'bad-expression',
    'Part of this expression is outside its braces.',
    'Leave the braces out, as in `total > 0`.',
  );
}
