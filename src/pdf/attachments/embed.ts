import { isBytes } from '../base/bytes.js';
import { QuoinError } from '../base/errors.js';
import { type PdfDict, type PdfRef, pdfDict, pdfName } from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';
import { PdfStream } from '../objects/stream.js';
import { PdfString } from '../objects/string.js';
import type { DocumentWriter } from '../writer/document-writer.js';
import { nameTree } from '../writer/trees.js';
import { contentOf, type FileContent } from './content.js';
import { namedFileSpec } from './file-spec.js';
import { type AttachmentSpec, duplicateAttachment } from './options.js';

const OFFICE = 'application/vnd.openxmlformats-officedocument';
const MIME_TYPES = new Map(
  Object.entries({
    csv: 'text/csv',
    html: 'text/html',
    ics: 'text/calendar',
    md: 'text/markdown',
    txt: 'text/plain',
    xml: 'text/xml',
    gif: 'image/gif',
    jpeg: 'image/jpeg',
    jpg: 'image/jpeg',
    png: 'image/png',
    svg: 'image/svg+xml',
    mov: 'video/quicktime',
    mp4: 'video/mp4',
    json: 'application/json',
    pdf: 'application/pdf',
    zip: 'application/zip',
    docx: `${OFFICE}.wordprocessingml.document`,
    xlsx: `${OFFICE}.spreadsheetml.sheet`,
  }),
);

export function nameOf(spec: AttachmentSpec, content: FileContent): string {
  const name = spec.name ?? content.name;
  if (name) return name;
  throw new QuoinError(
    'bad-value',
    'An attachment from bytes or a stream has no name.',
    "Give it one: { name: 'data.csv' }.",
  );
}

/** Adds an embedded file, with all that PDF/A-3 asks of one, and gives its specification (ISO 32000-2, 7.11.4). */
export function embedFile(store: ObjectStore, spec: AttachmentSpec, content: FileContent): PdfRef {
  const name = nameOf(spec, content);
  const extension = name.slice(name.lastIndexOf('.') + 1).toLowerCase();
  // A size that only reading tells goes into an object of its own, after the stream.
  const size = content.size ?? store.reserve();
  const dict = pdfDict({
    Type: pdfName('EmbeddedFile'),
    Subtype: pdfName(
      spec.mimeType ?? content.mimeType ?? MIME_TYPES.get(extension) ?? 'application/octet-stream',
    ),
    Params: pdfDict({
      Size: size,
      CreationDate: spec.created && PdfString.fromDate(spec.created),
      ModDate: PdfString.fromDate(spec.modified ?? content.modified ?? new Date()),
    }),
  });
  const source =
    typeof size === 'number' ? content.read : () => counted(content, (count) => store.put(size, count));
  const file = store.add(new PdfStream(dict, source));
  return store.add(
    namedFileSpec(name)
      .set('EF', pdfDict({ F: file, UF: file }))
      .set('Desc', spec.description === undefined ? undefined : PdfString.fromText(spec.description))
      .set('AFRelationship', pdfName(spec.relationship ?? 'Unspecified')),
  );
}

async function* counted(content: FileContent, report: (count: number) => void): AsyncIterable<Uint8Array> {
  const data = await content.read();
  let count = 0;
  for await (const piece of isBytes(data) ? [data] : data) {
    yield piece;
    count += piece.length;
  }
  report(count);
}

/** Embeds files in a new document, and lists them in its catalog. */
export function attachAll(document: DocumentWriter, specs: readonly AttachmentSpec[]): void {
  const { store, catalog, date } = document;
  const registered = new Map<string, PdfRef>();
  const all = specs.map((spec) => {
    const content = contentOf(spec.source);
    const name = nameOf(spec, content);
    const ref = embedFile(store, { modified: date, ...spec }, content);
    if (spec.register === false) return ref;
    if (registered.has(name)) throw duplicateAttachment(name);
    registered.set(name, ref);
    return ref;
  });
  catalog.set('AF', all);
  if (registered.size === 0) return;
  const tree = nameTree(
    store,
    Array.from(registered, ([name, ref]) => [PdfString.fromText(name), ref] as const),
  );
  const names = (catalog.get('Names') as PdfDict | undefined) ?? pdfDict();
  catalog.set('Names', names.set('EmbeddedFiles', store.add(tree)));
}
