import fc from 'fast-check';
import { expect, test } from 'vitest';
import { helloObjects, latin1, rawPdf, rawStream } from '../../../test/support/raw-pdf.js';
import { serialize } from '../objects/serialize.js';
import { PdfStream } from '../objects/stream.js';
import { PdfDocument } from './document.js';

const space = fc.constantFrom(' ', ' ', ' ', '\n', '\r\n', '\0');
const sound = [
  '12',
  '-.5',
  '4.',
  'true',
  'null',
  '/A#20b',
  '/Length',
  '5 0 R',
  '(a(b)\\)endobj)',
  '<4a5>',
  '(\xe9)',
];
const flawed = ['--1', 'nan', '%]\n1', '<4x>', '(((a)))'];
const { value } = fc.letrec<{ value: string }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...sound, ...sound, ...flawed),
    fc.tuple(fc.array(tie('value'), { maxLength: 4 }), space).map(([items, gap]) => `[${items.join(gap)}]`),
    fc
      .tuple(fc.array(tie('value'), { maxLength: 4 }), space)
      .map(([items, gap]) => `<<${items.map((item, at) => `/K${at}${gap}${item}`).join('')}>>`),
  ),
}));
const data = fc.constantFrom('', 'abc', 'endstream\nendobj\n', 'x'.repeat(70_000));
const object = fc.oneof(
  value,
  fc.tuple(data, value).map(([bytes, entry]) => rawStream(bytes, `/K ${entry}`)),
  // Object 6 is the number 3.
  fc.constantFrom('abc', 'abcde').map((bytes) => `<</Length 6 0 R>>stream\n${bytes}\nendstream`),
);

/** What the file holds after an edit and a rewrite. `onFault` has every object parsed. */
async function rewritten(bytes: Uint8Array, edited: number, onFault?: () => void) {
  const pdf = await PdfDocument.open(bytes, { onFault });
  pdf.setMetadata({ title: 'Edited' }).getDict(pdf.objects.lookup(edited))?.set('Edited', true);
  const saved = await PdfDocument.open(await pdf.toBytes());
  const objects = [...saved.objects]
    .filter(({ object }) => !/ObjStm|XRef/.test(saved.getName(object, 'Type') ?? ''))
    .map(async ({ ref, object }) =>
      object instanceof PdfStream
        ? [ref, serialize(object.dict), Buffer.from(await object.decode()).toString('latin1')]
        : [ref, serialize(object)],
    );
  expect(saved.warnings.map(({ code }) => code)).not.toContain('xref-rebuilt');
  return Promise.all(objects);
}

test.each(['loose', 'packed'])('copying unread %s objects gives what parsing them gives', (kind) =>
  fc.assert(
    fc.asyncProperty(fc.array(object, { maxLength: 10 }), fc.nat(12), async (objects, edited) => {
      const catalog = `/All[${objects.map((_, at) => `${at + 7} 0 R`).join(' ')}]`;
      let bytes = latin1(rawPdf([...helloObjects({ catalog }), '3', ...objects]));
      if (kind === 'packed') bytes = await (await PdfDocument.open(bytes)).toBytes({ optimize: true });
      expect(await rewritten(bytes, edited)).toEqual(await rewritten(bytes, edited, () => {}));
    }),
    { seed: 5, numRuns: 100 },
  ),
);

test('a rewrite does not parse the objects beside one that changed', async () => {
  const loose = latin1(rawPdf(helloObjects()));
  for (const bytes of [loose, await (await PdfDocument.open(loose)).toBytes({ optimize: true })]) {
    const pdf = await PdfDocument.open(bytes);
    await pdf.setMetadata({ title: 'Edited' }).toBytes();
    const types = [...pdf.objects.list({ loadedOnly: true })].map(({ object }) =>
      pdf.getName(object, 'Type'),
    );
    expect(types).toContain('Catalog');
    expect(types).not.toContain('Font');
  }
});

test('counting unread pages gives the tree that walking them gives', async () => {
  const page = '<</Type/Page/Parent 2 0 R>>';
  const odd = [
    ...[
      '<</Type/Page>>',
      '<</Type/Page/Parent 99 0 R>>',
      '<</Type/Font/Parent 2 0 R>>',
      '<</Type/Page/Parent 2 0 R/A(>>',
    ],
    ...['<</Type/Pages/Parent 2 0 R/Kids[4 0 R]>>', `[${page}]`, rawStream('', '/Type/Page/Parent 2 0 R')],
  ];
  const object = fc.oneof({ arbitrary: fc.constant(page), weight: 3 }, fc.constantFrom(...odd));
  const kids = fc.array(fc.constantFrom(3, 4, 5, 3, 4, 5, 2, 99), { minLength: 1, maxLength: 3 });
  let unread = 0;
  const treeOf = async (bytes: Uint8Array, onFault?: () => void) => {
    const pdf = await PdfDocument.open(bytes, { onFault });
    const { length } = pdf.pages;
    if ([...pdf.objects.list({ loadedOnly: true })].length === 2 && length > 0) unread++;
    const saved = length > 0 ? [...(await PdfDocument.open(await pdf.toBytes())).objects] : [];
    return [length, saved.map(({ object }) => serialize(object instanceof PdfStream ? object.dict : object))];
  };
  await fc.assert(
    fc.asyncProperty(fc.tuple(object, object, object), kids, fc.nat(4), async (objects, numbers, slip) => {
      const root = `<</Type/Pages/Kids[${numbers.map((number) => `${number} 0 R`).join(' ')}]/Count ${numbers.length + (slip === 4 ? 1 : 0)}>>`;
      const bytes = latin1(rawPdf(['<</Type/Catalog/Pages 2 0 R>>', root, ...objects]));
      expect(await treeOf(bytes)).toEqual(await treeOf(bytes, () => {}));
    }),
    { seed: 5, numRuns: 200 },
  );
  expect(unread).toBeGreaterThan(20);
});
