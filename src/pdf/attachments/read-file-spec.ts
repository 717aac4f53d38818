import { type Holder, Lookup } from '../document/lookup.js';
import { badArgument } from '../objects/misuse.js';
import type { PdfStream } from '../objects/stream.js';
import type { PdfString } from '../objects/string.js';

/** In order of preference (ISO 32000-2, 7.11.3). */
const KEYS = ['UF', 'F', 'Unix', 'Mac', 'DOS'];

/** What a file specification says. It comes from the file, so do not trust `path`. */
export interface FileSpec {
  /** A URL, or a path with `/` between its parts. */
  readonly path: string;
  readonly isUrl: boolean;
  readonly description: string | undefined;
  /** The file itself, if it is embedded. */
  readonly stream: PdfStream | undefined;
}

/** Reads a file specification, which is a string or a dictionary (7.11). */
export function readFileSpec(pdf: Lookup, spec: Holder): FileSpec | undefined {
  if (!(pdf instanceof Lookup))
    throw badArgument('readFileSpec()', pdf, 'a PdfDocument, and then the specification');
  const dict = pdf.getDict(spec);
  const key = KEYS.find((each) => pdf.getString(dict, each)?.bytes.length);
  const string = dict ? key && pdf.getString(dict, key) : pdf.getString(spec);
  if (!dict && !string) return undefined;
  const text = string ? textOf(string) : '';
  const isUrl = pdf.getName(dict, 'FS') === 'URL';
  const files = pdf.getDict(dict, 'EF');
  return {
    path: isUrl ? text : text.replaceAll(key === 'Mac' ? ':' : '\\', '/'),
    isUrl,
    description: pdf.getText(dict, 'Desc'),
    stream: KEYS.map((each) => pdf.getStream(files, each)).find(Boolean),
  };
}

/** Many producers write a name's UTF-8 bytes with no mark. */
function textOf(string: PdfString): string {
  const utf8 = new TextDecoder().decode(string.bytes);
  return utf8.includes('\ufffd') ? string.toText() : utf8;
}
