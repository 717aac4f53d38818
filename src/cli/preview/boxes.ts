import { describePlace } from '../../dsl/data/place.js';
import type { Piece } from '../../layout/fragment.js';
import type { BoxLayout } from '../../layout/pages/inspect.js';
import { isRecord } from '../../pdf/options/parse.js';
import type { PreviewBox } from './protocol.js';

type Details = Pick<PreviewBox, 'margin' | 'padding' | 'style'>;

/** The hover draws these, and states them in points. */
const EDGES = /^(margin|padding)/;

const rounded = (value: number): string => String(Math.round(value * 100) / 100);

function showColor(components: readonly number[]): string {
  if (components.length === 4) return `cmyk(${components.map(rounded).join(', ')})`;
  const channels = components.length === 1 ? Array(3).fill(components[0]) : components;
  return `#${channels
    .map((channel) =>
      Math.round(channel * 255)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;
}

/** A parsed style value, much as it would be written. */
function showValue(value: unknown): string {
  if (typeof value === 'number') return rounded(value);
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return value.map(showValue).join(' ');
  if (!isRecord(value)) return String(value);
  if (typeof value.value === 'number' && 'unit' in value) return `${rounded(value.value)}${value.unit}`;
  if (Array.isArray(value.components)) return showColor(value.components);
  const parts = Object.entries(value).filter(([, part]) => part !== undefined);
  return parts.map(([name, part]) => `${name} ${showValue(part)}`).join(', ');
}

/** What the hover shows beyond a box's layout. */
export function detailsOf({ element, margin, padding }: Piece): Details {
  const declared = Object.entries(element.style ?? {}).filter(
    ([name, value]) => value !== undefined && !EDGES.test(name),
  );
  return {
    margin,
    padding,
    style: Object.fromEntries(declared.map(([name, value]) => [name, showValue(value)])),
  };
}

/** A box that was described with `detailsOf`. One with no place of its own, such as a cell, takes its parent's. */
export function previewBox(box: BoxLayout, outerPlace?: string): PreviewBox {
  const { type, x, y, width, height, margin, padding, style, runs, children } = box as BoxLayout & Details;
  const place = box.place ? describePlace(box.place) : outerPlace;
  const inUse = runs[0] && { font: runs[0].font, fontSize: `${runs[0].fontSize}pt` };
  return {
    ...{ type, x, y, width, height, margin, padding, place },
    style: { ...style, ...inUse },
    children: children.map((child) => previewBox(child, place)),
  };
}
