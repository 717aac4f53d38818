import { inflateSync } from '#inflate';
import { writeSfnt } from '../sfnt/sfnt.js';
import { Table } from '../sfnt/table.js';

/** No font unpacks to more. */
export const LARGEST_FONT = 1 << 28;
const HEADER = 44;

/** The font in a WOFF 1.0 file. */
export function fromWoff(bytes: Uint8Array): Uint8Array {
  const file = new Table('directory', bytes);
  if (bytes.length < HEADER || file.u32(8) > bytes.length) throw new Error('the file is cut short');
  const tables: Record<string, Uint8Array> = {};
  let total = 0;
  for (let record = HEADER; record < HEADER + 20 * file.u16(12); record += 20) {
    const [tag, length] = [file.tagAt(record), file.u32(record + 12)];
    const stored = file.slice(file.u32(record + 4), file.u32(record + 8));
    total += length;
    if (total > LARGEST_FONT) throw new Error('its directory is damaged');
    try {
      tables[tag] = stored.length < length ? inflateSync(stored, { limit: length }) : stored;
    } catch (cause) {
      throw new Error(`its "${tag}" table is damaged`, { cause });
    }
  }
  return writeSfnt(tables);
}
