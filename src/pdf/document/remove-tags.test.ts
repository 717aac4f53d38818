import { Composer, footnote, PdfDocument } from 'quoin';
import { expect, test } from 'vitest';
import { openWithPdfjs } from '../../../test/support/pdfjs.js';

const composer = () => new Composer({ tagged: true, style: { font: 'Helvetica' } });

async function without(source: Composer, page: number, options = {}) {
  const pdf = await PdfDocument.open(await source.toBytes());
  pdf.pages.remove(page);
  const bytes = await pdf.toBytes(options);
  const saved = await PdfDocument.open(bytes);
  const root = saved.getDict(saved.catalog, 'StructTreeRoot');
  const show = (node) => {
    if (!saved.get(node, 'S')) return saved.getDict(node)?.has('Obj') ? '@' : '*';
    return `${saved.getName(node, 'S')}(${[saved.get(node, 'K') ?? []].flat().map(show).join(' ')})`;
  };
  return { bytes, saved, root, tree: show([root.get('K')].flat()[0]) };
}

test.each([{}, { optimize: true }, { incremental: true }])(
  'a removed page takes its tags: %j',
  async (options) => {
    const source = composer()
      .heading('Secret', { id: 'secret' })
      .text(['Call', footnote('Note')])
      .pageBreak()
      .text('Back', { link: '#secret' });
    const { bytes, saved, root, tree } = await without(source, 0, options);
    expect(tree).toMatch(/^Document\(P\((Link\(\*\)|\*)\)\)$/);
    expect(root.has('IDTree')).toBe(false);
    expect(saved.getArray(root.get('ParentTree'), 'Nums')).toHaveLength(2);
    expect([...saved.objects].map(({ object }) => saved.getName(object, 'S'))).not.toContain('H1');
    const page = await (await openWithPdfjs(bytes)).getPage(1);
    expect(JSON.stringify(await page.getStructTree())).toContain('"content"');
  },
);

test.each([0, 1])('a split row keeps its cells when page %i goes', async (page) => {
  const { tree } = await without(composer().table({ rows: [['a', 'line\n'.repeat(70)]] }), page);
  expect(tree).toMatch(page === 0 ? /TR\(TD\(\) TD\(\*\)\)/ : /TR\(TD\(\*\) TD\(\*\)\)/);
});
