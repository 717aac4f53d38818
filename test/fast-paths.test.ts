// Each short cut gives what the general way gives, and what documents share changes none of them.
import fc from 'fast-check';
import { Composer, cell, span, text } from 'quoin';
import { expect, test } from 'vitest';
import { MemorySink } from '../src/pdf/writer/sink.js';
import { boxesOf } from './support/pages.js';

test('rows of plain paragraphs are laid out as rows of any boxes are', async () => {
  const words = fc
    .array(fc.constantFrom('AVA', 'To', 'office', '12.50', 'Київ', 'a\nb'), { minLength: 1, maxLength: 14 })
    .map((list) => list.join(' '));
  const style = fc.record({
    verticalAlign: fc.constantFrom('top', 'middle', 'bottom'),
    minHeight: fc.constantFrom(0, 40),
    keepTogether: fc.boolean(),
    keepWithNext: fc.boolean(),
  });
  const rows = fc.array(fc.array(fc.tuple(words, style), { minLength: 3, maxLength: 3 }), { maxLength: 14 });
  const property = fc.asyncProperty(rows, fc.integer({ min: 150, max: 400 }), async (data, height) => {
    const lay = async (wrap) => {
      const composer = new Composer({ page: { size: [330, height], margin: 10 } });
      const pages = await composer
        .table({
          rows: data.map((row) => row.map(([content, own]) => cell(wrap(content), own))),
          columns: [70, '1fr', 110],
        })
        .layout();
      const places = (one) =>
        [one, ...boxesOf(one)].flatMap(({ runs }) =>
          runs.map((run) => [run.text, Math.round(run.x * 10), Math.round(run.baseline * 10)]),
        );
      return pages.map((page) =>
        boxesOf(page, 'cell').map((one) => [
          one.x,
          one.y,
          one.width,
          one.height,
          one.first,
          one.last,
          places(one),
        ]),
      );
    };
    expect(await lay((content) => content)).toEqual(await lay((content) => text(span(content))));
  });
  await fc.assert(property, { seed: 11, numRuns: 40 });
});

test('a table that nothing observes is painted as one with all its structure is', async () => {
  const style = fc.record({
    verticalAlign: fc.constantFrom('top', 'middle', 'bottom'),
    textAlign: fc.constantFrom('left', 'center', 'right'),
    background: fc.constantFrom(undefined, 'gold'),
    border: fc.constantFrom(0, 0.5, 2),
    link: fc.constantFrom(undefined, undefined, 'https://example.com'),
    rowSpan: fc.constantFrom(1, 1, 1, 2, 3),
  });
  const one = fc.tuple(fc.integer({ min: 0, max: 12 }), style);
  const rows = fc.array(fc.array(one, { minLength: 3, maxLength: 3 }), { minLength: 1, maxLength: 14 });
  const property = fc.asyncProperty(rows, fc.constantFrom('ltr', 'rtl'), async (data, direction) => {
    const freeFrom = [0, 0, 0];
    const cells = data.map((row, index) =>
      row.flatMap(([count, own], column) => {
        if (freeFrom[column] > index) return [];
        freeFrom[column] = index + own.rowSpan;
        return cell('To AVA '.repeat(count).trim(), own);
      }),
    );
    const composer = new Composer({
      date: new Date(0),
      page: { size: [330, 200], margin: 10 },
      style: { direction },
    });
    composer.table({ rows: cells, columns: [{ header: 'A', width: 70 }, '1fr', 110] });
    const observed = new MemorySink();
    await composer.inspect(observed, () => ({}));
    expect(Buffer.compare(await composer.toBytes(), observed.bytes())).toBe(0);
  });
  await fc.assert(property, { seed: 11, numRuns: 40 });
});

test('documents that are made at the same time equal those made alone', async () => {
  const make = (seed: number) => {
    const composer = new Composer({
      date: new Date(0),
      lang: ['en', 'de'][seed % 2],
      style: { fontSize: 9 + (seed % 3) },
      page: { footer: ({ page, pages }) => `${page}/${pages}` },
    });
    composer.style('tableCell', { color: ['red', 'navy'][seed % 2] });
    const rows = Array.from({ length: 90 }, (_, row) => [
      `${seed} ${row}`,
      ['office', 'Київ', 'Αθήνα'][seed % 3].repeat(1 + (row % 4)),
    ]);
    return composer
      .heading(`Document ${seed}`)
      .loremIpsum({ textAlign: 'justify' })
      .table({ rows })
      .toBytes();
  };
  const seeds = [0, 1, 2, 3, 4, 5];
  const together = await Promise.all(seeds.map(make));
  for (const seed of seeds.reverse()) expect(Buffer.compare(await make(seed), together[seed])).toBe(0);
});
