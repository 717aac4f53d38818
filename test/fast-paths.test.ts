// Each short cut gives what the general way gives, and what documents share changes none of them.
import fc from 'fast-check';
import { Composer, cell, loadFont, span } from 'quoin';
import { expect, test } from 'vitest';
import { MemorySink } from '../src/pdf/writer/sink.js';

test('a table that nothing observes is painted as one with all its structure is', async () => {
  const style = fc.record({
    verticalAlign: fc.constantFrom('top', 'middle', 'bottom'),
    textAlign: fc.constantFrom('left', 'center', 'right'),
    background: fc.constantFrom(undefined, 'gold'),
    border: fc.constantFrom(0, 0.5, 2),
    link: fc.oneof({ arbitrary: fc.constant(undefined), weight: 9 }, fc.constant('https://example.com')),
    minHeight: fc.constantFrom(0, 40),
    keepTogether: fc.boolean(),
    keepWithNext: fc.constantFrom(false, false, true),
    rowSpan: fc.constantFrom(1, 1, 1, 1, 1, 1, 1, 1, 2, 3),
  });
  const words = fc
    .array(fc.constantFrom('AVA', 'To', 'office', '12.50', 'Київ', 'a\nb'), { maxLength: 12 })
    .map((list) => list.join(' '));
  const one = fc.tuple(
    fc.oneof(
      words,
      words,
      words.map((typed) => span(typed, { bold: true })),
    ),
    style,
  );
  const rows = fc.array(fc.array(one, { minLength: 3, maxLength: 3 }), { minLength: 1, maxLength: 14 });
  const property = fc.asyncProperty(rows, fc.constantFrom('ltr', 'rtl'), async (data, direction) => {
    const freeFrom = [0, 0, 0];
    const cells = data.map((row, index) =>
      row.flatMap(([content, own], column) => {
        if (freeFrom[column] > index) return [];
        freeFrom[column] = index + own.rowSpan;
        return cell(content, own);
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
  await fc.assert(property, { seed: 11, numRuns: 80 });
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

test('a font object carries nothing of one document into the next', async () => {
  const write = (font, words: string) =>
    new Composer({ date: new Date(0), fonts: { Own: font }, style: { font: 'Own' } }).text(words).toBytes();
  const [used, fresh] = [await loadFont('Source Sans 3'), await loadFont('Source Sans 3')];
  await write(used, 'Quarterly bonus: 9,870');
  expect(Buffer.compare(await write(used, 'Hello'), await write(fresh, 'Hello'))).toBe(0);
});
