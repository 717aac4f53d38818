import { ByteBuffer } from '../../base/byte-buffer.js';
import { Table } from './table.js';

const SIGNATURES = ['\0\x01\0\0', 'true', 'OTTO'];
const OTTO = 0x4f54544f;
const CHECKSUM_TARGET = 0xb1b0afba;

/** The tables of a TrueType or OpenType file, or of one face of a collection. */
export class Sfnt {
  readonly #tables = new Map<string, Table>();

  constructor(
    readonly bytes: Uint8Array,
    face = 0,
  ) {
    if (bytes.length < 16) throw new Error(bytes.length ? 'it is too short to be a font' : 'it is empty');
    const file = new Table('directory', bytes);
    const start = file.tagAt(0) === 'ttcf' ? file.u32(12 + 4 * face) : 0;
    const signature = file.tagAt(start);
    if (!SIGNATURES.includes(signature)) throw new Error('it is in no known font format');
    for (let index = file.u16(start + 4); index-- > 0; ) {
      const record = start + 12 + 16 * index;
      const [tag, offset, length] = [file.tagAt(record), file.u32(record + 8), file.u32(record + 12)];
      if (offset + length > bytes.length) throw new Error('the file is cut short');
      if (length > 0) this.#tables.set(tag, new Table(tag, bytes.subarray(offset, offset + length)));
    }
  }

  find(tag: string): Table | undefined {
    return this.#tables.get(tag);
  }

  /** The tables' bytes, by tag. */
  toRecord(): Record<string, Uint8Array> {
    return Object.fromEntries([...this.#tables].map(([tag, { bytes }]) => [tag, bytes]));
  }

  table(tag: string): Table {
    const table = this.find(tag);
    if (!table) throw new Error(`it has no "${tag}" table`);
    return table;
  }
}

/** A TrueType or OpenType file of `tables`. */
export function writeSfnt(tables: Readonly<Record<string, Uint8Array>>): Uint8Array {
  const entries = Object.entries(tables).sort(([a], [b]) => (a < b ? -1 : 1));
  const out = new ByteBuffer(entries.reduce((sum, [, body]) => sum + 20 + body.length, 12));
  const view = new DataView(out.data.buffer);
  const power = Math.floor(Math.log2(entries.length));
  view.setUint32(0, 'CFF ' in tables || 'CFF2' in tables ? OTTO : 0x10000);
  view.setUint16(4, entries.length);
  view.setUint16(6, 16 << power);
  view.setUint16(8, power);
  view.setUint16(10, 16 * entries.length - (16 << power));
  out.length = 12 + 16 * entries.length;
  let head = 0;
  entries.forEach(([tag, body], index) => {
    const [record, start] = [12 + 16 * index, out.length];
    out.bytes(body).length += -body.length & 3;
    if (tag === 'head' && body.length >= 12) {
      head = start;
      view.setUint32(head + 8, 0);
    }
    for (let i = 0; i < 4; i++) view.setUint8(record + i, tag.charCodeAt(i));
    view.setUint32(record + 4, checksum(view, start, out.length));
    view.setUint32(record + 8, start);
    view.setUint32(record + 12, body.length);
  });
  if (head > 0) view.setUint32(head + 8, CHECKSUM_TARGET - checksum(view, 0, out.length));
  return out.view();
}

function checksum(view: DataView, start: number, end: number): number {
  let sum = 0;
  for (let at = start; at < end; at += 4) sum = (sum + view.getInt32(at)) | 0;
  return sum;
}
