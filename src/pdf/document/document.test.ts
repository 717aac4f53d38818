import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openWithPdfjs, pdfjsText } from '../../../test/support/pdfjs.js';
import { helloObjects, latin1, rawPdf, rawStream, textOf } from '../../../test/support/raw-pdf.js';
import { scratchDir } from '../../../test/support/tools.js';
import { Composer, QuoinError } from '../../index.js';
import { PdfDocument, PdfRef, PdfString, pdfDict } from '../index.js';

const hello = rawPdf(helloObjects());
const open = (file: string, options?) => PdfDocument.open(latin1(file), options);
const codes = (pdf) => pdf.warnings.map(({ code }) => code);

describe('reading', () => {
  test('loads objects only when they are needed', async () => {
    const pdf = await open(hello);
    expect([...pdf.objects.list({ loadedOnly: true })].map(({ ref }) => ref.number)).toEqual([1, 2]);
    expect([pdf.pages.length, pdf.pages[0].width, pdf.version, pdf.objects.nextNumber]).toEqual([
      1,
      300,
      '1.4',
      6,
    ]);
  });

  test.each([
    ['junk before the header', `junk\n${hello}`, []],
    ['a Prev loop', rawPdf(helloObjects(), `/Prev ${hello.indexOf('xref')}`), ['bad-xref']],
    ['a wrong length', hello.replace('/Length 35', '/Length 12'), ['bad-stream-length']],
    ['a wrong startxref', hello.replace(/startxref\n\d+/, 'startxref\n20'), ['xref-rebuilt']],
    [
      'one wrong offset',
      hello.replace(String(hello.indexOf('4 0 obj')).padStart(10, '0'), '0000000009'),
      ['xref-rebuilt'],
    ],
    ['no table or trailer', hello.slice(0, hello.indexOf('xref')), ['xref-rebuilt']],
    ['a cyclic page tree', rawPdf(helloObjects().map((o) => o.replace('[3 0 R]', '[3 0 R 2 0 R]'))), []],
  ])('reads a file with %s, and saves it in every way', async (_, file, warnings) => {
    for (const options of [{}, { optimize: true }, { incremental: true }]) {
      const pdf = await open(file);
      expect(textOf(await pdf.getStream(pdf.pages[0].dict, 'Contents').decode())).toMatch(/^BT.*ET$/);
      expect(codes(pdf)).toEqual(warnings);
      pdf.pages[0].rotate(90);
      const saved = await PdfDocument.open(await pdf.toBytes(options));
      expect(saved.pages.map((page) => page.rotation)).toEqual([90]);
      expect([...saved.objects].length).toBeGreaterThan(4);
      expect(codes(saved)).not.toContain('xref-rebuilt');
    }
  });

  test.each([
    ['not-a-pdf', '<html>'],
    ['not-a-pdf', ''],
    ['truncated-pdf', hello.slice(0, hello.indexOf('Hello'))],
    ['damaged-pdf', '%PDF-1.4\nnothing\n%%EOF'],
    ['too-deep', rawPdf(helloObjects({ catalog: `/A ${'['.repeat(999)}` }))],
    ['too-many-objects', hello.replace('xref\n0 6', 'xref\n99999999 6')],
  ])('refuses with %s', (code, file) => expect(open(file)).rejects.toMatchObject({ code }));

  test('a new object does not take the number of a lost one', async () => {
    const pdf = await open(hello.replace('5 0 obj', '5 0 xxx').replace('startxref', ''));
    pdf.pages.append(pdf);
    expect(pdf.get(pdf.get(pdf.pages[0].resources, 'Font'), 'F')).toBeUndefined();
    expect((await PdfDocument.open(await pdf.toBytes())).pages.length).toBe(2);
  });

  test('a refused fault is fatal', () =>
    expect(open(hello.replace('startxref', 'startxxxx'), { onFault: () => false })).rejects.toMatchObject({
      code: 'xref-rebuilt',
    }));

  test('an external stream is read only through the resolver', async () => {
    const file = rawPdf([...helloObjects(), rawStream('', '/F(data.hex)/FFilter/ASCIIHexDecode')]);
    await expect((await open(file)).getStream(new PdfRef(6)).decode()).rejects.toMatchObject({
      code: 'external-stream',
    });
    const pdf = await open(file, { resolveFile: (name) => latin1(name === 'data.hex' ? '4142>' : '') });
    expect(textOf(await pdf.getStream(new PdfRef(6)).decode())).toBe('AB');
  });

  test('our own output, cut or changed, opens or gives a QuoinError', async () => {
    const packed = await new Composer({ date: new Date(0), style: { font: 'Helvetica' } })
      .heading('A')
      .newPage()
      .text('B')
      .toBytes();
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 8 });
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(packed, latin1(hello)),
        edits,
        fc.option(fc.nat(), { freq: 2 }),
        async (file, changes, end) => {
          const bytes = file.slice(0, end === null ? undefined : end % file.length);
          for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
          try {
            const pdf = await PdfDocument.open(bytes);
            pdf.pages.append(pdf);
            for (const options of [{ incremental: true }, {}, { optimize: true }]) await pdf.toBytes(options);
          } catch (error) {
            if (!(error instanceof QuoinError)) throw error;
          }
        },
      ),
      { seed: 5, numRuns: 400 },
    );
  });
});

