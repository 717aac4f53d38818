import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromLatin1 } from '../base/bytes.js';
import { PdfRef, pdfDict, pdfName } from './objects.js';
import { serialize } from './serialize.js';
import { PdfStream } from './stream.js';
import { PdfString } from './string.js';

const string = (bytes) => new PdfString(fromLatin1(bytes));

test.each([
  [[null, true, -0, 1.5, -2, 1e21], '[null true 0 1.5 -2 1000000000000000000000]'],
  [[1 / 2048, -1e-7, 1e-20, 0.1 + 0.2, 14400.25], '[0.00048828125 -0.0000001 0 0.3 14400.25]'],
  [[pdfName('A B#/(é'), pdfName('Ł'), pdfName(''), 1], '[/A#20B#23#2F#28#E9/#C5#81/ 1]'],
  [[string('a(b\\)'), string('\r\n\xff')], '[(a\\(b\\\\\\))<0D0AFF>]'],
  [pdfDict({ A: new PdfRef(3, 1), B: pdfDict({ C: [] }), D: undefined }), '<</A 3 1 R/B<</C[]>>>>'],
])('serializes case %#', (object, syntax) => {
  expect(serialize(object)).toBe(syntax);
});

test('refuses what PDF cannot hold', () => {
  const loop = [];
  loop.push(loop);
  for (const bad of [loop, ['text'], [undefined], [new PdfStream(pdfDict(), new Uint8Array(0))]])
    expect(() => serialize(bad)).toThrow(expect.objectContaining({ code: 'bad-object' }));
  expect(() => serialize(Number.NaN)).toThrow(expect.objectContaining({ code: 'bad-number' }));
});

test.each([
  ['\x18\x1f \x80\x8d\x93\x95\x9e\xa0\xa1\xe9', '˘˜ •“ﬁŁž€¡é'],
  ['\xfe\xff\x00\x1ben\x00\x1b\x01\x41', 'Ł'],
  ['\xff\xfe\x41\x01', 'Ł'],
  ['\xef\xbb\xbf\xc5\x81', 'Ł'],
])('reads the text in %j', (bytes, text) => {
  expect(string(bytes).toText()).toBe(text);
});

test('the short cut for names writes what escaping them writes', () => {
  const names = fc.string({ unit: fc.constantFrom(...'aazzAZ0099`{@[/:# éŁ'), maxLength: 5 });
  const property = fc.property(names, (name) => {
    expect(`${serialize(pdfName(name))}#20`).toBe(serialize(pdfName(`${name} `)));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('text survives a round trip', () => {
  const texts = fc.string({ unit: 'binary' }).filter((text) => !text.includes('\x1b'));
  fc.assert(
    fc.property(texts, (text) => PdfString.fromText(text).toText() === text),
    { seed: 1, numRuns: 300 },
  );
  expect(PdfString.fromText('a\ud800\x1bb\x1b').toText()).toBe('a\ufffd\ufffdb\ufffd');
});

test.each([
  ["D:20250131103000+01'00'", '2025-01-31T09:30:00.000Z'],
  ["D:202501310400-05'30", '2025-01-31T09:30:00.000Z'],
  ["D:20250131093000Z00'00'", '2025-01-31T09:30:00.000Z'],
  ['2025', '2025-01-01T00:00:00.000Z'],
  ['D:20251399', undefined],
  ['yesterday', undefined],
])('reads the date %s', (text, iso) => {
  expect(string(text).toDate()?.toISOString()).toBe(iso);
});

test('writes dates in UTC, and refuses invalid ones', () => {
  expect(PdfString.fromDate(new Date('2025-01-31T10:30:00.5+01:00')).toText()).toBe('D:20250131093000Z');
  for (const bad of [new Date(Number.NaN), '2025-01-31'])
    expect(() => PdfString.fromDate(bad)).toThrow(expect.objectContaining({ code: 'bad-date' }));
});
