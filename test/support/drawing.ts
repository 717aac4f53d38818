import { settle } from '../../src/pdf/base/pending.js';
import type { Canvas } from '../../src/pdf/canvas/canvas.js';
import { FontLibrary } from '../../src/pdf/fonts/library.js';
import type { PdfObject } from '../../src/pdf/objects/objects.js';
import { PdfRef } from '../../src/pdf/objects/objects.js';
import type { ObjectStore } from '../../src/pdf/objects/store.js';
import { DocumentWriter } from '../../src/pdf/writer/document-writer.js';
import { MemorySink } from '../../src/pdf/writer/sink.js';

/** A PDF with one page of the given size for each of `pages`. */
export async function drawPdf(
  width: number,
  height: number,
  ...pages: ((canvas: Canvas) => unknown)[]
): Promise<Uint8Array> {
  const sink = new MemorySink();
  const writer = new DocumentWriter(sink, { fonts: new FontLibrary(), date: new Date(0) });
  for (const draw of pages) {
    const { canvas } = writer.addPage({ width, height });
    await settle(() => draw(canvas.reset()));
  }
  await writer.finish();
  return sink.bytes();
}

/** Keeps objects in an array, for tests to look at. */
export class ArrayStore implements ObjectStore {
  readonly objects: PdfObject[] = [];

  reserve(): PdfRef {
    return this.add(null);
  }

  put(ref: PdfRef, object: PdfObject): void {
    this.objects[ref.number - 1] = object;
  }

  add(object: PdfObject): PdfRef {
    return new PdfRef(this.objects.push(object));
  }
}
