// Edits single properties of an XMP packet as text, so that all else in it stays byte for byte.

import { escapeXml } from '../writer/metadata.js';

const NAMESPACES = {
  dc: 'http://purl.org/dc/elements/1.1/',
  pdf: 'http://ns.adobe.com/pdf/1.3/',
  xmp: 'http://ns.adobe.com/xap/1.0/',
  pdfaid: 'http://www.aiim.org/pdfa/ns/id/',
  pdfuaid: 'http://www.aiim.org/pdfua/ns/id/',
};
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export type XmpProperty = readonly [
  schema: keyof typeof NAMESPACES,
  name: string,
  list?: 'Alt' | 'Seq' | 'Bag',
];

interface Occurrence {
  readonly start: number;
  readonly end: number;
  readonly tag: string;
  readonly content: string;
  readonly isAttribute: boolean;
}

export function getXmpProperty(xml: string, property: XmpProperty): string | undefined {
  const content = locate(xml, property)?.content;
  if (content === undefined) return undefined;
  const items = Array.from(content.matchAll(/<rdf:li\b[^<>]*>([^<]+)/g), (match) => match[1]);
  if (items.length === 0) return content.includes('<') ? undefined : unescapeXml(content) || undefined;
  return unescapeXml(property[2] === 'Alt' ? items[0] : items.join(', '));
}

/** The packet with a property set, or removed if `value` is `undefined`. */
export function setXmpProperty(xml: string, property: XmpProperty, value: string | undefined): string {
  const [schema, name, list] = property;
  const old = locate(xml, property);
  const rest = old ? xml.slice(0, old.start) + xml.slice(old.end) : xml;
  if (value === undefined) return rest;
  const item = `<rdf:li${list === 'Alt' ? ' xml:lang="x-default"' : ''}>${escapeXml(value)}</rdf:li>`;
  const element = (tag: string): string =>
    `<${tag}>${list ? `<rdf:${list}>${item}</rdf:${list}>` : escapeXml(value)}</${tag}>`;
  if (old && !old.isAttribute) {
    const [opening] = /^<[^<>]*?(?=\/?>)/.exec(xml.slice(old.start, old.end)) ?? [`<${old.tag}`];
    return (
      xml.slice(0, old.start) + opening + element(old.tag).slice(old.tag.length + 1) + xml.slice(old.end)
    );
  }
  const at = rest.lastIndexOf('</rdf:RDF');
  if (at < 0) return xml;
  // All descriptions of a packet must be about the same thing.
  const about = /\brdf:about\s*=\s*("[^"<]*"|'[^'<]*')/.exec(rest)?.[1] ?? '""';
  const description = `<rdf:Description rdf:about=${about} xmlns:${schema}="${NAMESPACES[schema]}">`;
  return `${rest.slice(0, at)}${description}${element(`${schema}:${name}`)}</rdf:Description>\n${rest.slice(at)}`;
}

/** A property is an element or an attribute, under whatever prefix the packet binds to its namespace. */
function locate(xml: string, [schema, name]: XmpProperty): Occurrence | undefined {
  const bindings = xml.matchAll(new RegExp(`xmlns:([\\w-]+)\\s*=\\s*["']${NAMESPACES[schema]}["']`, 'g'));
  for (const prefix of [...new Set(Array.from(bindings, (match) => match[1]))].slice(0, 8)) {
    const tag = `${prefix}:${name}`;
    const attribute = new RegExp(`\\s${tag}\\s*=\\s*(?:"([^"<]*)"|'([^'<]*)')`).exec(xml);
    if (attribute) {
      const { index: start, 0: whole } = attribute;
      return {
        start,
        end: start + whole.length,
        tag,
        content: attribute[1] ?? attribute[2],
        isAttribute: true,
      };
    }
    const opening = new RegExp(`<${tag}(?=[\\s/>])[^<>]*>`).exec(xml);
    if (!opening) continue;
    const inside = opening.index + opening[0].length;
    const isEmpty = opening[0].endsWith('/>');
    const closing = isEmpty ? inside : xml.indexOf(`</${tag}`, inside);
    const end = isEmpty ? inside : xml.indexOf('>', closing) + 1;
    if (closing >= 0 && end > 0)
      return { start: opening.index, end, tag, content: xml.slice(inside, closing), isAttribute: false };
  }
  return undefined;
}

function unescapeXml(text: string): string {
  return text.replace(/&(?:(\w+)|#(\d+|x[\da-fA-F]+));/g, (whole, name?: string, number?: string) => {
    const code = Number(`0${number}`);
    return name ? (ENTITIES[name] ?? whole) : code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}
