import type { PdfDocument } from '../document/document.js';
import { type EncryptionOptions, parseEncryption } from './options.js';

/** Sets how a document is encrypted when it is saved; `undefined` is not at all. */
export function setEncryption(pdf: PdfDocument, options: EncryptionOptions | undefined): void {
  if (options === undefined) {
    pdf.file.encryptorForSave = () => undefined;
    return;
  }
  const spec = parseEncryption(options, () => 'the encryption options');
  pdf.file.encryptorForSave = async () => {
    const { createEncryptor } = await import('./create.js');
    return createEncryptor(spec, pdf.getString(pdf.getArray(pdf.trailer, 'ID')?.[0])?.bytes);
  };
}
