import { Composer, PdfDocument } from 'quoin';
import { PdfStream, pdfDict, Tokenizer } from 'quoin/pdf';
import { expect, test } from 'vitest';
import { pdfjsItems } from '../../../test/support/pdfjs.js';
import { fromLatin1, toHex } from '../base/bytes.js';
import { DocumentWriter } from '../writer/document-writer.js';
import { MemorySink } from '../writer/sink.js';

const hex = (digits) => Uint8Array.from(Buffer.from(digits, 'hex'));

/** `streams` become entries of the dictionary. */
async function fontOf(syntax, streams = {}) {
  const pdf = await PdfDocument.create();
  const dict = new Tokenizer(fromLatin1(`<</Type/Font ${syntax}>>`)).nextObject();
  for (const [key, text] of Object.entries(streams))
    dict.set(key, pdf.add(new PdfStream(pdfDict(), fromLatin1(text))));
  return pdf.fonts.load(dict);
}
const composite = (encoding, descendant = '', streams = {}) =>
  fontOf(
    `/Subtype/Type0/BaseFont/X ${encoding}/DescendantFonts[<</Subtype/CIDFontType0 ${descendant}>>]`,
    streams,
  );

test.each([
  ['/BaseFont/Helvetica', '2760aee1f5fb', '’‘ﬁÆıß'],
  ['/BaseFont/Helvetica/Encoding/WinAnsiEncoding', '278093e9', "'€“é"],
  ['/BaseFont/Times-Roman/Encoding/MacRomanEncoding', '80d2deff', 'Ä“ﬁˇ'],
  ['/BaseFont/Symbol', '61a5', 'α∞'],
  ['/BaseFont/ZapfDingbats', '346c', '✔●'],
  [
    '/BaseFont/X/Encoding<</Differences[0/Gamma/f_i/a.sc/uni0416/u1F600/afii10049/g7 66/Lslash]>>',
    '000102030405064142',
    'ΓfiaЖ😀Я\ufffdAŁ',
  ],
])('the simple font %s decodes', async (syntax, codes, text) => {
  expect((await fontOf(`/Subtype/Type1${syntax}`)).decode(hex(codes))).toBe(text);
});

test('widths come from the dictionary, or from the standard metrics by name', async () => {
  const standard = await fontOf('/Subtype/Type1/BaseFont/Arial,Bold/Encoding<</Differences[1/Lslash]>>');
  expect([standard.textWidth('ŁA', 10), toHex(standard.encode('ŁA')), standard.hasGlyph(0x416)]).toEqual([
    13.33,
    '0141',
    false,
  ]);
  const own = await fontOf('/Subtype/TrueType/BaseFont/X/FirstChar 65/Widths[600 0]');
  expect([own.glyphWidth('A'), own.hasGlyph(66), own.hasGlyph(67), own.shape('AB').incomplete]).toEqual([
    600,
    false,
    false,
    true,
  ]);
  expect(() => own.encode('B')).toThrow(expect.objectContaining({ code: 'missing-glyph' }));
  const type3 = await fontOf(
    '/Subtype/Type3/FontMatrix[.01 0 0 .01 0 0]/CharProcs<</a 0>>/Encoding<</Differences[1/a]>>/FirstChar 1/Widths[70]',
  );
  expect(type3.glyphs('a')).toMatchObject([{ name: 'a', cid: 1, width: 700 }]);
});

test('ToUnicode wins, with its characters, ranges and arrays', async () => {
  const ToUnicode =
    '2 beginbfchar <0001><00660069> <0002><d83dde00> endbfchar 2 beginbfrange <0010><0012><0041> <0020><0021>[<0416><00e9>] endbfrange';
  const font = await composite('/Encoding/Identity-H', '/DW 900/W[16[100 200] 32 33 300]', { ToUnicode });
  expect(font.decode(hex('0001000200120021009900'))).toBe('fi😀Cé\ufffd\ufffd');
  expect([toHex(font.encode('BЖ')), [...font.shape('ABCé').advances]]).toEqual([
    '00110020',
    [100, 200, 900, 300],
  ]);
});

