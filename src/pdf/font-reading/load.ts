import { QuoinError } from '../base/errors.js';
import { Copier } from '../document/copier.js';
import type { PdfDocument } from '../document/document.js';
import type { PdfFont } from '../fonts/pdf-font.js';
import { type PdfDict, type PdfObject, PdfRef } from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';
import { compositeCoding } from './composite-coding.js';
import { readParts } from './parts.js';
import { simpleCoding } from './simple-coding.js';
import { StoredFont } from './stored-font.js';

/** One font object for each dictionary, so that drawing with it twice names it once. */
const loaded = new WeakMap<PdfDict, Promise<PdfFont>>();

/** The font that a dictionary of `pdf` describes. It draws in `pdf`, and in other documents as a copy. */
export async function loadStoredFont(pdf: PdfDocument, font: PdfObject | undefined): Promise<PdfFont> {
  const dict = pdf.getDict(font);
  if (!dict || !(dict.has('BaseFont') || dict.has('CharProcs') || pdf.getName(dict, 'Type') === 'Font')) {
    throw new QuoinError(
      'bad-font',
      `${font instanceof PdfRef ? `Object ${font.number}` : 'The object'} is not a font dictionary.`,
      'Pass an entry of a Font resource dictionary, or use pdf.fonts.list().',
    );
  }
  const known = loaded.get(dict) ?? read(pdf, dict);
  loaded.set(dict, known);
  return known;
}

async function read(pdf: PdfDocument, dict: PdfDict): Promise<PdfFont> {
  const parts = await readParts(pdf, dict);
  const isComposite = pdf.getName(dict, 'Subtype') === 'Type0';
  const coding = isComposite ? await compositeCoding(pdf, dict, parts) : simpleCoding(pdf, dict, parts);
  const refIn = (store: ObjectStore): PdfRef =>
    store === pdf || store === pdf.objects
      ? (pdf.refOf(dict) ?? pdf.add(dict))
      : store.add(new Copier(pdf, store).copy(dict));
  return new StoredFont(dict, parts, coding, refIn);
}