describe('saving', () => {
  test('an incremental save appends only what changed, and nothing if nothing did', async () => {
    const file = rawPdf([...helloObjects(), '<</Producer(Other)>>'], '/Info 6 0 R');
    const pdf = await open(file);
    expect([...pdf.objects]).toHaveLength(6);
    expect(textOf(await pdf.toBytes({ incremental: true }))).toBe(file);
    pdf.getArray(pdf.objects.lookup(2), 'MediaBox')[2] = 400;
    const saved = textOf(await pdf.toBytes({ incremental: true }));
    expect(saved.startsWith(file)).toBe(true);
    expect(saved.slice(file.length).match(/\d+ 0 obj/g)).toEqual(['2 0 obj']);
    expect((await (await openWithPdfjs(latin1(saved))).getPage(1)).view).toEqual([0, 0, 400, 200]);
  });

  test('revisions are added, listed and merged', async () => {
    const pdf = await open(rawPdf([...helloObjects(), '1', '2', '<</Producer(Other)>>'], '/Info 8 0 R'));
    pdf.revisions.add();
    pdf.put(new PdfRef(6), 10);
    pdf.revisions.add();
    pdf.objects.delete(7);
    const saved = await PdfDocument.open(await pdf.toBytes({ incremental: true }));
    expect([...saved.revisions].map((revision) => [revision.lookup(6), revision.lookup(7)])).toEqual([
      [1, 2],
      [10, undefined],
      [undefined, null],
    ]);
    expect([[...saved.objects].length, [...saved.objects.list({ allVersions: true })].length]).toEqual([
      7, 9,
    ]);
    saved.revisions.merge(0, 1);
    expect([saved.revisions.length, saved.revisions.at(0).lookup(6), saved.objects.lookup(7)]).toEqual([
      2,
      10,
      undefined,
    ]);
  });

  test('a rewrite keeps no old version of an object from an object stream', async () => {
    const pdf = await new Composer({ title: 'Old title' }).text('Hello').toDocument();
    expect(await pdfjsText(await pdf.toBytes())).toEqual(['Hello']);
    pdf.metadata.title = 'New';
    const saved = await PdfDocument.open(await pdf.toBytes());
    const streams = [...saved.objects].flatMap(({ object }) => saved.getStream(object) ?? []);
    for (const stream of streams) expect(textOf(await stream.decode())).not.toContain('Old title');
    expect(saved.metadata.title).toBe('New');
  });

  test('optimize drops what is unused and shares what is equal', async () => {
    const pdf = await open(hello);
    pdf.pages.append(await open(hello));
    pdf.add(pdfDict({ Unused: PdfString.fromText('x') }));
    const count = async (options, key) => {
      const saved = await PdfDocument.open(await pdf.toBytes(options));
      return [...saved.objects].filter(({ object }) => saved.get(object, key)).length;
    };
    expect([await count({}, 'Unused'), await count({}, 'BaseFont')]).toEqual([1, 2]);
    expect([await count({ optimize: true }, 'Unused'), await count({ optimize: true }, 'BaseFont')]).toEqual([
      0, 1,
    ]);
    expect(await pdfjsText(await pdf.toBytes({ optimize: true }))).toEqual(['Hello', 'Hello']);
  });

  test('metadata goes to the information dictionary and to XMP', async () => {
    const pdf = await new Composer({ title: 'Old', author: 'Acme' }).text('x').toDocument();
    pdf.metadata.title = 'Łódź <$&>';
    pdf.setMetadata({ author: null, keywords: ['a', 'b'] });
    const { info, metadata } = await (await openWithPdfjs(await pdf.toBytes())).getMetadata();
    expect([info.Title, info.Author, info.Keywords, info.Producer]).toEqual([
      'Łódź <$&>',
      undefined,
      'a, b',
      'Quoin',
    ]);
    expect(['dc:title', 'dc:creator', 'pdf:keywords'].map((key) => metadata.get(key))).toEqual([
      'Łódź <$&>',
      null,
      'a, b',
    ]);
  });

  test('a large file holds no descriptor, survives being written over, and notices other changes', async () => {
    const path = join(scratchDir(), 'large.pdf');
    writeFileSync(path, rawPdf([...helloObjects(), rawStream('x'.repeat(17 << 20))]), 'latin1');
    const descriptors = () => (existsSync('/proc/self/fd') ? readdirSync('/proc/self/fd').length : 0);
    const before = descriptors();
    const [pdf, other] = [await PdfDocument.open(path), await PdfDocument.open(path)];
    await Promise.resolve();
    expect(descriptors()).toBeLessThanOrEqual(before);
    await pdf.write(path);
    expect(readFileSync(path).length).toBeGreaterThan(17 << 20);
    expect(await pdfjsText(await other.toBytes({ optimize: true }))).toEqual(['Hello']);
    const stale = await PdfDocument.open(path);
    writeFileSync(path, 'gone');
    await expect(stale.toBytes()).rejects.toMatchObject({ code: 'file-changed' });
  });
});
