import type { PdfDocument } from '../../pdf/document/document.js';
import {
  applyEncryption,
  checkSave,
  chosenEncryption,
  definePdfCommand,
  ENCRYPTION_FLAGS,
  OPEN_FLAGS,
  openPdf,
  SAVE_FLAGS,
  savePdf,
} from '../pdf-files.js';
import { nameOf } from '../streams.js';

export const command = definePdfCommand({
  operands: ['FILE...'],
  description:
    'Joins PDFs in the order given, with their links, bookmarks, fields and attachments. The result has the metadata and the encryption of the first.',
  flags: {
    ...SAVE_FLAGS,
    title: { value: 'TEXT', help: "The title in the PDF's properties" },
    ...OPEN_FLAGS,
    ...ENCRYPTION_FLAGS,
  },
  examples: [
    'quoin merge cover.pdf report.pdf -o all.pdf',
    'quoin merge invoices/*.pdf --optimize -o year.pdf',
  ],
  async run(paths, flags) {
    const output = checkSave(paths, flags);
    const encryption = chosenEncryption(flags);
    const pdf = await openPdf(paths[0], flags);
    const others: PdfDocument[] = [];
    for (const path of paths.slice(1)) {
      const other = await openPdf(path, flags);
      others.push(other);
      pdf.pages.append(other);
      if (other.encryption && !pdf.encryption && encryption === undefined)
        other.warn({
          code: 'encryption-dropped',
          message: `${nameOf(path)} is encrypted, and the merged file is not.`,
          hint: 'Add --user-password to encrypt it, or --decrypt if this is meant.',
        });
    }
    if (flags.title !== undefined) pdf.setMetadata({ title: flags.title || null });
    applyEncryption(pdf, encryption);
    await savePdf(pdf, output, flags, others);
  },
});
