import { LIMITS } from '../base/limits.js';
import { decodeChain } from '../filters/chain.js';
import { filtersOf } from '../filters/steps.js';
import { PdfDict } from '../objects/objects.js';
import { readObjectBody, readObjectHeader } from './indirect.js';
import type { Tokenizer } from './tokenizer.js';

/** Where a file keeps an object (ISO 32000-2, table 18). */
export type Location =
  | { readonly kind: 'free'; readonly generation: number }
  | { readonly kind: 'loose'; readonly generation: number; readonly offset: number }
  | { readonly kind: 'packed'; readonly generation: 0; readonly container: number; readonly index: number };

/** The cross-references that one save of a file wrote. */
export interface Section {
  readonly offset: number;
  readonly isStream: boolean;
  readonly trailer: PdfDict;
  readonly locations: Map<number, Location>;
}

/** Follows the `Prev` chain from `start`, and gives the sections oldest first. Offsets count from `origin`. */
export function readSections(tokens: Tokenizer, start: number, origin: number): Section[] {
  const sections: Section[] = [];
  const seen = new Set<number>();
  for (let offset: unknown = start; typeof offset === 'number' && offset > 0; ) {
    if (seen.has(offset)) {
      tokens.fault('bad-xref', 'The cross-reference sections form a loop', origin + offset);
      break;
    }
    seen.add(offset);
    const section = readSection(tokens, origin + offset, origin);
    const newer = sections.at(-1);
    // A linearized file starts with a section for its first page, which is no revision of its own (annex F).
    if (newer && newer.offset < section.offset && !section.trailer.has('Prev')) {
      section.locations.forEach((location, number) => {
        if (!newer.locations.has(number)) newer.locations.set(number, location);
      });
    } else sections.push(section);
    offset = section.trailer.get('Prev');
    if (offset !== undefined && offset !== null && typeof offset !== 'number')
      throw tokens.error('bad-xref', "A trailer's Prev is not a number");
  }
  return sections.reverse();
}

function readSection(tokens: Tokenizer, offset: number, origin: number): Section {
  tokens.position = offset;
  if (!tokens.skipWord('xref')) return readStream(tokens, offset, origin);
  const locations = readTable(tokens, origin);
  const trailer = tokens.nextObject();
  if (!(trailer instanceof PdfDict)) throw tokens.error('bad-xref', 'A trailer is not a dictionary');
  const hidden = trailer.get('XRefStm');
  // A hybrid file lists as free, or not at all, what only newer readers should see (7.5.8.4).
  if (typeof hidden === 'number') {
    for (const [number, location] of readStream(tokens, origin + hidden, origin).locations)
      if (locations.get(number)?.kind !== 'loose') locations.set(number, location);
  }
  return { offset, isStream: false, trailer, locations };
}

function readTable(tokens: Tokenizer, origin: number): Map<number, Location> {
  const locations = new Map<number, Location>();
  while (!tokens.skipWord('trailer')) {
    let first = tokens.readUnsigned();
    const count = tokens.readUnsigned();
    if (first < 0 || count < 0) throw tokens.error('bad-xref', 'A cross-reference table is malformed');
    for (let i = 0; i < count; i++) {
      const { offset, generation, inUse } = tokens.nextXrefLine();
      if (first === 1 && i === 0 && !inUse && generation === 65_535 && locations.size === 0 && count > 1) {
        tokens.fault('bad-xref', 'A cross-reference table counts from 1 in place of 0');
        first = 0;
      }
      checkObjectNumber(tokens, first + i);
      locations.set(
        first + i,
        inUse && offset > 0
          ? { kind: 'loose', generation, offset: origin + offset }
          : { kind: 'free', generation },
      );
    }
  }
  return locations;
}

function readStream(tokens: Tokenizer, offset: number, origin: number): Section {
  const malformed = (): Error =>
    tokens.error('bad-xref', 'No cross-reference section is where one should be', offset);
  tokens.position = offset;
  if (!readObjectHeader(tokens)) throw malformed();
  const { value: trailer, extent } = readObjectBody(tokens, (object) => object);
  if (!(trailer instanceof PdfDict && extent)) throw malformed();
  const widths = trailer.get('W');
  const ranges = trailer.get('Index') ?? [0, trailer.get('Size')];
  if (!areCounts(widths) || widths.length < 3 || widths[1] === 0 || !areCounts(ranges)) throw malformed();
  const data = tokens.input.read(extent.start, extent.end - extent.start);
  const rows = decodeChain(data, filtersOf(trailer), LIMITS.structureBytes);
  const rowBytes = widths.reduce((sum, width) => sum + width);
  const locations = new Map<number, Location>();
  for (let range = 0, at = 0; range + 1 < ranges.length; range += 2) {
    const count = ranges[range + 1];
    if (at + count * rowBytes > rows.length) throw malformed();
    checkObjectNumber(tokens, ranges[range] + count - 1);
    readRows(
      rows.subarray(at, at + count * rowBytes),
      ranges[range],
      { widths, rowBytes, origin },
      locations,
    );
    at += count * rowBytes;
  }
  return { offset, isStream: true, trailer, locations };
}

/** Reads the entries of one subsection, the first of which is for the object `first`. */
function readRows(
  rows: Uint8Array,
  first: number,
  { widths, rowBytes, origin }: { widths: readonly number[]; rowBytes: number; origin: number },
  locations: Map<number, Location>,
): void {
  for (let at = 0, number = first; at < rows.length; at += rowBytes, number++) {
    const type = widths[0] === 0 ? 1 : field(rows, at, widths[0]);
    const place = field(rows, at + widths[0], widths[1]);
    const detail = field(rows, at + widths[0] + widths[1], widths[2]);
    if (type === 1 && place > 0)
      locations.set(number, { kind: 'loose', generation: detail, offset: origin + place });
    else if (type === 2)
      locations.set(number, { kind: 'packed', generation: 0, container: place, index: detail });
    else locations.set(number, { kind: 'free', generation: detail });
  }
}

function field(rows: Uint8Array, at: number, width: number): number {
  let value = 0;
  for (let i = 0; i < width; i++) value = value * 256 + rows[at + i];
  return value;
}

function areCounts(value: unknown): value is number[] {
  return Array.isArray(value) && value.every((item) => Number.isInteger(item) && item >= 0);
}

function checkObjectNumber(tokens: Tokenizer, number: number): void {
  if (number <= LIMITS.objects) return;
  const problem = `The file lists object ${number}, and the limit is ${LIMITS.objects}`;
  throw tokens.error('too-many-objects', problem, tokens.position, true);
}
