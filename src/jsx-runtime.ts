import { create, type Props } from './dsl/jsx/create.js';
import type { JSX } from './dsl/jsx/types.js';

export { Fragment } from './dsl/jsx/create.js';
export type { Component, JSX } from './dsl/jsx/types.js';

/** What compilers call for an element with at most one child. */
export function jsx(type: JSX.ElementType, props: Props, _key?: unknown): JSX.Element {
  return create(type, props, false);
}

/** What compilers call for an element with several children. */
export function jsxs(type: JSX.ElementType, props: Props, _key?: unknown): JSX.Element {
  return create(type, props, Array.isArray(props.children));
}
