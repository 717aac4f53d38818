import { execFile } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { pdfDict } from '../../src/pdf/objects/objects.js';
import { PdfStream } from '../../src/pdf/objects/stream.js';
import { DocumentWriter } from '../../src/pdf/writer/document-writer.js';
import { MemorySink, openSink } from '../../src/pdf/writer/sink.js';
import { pixelAt } from '../support/pixels.js';
import { mupdfRender, popplerRender, qpdfCheck, run, scratchDir, withPdfFile } from '../support/tools.js';

const SIZE = { width: 100, height: 100 };

test.each([{}, { objectStreams: false }, { version: '1.4' }, { version: '2.0', compress: false }])(
  'outside readers take 1,100 linked pages written with %j',
  async (options) => {
    const sink = new MemorySink();
    const doc = new DocumentWriter(sink, { title: 'Łódź (1)', ...options });
    doc.store.reserve();
    for (let n = 0; n < 1100; n++) {
      const page = doc.addPage(SIZE);
      page.canvas.fillColor('blue').rect(0, 0, 50, 50).fill();
      page.flush();
      page.canvas.rect(50, 50, 50, 50).fill();
      page.link(`#p${(n + 1) % 1100}`, { x: 0, y: 0, ...SIZE });
      doc.addAnchor(`p${n}`, page, 0, 100);
      doc.addBookmark({ title: `Part ${n}`, level: 1 + (n % 3), page, x: 0, y: 100 });
      await doc.flush();
    }
    await doc.finish();
    const bytes = sink.bytes();
    expect(qpdfCheck(bytes)).toContain('No syntax or stream encoding errors');
    const info = withPdfFile(bytes, (path) => run('pdfinfo', ['-enc', 'UTF-8', path]));
    expect(info.stdout).toMatch(/Title: +Łódź \(1\)[\s\S]*Pages: +1100/);
    expect(info.stderr).toBe('');
    for (const render of [popplerRender, mupdfRender]) {
      const pixels = render(bytes, { page: 1100 });
      expect([pixelAt(pixels, 25, 75), pixelAt(pixels, 75, 25)]).toEqual([
        [0, 0, 255, 255],
        [0, 0, 0, 255],
      ]);
    }
  },
);

test('qpdf decodes every filter, from whole and lazy sources', async () => {
  const data = Buffer.from(
    Array.from({ length: 3000 }, (_, n) => `${n * n}\0\0\0\0\0`.padEnd(12).slice(0, 12)).join(''),
  );
  const predicted = [2, 10, 11, 12, 13, 14, 15].flatMap((Predictor) =>
    [4, 8, 16].map((BitsPerComponent) => [
      { name: 'FlateDecode', parameters: pdfDict({ Predictor, BitsPerComponent, Colors: 3, Columns: 10 }) },
    ]),
  );
  const plain = ['ASCIIHexDecode', 'ASCII85Decode', 'RunLengthDecode'].map((name) => ({ name }));
  const sink = new MemorySink();
  const doc = new DocumentWriter(sink);
  doc.addPage(SIZE);
  const lazy = () => Readable.from([data.subarray(0, 1001), data.subarray(1001)]);
  const refs = [undefined, ...predicted, [...plain, ...predicted[0]]].flatMap((chain) =>
    [data, lazy].map((source) => doc.store.add(new PdfStream(pdfDict(), source, chain))),
  );
  await doc.finish();
  withPdfFile(sink.bytes(), (path) => {
    for (const { number } of refs) {
      const { stdout } = run('qpdf', [`--show-object=${number}`, '--filtered-stream-data', path]);
      expect(stdout === data.toString(), `object ${number}`).toBe(true);
    }
  });
});

test('a named pipe is written to, not replaced', async () => {
  const path = join(scratchDir(), 'pipe');
  run('mkfifo', [path]);
  const read = promisify(execFile)('cat', [path], { encoding: 'buffer', timeout: 60_000 });
  const doc = new DocumentWriter(await openSink(path));
  doc.addPage(SIZE);
  await doc.finish();
  expect(qpdfCheck((await read).stdout)).toContain('No syntax or stream encoding errors');
  expect(statSync(path).isFIFO()).toBe(true);
});
