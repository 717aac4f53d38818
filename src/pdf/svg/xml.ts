import { parseXml, XmlElement, XmlText } from '@rgrove/parse-xml';
import { toLatin1 } from '../base/bytes.js';
import { messageOf } from '../base/errors.js';
import { ImageFault } from '../images/fault.js';

export interface SvgElement {
  readonly name: string;
  /** `xlink:href` is here as `href`. */
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly parent: SvgElement | undefined;
  readonly content: (SvgElement | string)[];
}

export const MOST_NESTING = 200;
const MOST_ENTITY_TEXT = 1_000_000;
const XML_HINT = 'SVG is XML: close every element, quote every attribute, and write & as &amp;.';

/** Every element in document order, the root first. Those of editors' own namespaces are left out. */
export function readElements(bytes: Uint8Array, unsupported: (feature: string) => void): SvgElement[] {
  const text = decodeText(bytes).trimStart();
  let root: XmlElement | null;
  try {
    ({ root } = parseXml(text, { resolveUndefinedEntity: entityResolver(text, unsupported) }));
  } catch (error) {
    if (error instanceof ImageFault) throw error;
    if (error instanceof RangeError) throw tooDeep();
    throw new ImageFault(`it is not well-formed XML: ${messageOf(error).split('\n')[0]}`, XML_HINT);
  }
  const prefix = root && /^(.*:)?svg$/.exec(root.name);
  if (!root || !prefix) throw new ImageFault(`it is XML whose root is <${root?.name}>, and not <svg>`);

  const elements: SvgElement[] = [];
  const visit = (node: XmlElement, parent: SvgElement | undefined, depth: number): void => {
    const name = node.name.replace(prefix[1] ?? '', '');
    if (name.includes(':')) return;
    if (depth > MOST_NESTING) throw tooDeep();
    const href = Object.keys(node.attributes).find((key) => key.endsWith(':href'));
    const attributes = href ? { href: node.attributes[href], ...node.attributes } : node.attributes;
    const element: SvgElement = { name, attributes, parent, content: [] };
    elements.push(element);
    parent?.content.push(element);
    for (const child of node.children) {
      if (child instanceof XmlElement) visit(child, element, depth + 1);
      else if (child instanceof XmlText) element.content.push(child.text);
    }
  };
  visit(root, undefined, 0);
  return elements;
}

export function childrenOf({ content }: SvgElement): SvgElement[] {
  return content.filter((child) => typeof child !== 'string');
}

export function tooDeep(): ImageFault {
  return new ImageFault(`its elements are nested more than ${MOST_NESTING} deep`, 'Ungroup its content.');
}

function decodeText(bytes: Uint8Array): string {
  if (bytes[0] === 0xff) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const declared = /encoding\s*=\s*["']([\w-]+)/.exec(toLatin1(bytes.subarray(0, 200)))?.[1];
    try {
      return new TextDecoder(declared, { fatal: true }).decode(bytes);
    } catch {
      throw new ImageFault(`it cannot be read as ${declared ?? 'UTF-8'}`, 'Save it as UTF-8.');
    }
  }
}

/** Illustrator declares plain-text entities. Any other kind, outside or nested, is never expanded. */
function entityResolver(text: string, unsupported: (feature: string) => void): (entity: string) => string {
  const plain = new Map([['&nbsp;', '\u00a0']]);
  for (const [, name, , value] of text.matchAll(/<!ENTITY\s+([\w.:-]+)\s+(["'])([^&<]*?)\2/g))
    plain.set(`&${name};`, value);
  let expanded = 0;
  return (entity) => {
    const value = plain.get(entity);
    if (value === undefined) unsupported(`the entity ${entity}`);
    expanded += value?.length ?? 0;
    if (expanded > MOST_ENTITY_TEXT)
      throw new ImageFault('its entities expand to too much text', 'Save it as plain SVG.');
    // The parser takes an empty string for the end of the content.
    return value === undefined ? entity : value || ' ';
  };
}
