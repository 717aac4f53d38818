import { toLatin1 } from '../base/bytes.js';
import { QuoinError } from '../base/errors.js';
import { describeSource, readSource, type Source } from '../base/source.js';
import { PdfDict, PdfName, type PdfObject, type PdfRef, pdfDict, pdfName } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import { PdfString } from '../objects/string.js';
import type { DocumentWriter } from '../writer/document-writer.js';
import { SRGB_NAME, srgbProfile } from './srgb.js';

/** The device that a document's colours are meant for. */
export interface OutputIntent {
  /** An ICC profile of a printer or a monitor. */
  readonly profile: Source;
  /** The name of the printing condition, such as `'FOGRA39'`. */
  readonly name?: string;
}

interface LoadedIntent {
  readonly bytes: Uint8Array;
  readonly name: string;
  readonly components: number;
}

const COMPONENTS: Readonly<Record<string, number>> = { GRAY: 1, 'RGB ': 3, CMYK: 4 };

export async function loadIntent(intent: OutputIntent | undefined): Promise<LoadedIntent> {
  if (!intent) return { bytes: srgbProfile(), name: SRGB_NAME, components: 3 };
  const bytes = await readSource(intent.profile);
  const field = (at: number): string => toLatin1(bytes.subarray(at, at + 4));
  const refuse = (cause: string): QuoinError =>
    new QuoinError(
      'bad-profile',
      `The output intent in ${describeSource(intent.profile)} ${cause}.`,
      "Use the ICC profile of a printer or a monitor, such as your print shop's.",
    );
  if (field(36) !== 'acsp' || new DataView(bytes.buffer, bytes.byteOffset).getUint32(0) > bytes.length)
    throw refuse('is not a whole ICC profile');
  // ISO 19005-2, 6.2.3.
  if (!['prtr', 'mntr'].includes(field(12))) throw refuse(`is of the device class "${field(12)}"`);
  if (!COMPONENTS[field(16)] || bytes[8] >= 5)
    throw refuse('is not a grey, RGB or CMYK profile of version 2 to 4');
  return { bytes, name: intent.name ?? 'Custom', components: COMPONENTS[field(16)] };
}

/** Gives the colour space that RGB must be written in, if the intent is not RGB itself. */
export function addIntent(
  document: DocumentWriter,
  { bytes, name, components }: LoadedIntent,
): PdfRef | undefined {
  const { store, catalog, resources } = document;
  const intent = pdfDict({
    Type: pdfName('OutputIntent'),
    S: pdfName('GTS_PDFA1'),
    OutputConditionIdentifier: PdfString.fromText(name),
    Info: PdfString.fromText(name),
    DestOutputProfile: store.add(new PdfStream(pdfDict({ N: components }), bytes)),
  });
  catalog.set('OutputIntents', [intent]);
  if (components === 3) return undefined;
  // RGB colours then need a meaning of their own (6.2.4.3).
  const srgb = store.add(new PdfStream(pdfDict({ N: 3 }), srgbProfile()));
  const space = store.add([pdfName('ICCBased'), srgb]);
  resources.defaultSpaces = pdfDict({ DefaultRGB: space });
  return space;
}

/** Puts `space` wherever an object names DeviceRGB: a default in the resources does not reach shadings and groups. */
export function replaceRgb(object: PdfObject, space: PdfRef): PdfObject {
  if (object instanceof PdfName) return object.value === 'DeviceRGB' ? space : object;
  if (Array.isArray(object)) return object.map((item) => replaceRgb(item, space));
  const dict = object instanceof PdfStream ? object.dict : object;
  if (dict instanceof PdfDict)
    for (const [key, value] of dict) if (key !== 'Alternate') dict.set(key, replaceRgb(value, space));
  return object;
}
