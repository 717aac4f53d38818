import type { Node } from './syntax.js';

const PLACEHOLDER = /quoinvalue(\d+)x/g;

/** Stands in a source for a value that must stay text. It is one word, so the markup round it holds. */
export function placeholder(index: number): string {
  return `quoinvalue${index}x`;
}

export function fillText(
  text: string,
  values: readonly string[],
  escaped = (value: string) => value,
): string {
  return text.replace(PLACEHOLDER, (whole, index) =>
    index < values.length ? escaped(values[index]) : whole,
  );
}

const asEntities = (value: string): string =>
  value.replace(/[&<>"'=\s]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** Puts the values into Markdown that has been parsed. */
export function fillNodes(nodes: Iterable<Node>, values: readonly string[]): void {
  for (const { type, token } of nodes) {
    token.content = fillText(token.content, values, type.startsWith('html') ? asEntities : undefined);
    for (const pair of token.attrs ?? [])
      if (typeof pair[1] === 'string') pair[1] = fillText(pair[1], values);
  }
}
