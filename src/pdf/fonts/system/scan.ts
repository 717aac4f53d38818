import { platform } from '#platform';
import type { FontHost } from '../../platform/platform.js';
import type { ByteInput } from '../../reader/input.js';
import { styleRange } from '../family.js';
import { readCharacterMap } from '../sfnt/cmap.js';
import { COLOR_TABLES } from '../sfnt/face.js';
import { NameId, readAxes, readNames, readStyle } from '../sfnt/names.js';
import { Table } from '../sfnt/table.js';
import type { InstalledFace } from './system-font.js';

const WANTED_TABLES = ['name', 'OS/2', 'head', 'fvar', 'cmap'];
const MOST_FACES = 256;

/** The faces in the TrueType and OpenType files under `folders`. */
export async function scanFolders(
  host: FontHost,
  folders: readonly string[] | undefined,
): Promise<InstalledFace[]> {
  const faces: InstalledFace[] = [];
  for (const path of await host.files(folders)) {
    if (!/\.(ttf|otf|ttc|otc)$/i.test(path)) continue;
    // One unreadable file must not hide the machine's other fonts.
    faces.push(...(await readFile(path).catch(() => [])));
  }
  return faces;
}

async function readFile(path: string): Promise<InstalledFace[]> {
  const file = await platform.openFile(path);
  const header = new Table('directory', file.read(0, 12 + 4 * MOST_FACES));
  const starts =
    header.tagAt(0) === 'ttcf'
      ? Array.from({ length: Math.min(header.u32(8), MOST_FACES) }, (_, i) => header.u32(12 + 4 * i))
      : [0];
  return starts.map((start, index) => readFace(path, index, start, file));
}

function readFace(source: string, face: number, start: number, file: ByteInput): InstalledFace {
  const directory = new Table(
    'directory',
    file.read(start + 12, 16 * new Table('directory', file.read(start, 6)).u16(4)),
  );
  const tables = new Map<string, Table | undefined>();
  for (let record = 0; record < directory.bytes.length; record += 16) {
    const tag = directory.tagAt(record);
    const bytes = WANTED_TABLES.includes(tag)
      ? file.read(directory.u32(record + 8), directory.u32(record + 12))
      : undefined;
    // A copy, so that the rest of the file is not kept.
    tables.set(tag, bytes && new Table(tag, bytes.slice()));
  }
  const names = (id: number): string[] => readNames(tables.get('name'), id);
  const families = [...names(NameId.typographicFamily), ...names(NameId.family)];
  const cmap = tables.get('cmap');
  if (!cmap || families.length === 0) throw new Error('it has no name or no characters');
  const glyphOf = readCharacterMap(cmap);
  const style = readStyle(tables.get('OS/2'), tables.get('head'));
  const family = families.find((name) => /^[ -~]+$/.test(name)) ?? families[0];
  return {
    font: { family, name: names(NameId.postScript)[0] ?? family, source, face, ...style },
    families,
    range: styleRange(style, readAxes(tables.get('fvar'))),
    isColored: COLOR_TABLES.some((tag) => tables.has(tag)),
    has: (codePoint) => glyphOf(codePoint) !== 0,
  };
}
