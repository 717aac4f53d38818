import { fromLatin1, toLatin1 } from '../base/bytes.js';
import { checked } from '../objects/misuse.js';
import { type PdfDict, pdfDict, pdfName } from '../objects/objects.js';
import { PdfString } from '../objects/string.js';

const URL_START = /^[a-z][a-z\d+.-]+:\/\//i;

/** Makes the specification of a file outside the PDF: a path, or a URL. */
export function fileSpec(target: string | URL): PdfDict {
  if (target instanceof URL || URL_START.test(checked(target, 'a string', 'fileSpec()'))) {
    const ascii = toLatin1(new TextEncoder().encode(`${target}`)).replace(
      /[^!-~]/g,
      (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
    );
    return pdfDict({ Type: pdfName('Filespec'), FS: pdfName('URL'), F: new PdfString(fromLatin1(ascii)) });
  }
  // A drive becomes the first part of an absolute path (7.11.2.2).
  return namedFileSpec(target.replaceAll('\\', '/').replace(/^([a-z]):\/?/i, '/$1/'));
}

/** `F` is for readers that know no Unicode. */
export function namedFileSpec(name: string): PdfDict {
  const plain = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]/gu, '_');
  return pdfDict({ Type: pdfName('Filespec'), F: PdfString.fromText(plain), UF: PdfString.fromText(name) });
}
