import { isValues } from '../../layout/sequence.js';
import { QuoinError, quote } from '../../pdf/base/errors.js';
import { suggest } from '../../pdf/base/suggest.js';
import { parseOptions } from '../../pdf/options/parse.js';
import { draw } from '../builders/drawn.js';
import { ELEMENTS, type ElementDefinition, type ElementName, isElementName } from '../elements.js';
import { isText } from '../tree/content.js';
import type { Children } from '../tree/nodes.js';
import { awaited, blocksOf, entriesOf, group, joinRuns } from './children.js';
import type { JSX } from './types.js';

export type Props = Readonly<Record<string, unknown>>;

/** Groups children without a box round them. */
export function Fragment({ children }: { readonly children?: unknown }): Children {
  return children as Children;
}

/** The elements that in the other notations are an array or a function. */
const JSX_ONLY: Readonly<Record<string, (children: unknown, several: boolean) => unknown>> = {
  item: (children, several) => group(several ? blocksOf(children as unknown[], true) : [children].flat()),
  row: (children, several) => group(entriesOf(several ? blocksOf(children as unknown[], false) : children)),
  draw: (drawing) => draw(drawing as Parameters<typeof draw>[0]),
};

/** An iterable is left to be read as pages need it. */
const listed = (children: unknown): unknown =>
  isValues(children) && !Array.isArray(children) ? children : entriesOf(children);

/** An element's children, as its builder's first argument. */
function contentOf(name: ElementName, children: unknown, several: boolean): unknown {
  const kind = ELEMENTS[name].content?.kind;
  if (kind === 'items') return listed(several ? blocksOf(children as unknown[], false) : children);
  if (!several || kind === 'inline') return children;
  if (kind === 'children') {
    const blocks = blocksOf(children as unknown[], name !== 'flex');
    return blocks.length === 1 ? blocks[0] : blocks;
  }
  const parts = entriesOf(children);
  return parts.every(isText) ? parts.join('') : parts;
}

function misplacedChildren(name: string, attribute: string | undefined): QuoinError {
  return attribute === undefined
    ? new QuoinError('bad-content', `<${name}> takes no children.`, `Write it as <${name} />.`)
    : new QuoinError(
        'bad-content',
        `<${name}> has both children and \`${attribute}\`.`,
        'Give one of the two.',
      );
}

function build(name: ElementName, { children, ...given }: Props, several: boolean): unknown {
  const definition: ElementDefinition = ELEMENTS[name];
  const hasChildren = entriesOf(children).length > 0;
  if (name === 'table' && given.rows === undefined)
    return definition.build(undefined, { ...given, rows: listed(children) });
  if (!definition.content) {
    if (hasChildren) throw misplacedChildren(name, name === 'table' ? 'rows' : undefined);
    return definition.build(undefined, given);
  }
  const attribute = name === 'image' && 'src' in given ? 'src' : definition.content.name;
  const { [attribute]: value, ...options } = given;
  if (hasChildren && value !== undefined) throw misplacedChildren(name, attribute);
  // These builders have no second argument in which to find a stray attribute.
  if (name === 'spacer') parseOptions(definition.options, options, () => 'a spacer');
  return definition.build(value ?? contentOf(name, children, several), options);
}

/** Calls the builder or the component at once. `several` says that `children` lists those written in the code. */
export function create(type: JSX.ElementType, props: Props, several: boolean): JSX.Element {
  return evaluate(type, props, several) as JSX.Element;
}

function evaluate(type: unknown, props: Props, several: boolean): unknown {
  if (type === Fragment) return several ? joinRuns(props.children as unknown[], false) : props.children;
  if (typeof type === 'function') {
    // The component may hand its children to a container, which can no longer tell that they were one sentence.
    const result: unknown = type(
      several ? { ...props, children: joinRuns(props.children as unknown[], false) } : props,
    );
    return result instanceof Promise ? awaited(result) : result;
  }
  if (typeof type === 'string' && isElementName(type)) return build(type, props, several);
  if (typeof type === 'string' && Object.hasOwn(JSX_ONLY, type)) {
    const { children, ...options } = props;
    parseOptions({}, options, () => `<${type}>`);
    return JSX_ONLY[type](children, several);
  }
  throw new QuoinError(
    'unknown-element',
    `${quote(type)} is not an element.`,
    typeof type === 'string'
      ? suggest(type, [...Object.keys(ELEMENTS), ...Object.keys(JSX_ONLY)])
      : 'A component is a function. Check that it is exported and imported by that name.',
  );
}

/** What compilers call in place of the JSX runtime for an element whose `key` follows a spread. */
export function createElement(
  type: JSX.ElementType,
  props?: Props | null,
  ...children: unknown[]
): JSX.Element {
  const { key: _key, __self, __source, ...own } = props ?? {};
  const several = children.length > 1;
  return create(
    type,
    children.length ? { ...own, children: several ? children : children[0] } : own,
    several,
  );
}
