import { prependFilters } from '../filters/steps.js';
import { PdfDict, type PdfObject, pdfDict, pdfName } from '../objects/objects.js';
import { isSignatureValue } from '../objects/serialize.js';
import type { Encryptor } from '../writer/encryptor.js';
import { applyCipher } from './ciphers.js';
import { type CryptFilters, nameOf } from './crypt-filters.js';

/** By the encryption dictionary's `V`. */
const LEAST_VERSION = ['1.1', '1.1', '1.4', '1.4', '1.6', '1.7'] as const;

/** Encrypts as `filters` says, for a new file or for the one that they were read from. */
export function encryptorFor(filters: CryptFilters, fileId: Uint8Array): Encryptor {
  // AES-256 came to PDF 1.7 as an extension of Adobe's.
  const level = filters.dict.get('R') === 5 ? 3 : 8;
  return {
    dict: filters.dict,
    fileId,
    leastVersion: LEAST_VERSION[filters.version],
    extensions:
      filters.version === 5
        ? pdfDict({ ADBE: pdfDict({ BaseVersion: pdfName('1.7'), ExtensionLevel: level }) })
        : undefined,
    // In an object stream, strings are as safe as streams are and no safer.
    mayPack: (object) => filters.strings === filters.streams && !mustStayLoose(object),
    string: (string, owner) => filters.cipher('encrypt', filters.strings, owner)(string.bytes, true),
    stream(data, owner, dict) {
      const type = nameOf(dict.get('Type'));
      const method = filters.forStream(type);
      const first = nameOf([dict.get('Filter')].flat()[0]);
      if (first === 'Crypt') {
        const parameters = [dict.get('DecodeParms')].flat()[0];
        const own = filters.named(parameters instanceof PdfDict ? nameOf(parameters.get('Name')) : undefined);
        return applyCipher(filters.cipher('encrypt', own, owner), data);
      }
      // Many readers ignore `EFF`, but heed a filter that the stream names.
      if (type === 'EmbeddedFile' && method !== filters.streams)
        prependFilters(dict, [{ name: 'Crypt', parameters: pdfDict({ Name: filters.dict.get('EFF') }) }]);
      return applyCipher(filters.cipher('encrypt', method, owner), data);
    },
  };
}

/** A signature's value must be in the clear, and some versions of Acrobat fail on a packed, encrypted catalog. */
function mustStayLoose(object: PdfObject | undefined): boolean {
  if (!(object instanceof PdfDict)) return false;
  const signs = (dict: PdfObject | undefined) =>
    dict instanceof PdfDict && isSignatureValue(dict, 'Contents');
  return nameOf(object.get('Type')) === 'Catalog' || signs(object) || signs(object.get('V'));
}
