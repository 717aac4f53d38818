import { QuoinError, quote } from '../base/errors.js';
import { PdfDict, PdfRef } from '../objects/objects.js';
import { parseOptions } from '../options/parse.js';
import { boolean } from '../options/values.js';
import { find } from '../reader/input.js';
import { MemorySink, openSink, type Sink, type SinkTarget } from '../writer/sink.js';
import type { PdfDocument } from './document.js';
import { fieldsUnder } from './field-tree.js';
import { stampProducer } from './metadata.js';
import type { SaveOptions, SaveResult } from './options.js';
import { rewrite } from './rewrite.js';
import { appendUpdates } from './update.js';

export async function saveToTarget(
  pdf: PdfDocument,
  target: SinkTarget,
  options: SaveOptions,
): Promise<SaveResult> {
  await save(pdf, await openSink(target), options);
  return { pages: pdf.pages.length, warnings: pdf.warnings };
}

export async function saveToBytes(pdf: PdfDocument, options: SaveOptions): Promise<Uint8Array<ArrayBuffer>> {
  const sink = new MemorySink();
  await save(pdf, sink, options);
  return sink.bytes();
}

async function save(pdf: PdfDocument, sink: Sink, options: SaveOptions): Promise<void> {
  try {
    checkOptions(options);
    if (pdf.pages.length === 0)
      throw new QuoinError(
        'no-pages',
        'A PDF needs at least one page.',
        'Add one with pages.append() or pages.add().',
      );
    const { stored, security, encryptorForSave } = pdf.file;
    const isUpdate = options.incremental && stored;
    if (!isUpdate) {
      stampProducer(pdf);
      pdf.pages.mendTree();
    }
    await pdf.settle();
    if (!isUpdate) warnOfSignatures(pdf);
    const encryptor = encryptorForSave ? await encryptorForSave() : security?.encryptor;
    if (!isUpdate) await rewrite(pdf, sink, encryptor, options.optimize === true);
    else if (encryptor === security?.encryptor) await appendUpdates(pdf, stored, sink, encryptor);
    else throw notIncremental('change the encryption');
  } catch (error) {
    await sink.abort(error);
    throw error;
  }
}

/** A signature covers the file's bytes, and a rewrite keeps none of them in place. */
function warnOfSignatures(pdf: PdfDocument): void {
  const form = pdf.getDict(pdf.catalog, 'AcroForm');
  // The first flag says that there are signature fields (ISO 32000-2, table 225).
  if (!((pdf.getNumber(form, 'SigFlags') ?? 0) & 1)) return;
  if (!mayHoldSignature(pdf)) return;
  const signed = [...fieldsUnder(pdf, pdf.getArray(form, 'Fields'))].find((field) => isSigned(pdf, field));
  if (!signed) return;
  pdf.warn({
    code: 'signature-broken',
    message: `The file is rewritten, so the signature in ${quote(pdf.getText(signed, 'T') ?? '')} no longer verifies.`,
    hint: 'Save with incremental: true to keep the signed bytes.',
  });
}

/** Spares most forms the reading of every field. A signature is a gap in the file's bytes, so it is never packed. */
function mayHoldSignature({ file, objects }: PdfDocument): boolean {
  const input = file.stored?.loader.input;
  if (!input?.bytes || find(input, 'ByteRange', 0) >= 0) return true;
  return [...objects.slots()].some(({ object }) => object instanceof PdfDict && object.has('ByteRange'));
}

/** A signature can be long, and is left unread so that its bytes are copied. */
function isSigned(pdf: PdfDocument, field: PdfDict): boolean {
  const value = field.get('V');
  if (pdf.getName(pdf.getInherited(field, 'FT')) !== 'Sig') return false;
  return value instanceof PdfRef ? pdf.objects.slotOf(value) !== undefined : Boolean(value);
}

function checkOptions(options: SaveOptions): void {
  parseOptions({ incremental: boolean, optimize: boolean }, options, () => 'saving a PDF');
  if (options.incremental && options.optimize) throw notIncremental('optimize');
}

function notIncremental(action: string): QuoinError {
  return new QuoinError(
    'not-incremental',
    `An incremental save cannot ${action}, because it keeps the old bytes.`,
    'Save with incremental: false.',
  );
}
