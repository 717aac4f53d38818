import { Composer, PdfDocument } from 'quoin';
import { expect, test } from 'vitest';
import { openWithPdfjs } from '../../../test/support/pdfjs.js';
import { helloObjects, latin1, rawPdf } from '../../../test/support/raw-pdf.js';

const tagged = (title: string, lang = 'en') =>
  new Composer({ tagged: true, title, lang, style: { font: 'Helvetica' } })
    .heading(title)
    .text('Visit', { link: 'https://example.com' })
    .pageBreak()
    .table({ rows: [['a', '']] })
    .toDocument();

/** Each page's roles as pdf.js finds them through the parent tree, with `*` for content and `@` for an annotation. */
async function rolesOf(pdf: PdfDocument): Promise<string[]> {
  const opened = await openWithPdfjs(await pdf.toBytes());
  const show = (node) =>
    node.role ? `${node.role}(${node.children.map(show).join(' ')})` : node.type === 'content' ? '*' : '@';
  const numbers = Array.from({ length: opened.numPages }, (_, at) => at + 1);
  const trees = await Promise.all(
    numbers.map(async (number) => (await opened.getPage(number)).getStructTree()),
  );
  return trees.map((tree) => (tree ? show(tree) : ''));
}

const asPart = (roles: string): string => `${roles.replace('Document(', 'Document(Part(')})`;

test('merged documents keep their tags and their language', async () => {
  const alone = await rolesOf(await tagged('One'));
  expect(alone).toEqual([expect.stringMatching(/H1\(\*\).*Link.*@/), expect.stringContaining('TD(*)')]);
  const pdf = await tagged('One');
  pdf.pages.append(await tagged('Zwei', 'de'));
  expect(await rolesOf(pdf)).toEqual([...alone, ...alone.map(asPart)]);
  const parts = pdf.getArray(pdf.get(pdf.get(pdf.catalog, 'StructTreeRoot'), 'K'), 'K');
  expect(pdf.getText(parts.at(-1), 'Lang')).toBe('de');
  expect(pdf.warnings).toEqual([]);
});

test('a page brings its own tags and no others', async () => {
  const source = await tagged('One');
  const pdf = await PdfDocument.create();
  pdf.pages.append(source.pages[1]);
  expect(await rolesOf(pdf)).toEqual([asPart((await rolesOf(source))[1])]);
  expect([...pdf.objects].map(({ object }) => pdf.getName(object, 'S'))).not.toContain('H1');
});

test('roles, classes and IDs keep their meaning, and a cycle ends', async () => {
  const tree =
    '/K 7 0 R/RoleMap<</Cell/TD>>/ClassMap<</Wide<</O/Table/ColSpan 2>>>>/IDTree<</Names[(h)8 0 R]>>';
  const objects = [
    ...helloObjects({ catalog: '/StructTreeRoot 6 0 R' }),
    `<</Type/StructTreeRoot${tree}>>`,
    '<</S/TR/K[8 0 R<</S/Cell/C/Wide/A<</O/Table/Headers[(h)]>>>>7 0 R]>>',
    '<</S/TH/ID(h)>>',
  ];
  const [pdf, other] = await Promise.all([1, 2].map(() => PdfDocument.open(latin1(rawPdf(objects)))));
  pdf.pages.append(other);
  const [header, cell, ...rest] = pdf.getArray(
    pdf.getArray(pdf.get(pdf.objects.lookup(6), 'K'), 'K')[1],
    'K',
  );
  const [wide, own] = pdf.getArray(cell, 'A');
  expect([pdf.getName(cell, 'S'), pdf.getNumber(wide, 'ColSpan'), rest]).toEqual(['TD', 2, []]);
  expect([pdf.getText(header, 'ID'), pdf.getText(pdf.getArray(own, 'Headers')[0])]).toEqual(['h_2', 'h_2']);
});
