import { at } from './dsl/data/place.js';
import { create, type Props } from './dsl/jsx/create.js';
import type { JSX } from './dsl/jsx/types.js';
import { withPlace } from './dsl/tree/placed.js';

export { Fragment } from './dsl/jsx/create.js';
export type { JSX } from './dsl/jsx/types.js';

interface Source {
  readonly fileName: string;
  readonly lineNumber: number;
  readonly columnNumber?: number;
}

/** What compilers call in development. Boxes and errors learn their place in the source. */
export function jsxDEV(
  type: JSX.ElementType,
  props: Props,
  _key?: unknown,
  several = false,
  source?: Source,
): JSX.Element {
  if (!source) return create(type, props, several);
  const place = { file: source.fileName, line: source.lineNumber, column: source.columnNumber };
  const made = at(place, () => create(type, props, several));
  // What a component returns has the place of the element inside it.
  return typeof type === 'string' ? withPlace(made, place) : made;
}
