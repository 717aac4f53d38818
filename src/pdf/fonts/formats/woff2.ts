import { decompress } from 'brotli/decompress';
import { toLatin1 } from '../../base/bytes.js';
import { writeSfnt } from '../sfnt/sfnt.js';
import { Table } from '../sfnt/table.js';
import { words } from '../sfnt/write-tables.js';
import { chooseFace } from './collection.js';
import { Cursor } from './cursor.js';
import { LARGEST_FONT } from './woff.js';
import { restoreGlyphs } from './woff2-glyphs.js';

/** The tags that a directory entry can give by number, four characters each (WOFF 2.0, 4.1). */
const KNOWN_TAGS =
  'cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORGEBDTEBLCgasphdmxkernLTSHPCLTVDMXvheavmtxBASEGDEFGPOSGSUBEBSCJSTFMATH' +
  'CBDTCBLCCOLRCPALSVG sbixacntavarbdatblocbslncvarfdscfeatfmtxfvargvarhstyjustlcarmortmorxopbdproptrakZapfSilfGlatGlocFeatSill';
const OTHER_TAG = 63;
const HEADER = 48;

interface Entry {
  readonly tag: string;
  readonly transformed: boolean;
  readonly start: number;
  readonly end: number;
}

/** The font in a WOFF 2.0 file, or one `face` of the collection in it. */
export function fromWoff2(bytes: Uint8Array, face: string | number | undefined): Uint8Array {
  const header = new Table('directory', bytes);
  if (bytes.length < HEADER || header.u32(8) > bytes.length) throw new Error('the file is cut short');
  const file = new Cursor('directory', bytes.subarray(HEADER));
  const entries = readDirectory(file, header.u16(12));
  const faces = header.tagAt(4) === 'ttcf' ? readFaces(file, entries) : [entries];
  const data = unpack(file.take(header.u32(20)), entries.at(-1)?.end ?? 0);
  const bodyOf = ({ start, end }: Entry): Uint8Array => data.subarray(start, end);
  const names = faces.map(
    (own) => own.filter(({ tag }) => tag === 'name').map((entry) => new Table('name', bodyOf(entry)))[0],
  );
  const chosen = faces[chooseFace(names, face)];
  const tables = Object.fromEntries(chosen.map((entry) => [entry.tag, bodyOf(entry)]));
  const isTransformed = (wanted: string): boolean =>
    chosen.some(({ tag, transformed }) => tag === wanted && transformed);
  if (isTransformed('glyf')) {
    const { glyf, loca, leftEdges } = restoreGlyphs(tables.glyf);
    Object.assign(tables, { glyf, loca });
    // The new `loca` has long offsets.
    tables.head?.set([0, 1], 50);
    if (isTransformed('hmtx'))
      tables.hmtx = restoreMetrics(tables.hmtx, new Table('hhea', tables.hhea).u16(34), leftEdges);
  }
  return writeSfnt(tables);
}

function readDirectory(file: Cursor, count: number): Entry[] {
  let end = 0;
  return Array.from({ length: count }, () => {
    const flags = file.u8();
    const number = flags & OTHER_TAG;
    const tag = number === OTHER_TAG ? toLatin1(file.take(4)) : KNOWN_TAGS.slice(4 * number, 4 * number + 4);
    const transformed = flags >> 6 !== (tag === 'glyf' || tag === 'loca' ? 3 : 0);
    const length = file.longNumber();
    const start = end;
    end += transformed ? file.longNumber() : length;
    return { tag, transformed, start, end };
  });
}

function readFaces(file: Cursor, entries: readonly Entry[]): Entry[][] {
  file.take(4);
  return Array.from({ length: file.shortNumber() }, () => {
    const count = file.shortNumber();
    file.take(4);
    return Array.from({ length: count }, () => entries[file.shortNumber()]).filter(Boolean);
  });
}

function unpack(packed: Uint8Array, size: number): Uint8Array {
  try {
    const data = size <= LARGEST_FONT ? decompress(packed, size) : undefined;
    if (data?.length !== size) throw new RangeError('The size is not that of the tables.');
    return data;
  } catch (cause) {
    throw new Error('its compressed data is damaged', { cause });
  }
}

/** Bearings that were left out are the glyphs' left edges (WOFF 2.0, 5.4). */
function restoreMetrics(data: Uint8Array, advanceCount: number, leftEdges: readonly number[]): Uint8Array {
  const source = new Cursor('hmtx', data);
  const omitted = source.u8();
  const advances = Array.from({ length: advanceCount }, () => source.u16());
  return words(
    leftEdges.flatMap((edge, glyph) => {
      const bearing = omitted & (glyph < advanceCount ? 1 : 2) ? edge : source.u16();
      return glyph < advanceCount ? [advances[glyph], bearing] : [bearing];
    }),
  );
}