test('an embedded CMap splits strings into codes of mixed length', async () => {
  const Encoding =
    '2 begincodespacerange <8000><ffff> <00><7f> endcodespacerange 1 begincidrange <20><7e> 1 endcidrange 1 begincidchar <8001> 500 endcidchar';
  const font = await composite('', '/W[34[250] 500[750]]', {
    Encoding,
    ToUnicode: '2 beginbfchar <41><0041> <8001><65e5> endbfchar',
  });
  expect([font.decode(hex('41800141')), toHex(font.encode('日A')), font.textWidth('日A', 1)]).toEqual([
    'A日A',
    '800141',
    1,
  ]);
});

test.each([
  ['90ms-RKSJ-H', '4193fab1', 'A日ｱ'],
  ['GBK-EUC-H', '41d6d0', 'A中'],
  ['ETen-B5-H', 'a4a441', '中A'],
  ['KSCms-UHC-H', 'c7d1', '한'],
  ['UniJIS-UTF16-H', '004165e5', 'A日'],
])('the predefined CMap %s decodes and encodes', async (name, codes, text) => {
  const font = await composite(`/Encoding/${name}`);
  expect([font.decode(hex(codes)), toHex(font.encode(text))]).toEqual([text, codes]);
});

test.each([
  ['Japan1', '0022034b0cd4', 'Aあ日'],
  ['GB1', '11cf', '中'],
  ['CNS1', '0295', '中'],
  ['Korea1', '0ce0', '한'],
])('the collection Adobe-%s needs no ToUnicode', async (ordering, codes, text) => {
  expect(
    (await composite('/Encoding/Identity-H', `/CIDSystemInfo<</Ordering(${ordering})>>`)).decode(hex(codes)),
  ).toBe(text);
});

test('damaged and boundless maps give what they can', async () => {
  const ToUnicode = `1 beginbfchar <0001><0041> endbfchar 1 beginbfrange ${'<00000000><ffffffff><0041>'.repeat(500)} endbfrange [ (`;
  expect(
    (await composite('/Encoding/Identity-H', '/W[0 99999999999 5 -7 [1] 3]', { ToUnicode })).decode(
      hex('0001'),
    ),
  ).toBe('A');
  await expect((await PdfDocument.create()).fonts.load(pdfDict())).rejects.toMatchObject({
    code: 'bad-font',
  });
});

test('a listed font knows what its subset lacks, and draws in another document', async () => {
  const composer = new Composer().text('Łódź wins').pageBreak().text('Second', { font: 'Courier' });
  const pdf = await PdfDocument.open(await composer.toBytes());
  // A form that places itself must not keep the listing from ending.
  const loop = pdf.add(new PdfStream(pdfDict({ Resources: pdf.pages.at(0).resources }), new Uint8Array(0)));
  pdf.pages.at(0).resources.set('XObject', pdfDict({ Loop: loop }));
  const fonts = pdf.fonts.list();
  expect(fonts).toMatchObject([
    {
      name: 'SourceSans3-Regular',
      encoding: 'Identity-H',
      embedded: true,
      subset: true,
      unicode: true,
      pages: [0],
    },
    { name: 'Courier', type: 'Type1', encoding: 'WinAnsi', embedded: false, subset: false, pages: [1] },
  ]);
  const font = await fonts[0].load();
  expect([font.hasGlyph(0x141), font.hasGlyph(0x51)]).toEqual([true, false]);

  const sink = new MemorySink();
  const writer = new DocumentWriter(sink);
  writer.addPage({ width: 200, height: 100 }).canvas.font(font, 20).text('sin Łódź', 10, 50);
  await writer.finish();
  const [[item]] = await pdfjsItems(sink.bytes());
  expect(item.text).toBe('sin Łódź');
  expect(item.width).toBeCloseTo(font.textWidth('sin Łódź', 20), 2);
});
