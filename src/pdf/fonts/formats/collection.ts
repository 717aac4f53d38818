import { QuoinError, quote } from '../../base/errors.js';
import { suggest } from '../../base/suggest.js';
import { NameId, readNames } from '../sfnt/names.js';
import { Sfnt, writeSfnt } from '../sfnt/sfnt.js';
import { Table } from '../sfnt/table.js';

/** One face of a collection, as a file of its own. Any other font file is a collection of one. */
export function fromCollection(bytes: Uint8Array, face: string | number | undefined): Uint8Array {
  const file = new Table('directory', bytes);
  const isCollection = bytes.length >= 16 && file.tagAt(0) === 'ttcf';
  if (isCollection) file.require(12, 4 * Math.max(1, file.u32(8)));
  const faces = Array.from(
    { length: isCollection ? Math.max(1, file.u32(8)) : 1 },
    (_, index) => new Sfnt(bytes, index),
  );
  const chosen =
    faces[
      chooseFace(
        faces.map((sfnt) => sfnt.find('name')),
        face,
      )
    ];
  return isCollection ? writeSfnt(chosen.toRecord()) : bytes;
}

/** The index of the face with that number, or that PostScript, full or family name. `tables` are the faces' names. */
export function chooseFace(tables: readonly (Table | undefined)[], face: string | number = 0): number {
  if (typeof face === 'number' && face in tables) return face;
  for (const id of typeof face === 'string' ? [NameId.postScript, NameId.full, NameId.family] : []) {
    const index = tables.findIndex((table) =>
      readNames(table, id).some((name) => name.toLowerCase() === `${face}`.toLowerCase()),
    );
    if (index >= 0) return index;
  }
  const names = tables.flatMap((table) => readNames(table, NameId.postScript).slice(0, 1));
  const hint =
    typeof face === 'string'
      ? suggest(face, names)
      : `Its faces are numbered from 0 to ${tables.length - 1}.`;
  throw new QuoinError('unknown-font-face', `The file has no face ${quote(face)}.`, hint);
}
