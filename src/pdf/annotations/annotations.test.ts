import { annotation, Composer, PdfDocument } from 'quoin';
import { PdfString, serialize } from 'quoin/pdf';
import { expect, test } from 'vitest';
import { openWithPdfjs, pdfjsItems, pdfjsRender } from '../../../test/support/pdfjs.js';
import { inkBounds } from '../../../test/support/pixels.js';
import { fromLatin1, toLatin1 } from '../base/bytes.js';

const composer = () => new Composer({ page: { size: [200, 100], margin: 20 }, style: { font: 'Helvetica' } });
const blank = async () => PdfDocument.open(await composer().toBytes());
const seenByPdfjs = async (bytes, number = 1) =>
  (await (await openWithPdfjs(bytes)).getPage(number)).getAnnotations();
const AREA = { x: 10, y: 10, width: 80, height: 45 };

async function movie(activation) {
  const pdf = await blank();
  pdf.pages.at(0).annotations.add({ type: 'movie', file: 'tour.mov', ...AREA, activation });
  return (await PdfDocument.open(await pdf.toBytes())).pages.at(0).annotations.list()[0];
}

test('an activation is written as table 296 says, and read back', async () => {
  const activation = {
    start: { value: 2n ** 62n + 1n, scale: 600 },
    duration: 2 ** 31,
    rate: -2,
    volume: -0.5,
    showControls: true,
    mode: 'Palindrome',
    synchronous: true,
    fwScale: [3, 2],
    fwPosition: [0, 1],
  };
  const { dict, movie: read } = await movie(activation);
  expect(serialize(dict.get('A'))).toBe(
    '<</Start[<4000000000000001> 600]/Duration<0000000080000000>/Rate -2/Volume -0.5/ShowControls true/Mode/Palindrome/Synchronous true/FWScale[3 2]/FWPosition[0 1]>>',
  );
  expect(read).toMatchObject({ file: 'tour.mov', activation });
  expect(
    serialize((await movie({ start: 2 ** 31 - 1, duration: { value: 5, scale: 1 } })).dict.get('A')),
  ).toBe('<</Start 2147483647/Duration[5 1]>>');
});

test('an activation has its defaults, unless it is false', async () => {
  const defaults = {
    rate: 1,
    volume: 1,
    showControls: false,
    mode: 'Once',
    synchronous: false,
    fwPosition: [0.5, 0.5],
  };
  for (const activation of [undefined, true, {}])
    expect((await movie(activation)).movie.activation).toEqual(defaults);
  expect((await movie(false)).movie.activation).toBe(false);
});

test.each([
  { start: -1 },
  { start: 1.5 },
  { start: 2n ** 63n },
  { start: 2 ** 60 },
  { duration: { value: 1, scale: 0 } },
  { duration: { value: 1 } },
  { rate: Number.NaN },
  { volume: 1.01 },
  { volume: -2 },
  { mode: 'Loop' },
  { fwScale: [0, 1] },
  { fwScale: [1.5, 1] },
  { fwScale: [1] },
  { fwPosition: [0, 1.1] },
])('the activation %o is refused', async (activation) => {
  await expect(movie(activation)).rejects.toMatchObject({ code: 'bad-value' });
});

test('a stored value that is out of range is an error only when the movie is read', async () => {
  for (const [key, value] of [
    ['Volume', 3],
    ['Start', new PdfString(new Uint8Array(8).fill(255))],
    ['Start', new PdfString(new Uint8Array(3))],
  ]) {
    const found = await movie({});
    found.dict.get('A').set(key, value);
    expect(() => found.movie).toThrow(
      expect.objectContaining({ code: 'bad-movie', message: expect.stringContaining('page 1') }),
    );
  }
});

test('pdf.js reads notes, highlights and files, which can be removed again', async () => {
  const pdf = await blank();
  const { annotations } = pdf.pages.at(0);
  annotations.add({ type: 'note', x: 5, y: 6, text: 'Check (this) – Łódź', author: 'Audit', color: 'red' });
  annotations.add({ type: 'highlight', areas: [AREA, { ...AREA, y: 55 }] });
  annotations.add({ type: 'file', x: 100, y: 6, source: fromLatin1('a,b'), name: 'a.csv', layer: 'Data' });
  const [note, highlight, file] = await seenByPdfjs(await pdf.toBytes());
  expect(note).toMatchObject({
    subtype: 'Text',
    rect: [5, 6, 25, 26],
    contentsObj: { str: 'Check (this) – Łódź' },
    titleObj: { str: 'Audit' },
  });
  expect([[...note.color], highlight.rect, highlight.quadPoints.length]).toEqual([
    [255, 0, 0],
    [10, 10, 90, 100],
    16,
  ]);
  expect([file.file.filename, toLatin1(file.file.content)]).toEqual(['a.csv', 'a,b']);
  annotations.remove(annotations.list()[0]);
  expect(annotations.list().map(({ type }) => type)).toEqual(['highlight', 'file']);
  expect(toLatin1(await pdf.toBytes())).not.toContain('Audit');
});

test.each([0, 90, 180, 270])(
  'places count from the corner of a page that is turned by %d degrees',
  async (degrees) => {
    const pdf = await blank();
    const page = pdf.pages.at(0).rotate(degrees);
    page.annotations.add({ type: 'highlight', ...AREA });
    expect(inkBounds(await pdfjsRender(await pdf.toBytes()))).toEqual({
      left: 10,
      top: page.height - 55,
      right: 90,
      bottom: page.height - 10,
    });
  },
);

test('a composed highlight marks each line on each page, and a note only the first piece', async () => {
  const words = 'several words '.repeat(12);
  const bytes = await composer()
    .annotation({ type: 'note', text: 'Why?' }, annotation({ type: 'highlight' }, words))
    .toBytes();
  const pages = await pdfjsItems(bytes);
  expect(pages.length).toBeGreaterThan(1);
  for (const [index, lines] of pages.entries()) {
    const [{ quadPoints }, ...others] = await seenByPdfjs(bytes, index + 1);
    expect(others.map(({ subtype }) => subtype)).toEqual(index === 0 ? ['Text'] : []);
    expect(quadPoints).toHaveLength(8 * lines.length);
    for (const [at, { x, y, width }] of lines.entries()) {
      const [left, top, right, , , bottom] = quadPoints.slice(8 * at);
      expect(
        [Math.round(left - x), Math.round(right - x - width), top > y, bottom < y].map(Math.abs),
      ).toEqual([0, 0, 1, 1]);
    }
  }
});

test('a composed movie is a box of its own, and can be embedded', async () => {
  const bytes = await composer()
    .annotation({ type: 'movie', source: fromLatin1('film'), name: 'a.mov', width: 80, align: 'right' })
    .toBytes();
  const [{ rect, movie: read }] = (await PdfDocument.open(bytes)).pages.at(0).annotations;
  expect([rect, toLatin1(await read.attachment.bytes())]).toEqual([[100, 35, 180, 80], 'film']);
});

test('options must suit the type', () => {
  expect(() => annotation({ type: 'note', poster: true })).toThrow(
    expect.objectContaining({ code: 'unknown-option' }),
  );
  for (const options of [{}, { type: 'file' }, { type: 'movie' }, { type: 'movie', file: 'a', rotation: 45 }])
    expect(() => annotation(options)).toThrow(expect.objectContaining({ code: 'bad-value' }));
});
