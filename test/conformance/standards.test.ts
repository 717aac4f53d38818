import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as quoin from 'quoin';
import { describe, expect, test } from 'vitest';
import { examples } from '../../examples/shared/catalogue.js';
import { RandomTree } from '../support/random-trees.js';
import { corpus, projectRoot } from '../support/tools.js';
import { veraPdfFaults } from '../support/verapdf.js';

const {
  Composer,
  cell,
  chart,
  endnote,
  endnotes,
  field,
  figure,
  footnote,
  image,
  index,
  indexTerm,
  list,
  markdown,
  qrCode,
  ref,
  span,
  stack,
  table,
  text,
} = quoin;

/** veraPDF's flavours, and the standards that a file is made in for each. */
const FLAVOURS = {
  '2b': ['pdf/a-2b'],
  '2u': ['pdf/a-2u'],
  '2a': ['pdf/a-2a'],
  '3b': ['pdf/a-3b'],
  '3u': ['pdf/a-3u'],
  '3a': ['pdf/a-3a', 'pdf/ua-1'],
  ua1: ['pdf/ua-1'],
  '4': ['pdf/a-4'],
  '4f': ['pdf/a-4f', 'pdf/ua-2'],
  ua2: ['pdf/ua-2'],
};
/** The only reasons for which an example may be unable to carry a standard. */
const EXCUSES = ['attachment', 'script', 'action'];
const RANDOM_DOCUMENTS = Number(process.env.TREES ?? 8);

const MARKDOWN =
  '## Notes\n\n> Quoted\n\n```\ncode\n```\n\n- [x] done\n\n`code` and [a link](https://example.com)[^1]\n\n[^1]: Note\n\n|a|b|\n|-|-|\n|1|2|\n\n---';

/** Random boxes, and after them every kind that the random trees lack. */
function randomDocument(seed: number) {
  const tree = new RandomTree(Math.imul(seed, 2654435761), true);
  const png = corpus('images', 'pngsuite', tree.pick('basn6a08.png', 'basn3p04.png', 'basn0g16.png'));
  const header = text(span('Site', { link: 'https://example.com' }));
  const page = {
    size: [420, 420],
    watermark: 'DRAFT',
    header,
    footer: ({ page, pages }) => `${page}/${pages}`,
  } as const;
  const rows = Array.from({ length: 20 }, (_, row) => ({
    group: row >> 3,
    name: row === 6 ? cell('s', { rowSpan: 5 }) : 'x',
    row,
  }));
  return new Composer({ title: 'Random', lang: 'en', page })
    .heading('First', { id: 'first' })
    .toc()
    .add(tree.boxes(348))
    .text([
      span('link '.repeat(30), { link: '#first' }),
      footnote('Note'),
      endnote('End'),
      indexTerm('term'),
      span('oui', { lang: 'fr' }),
      ref('first'),
    ])
    .text([stack(['inline', list(['list'])]), ' after'], { link: 'https://example.com', opacity: 0.5 })
    .list(['a', list(['b'], { marker: '–' })], { marker: 'none' })
    .text(['Name ', field('name', { value: 'Győr' }), field('agreed', { type: 'checkbox', value: true })])
    .add(
      field('colour', { type: 'radio', options: ['red', 'blue'] }),
      field('size', { type: 'combo', options: ['S', 'M'] }),
    )
    .table({
      rows,
      columns: [
        { header: 'Name', value: 'name' },
        { header: 'Row', value: 'row', total: 'sum' },
      ],
      footer: [['f', 'g']],
      groupBy: 'group',
      carryForward: true,
    })
    .add(
      figure(image(png), { caption: 'A picture' }),
      figure(table({ header: [['Empty']], rows: [] }), { caption: 'A table' }),
    )
    .add(
      image(corpus('images', 'svg', 'logo-pdfjs.svg'), { width: 40, alt: 'A logo' }),
      qrCode('code'),
      markdown(MARKDOWN),
    )
    .add(chart({ type: 'bar', labels: ['a'], series: [{ name: 'b', values: [1] }] }), endnotes(), index());
}

async function makeAll(standard) {
  const files: Record<string, Uint8Array> = {};
  for (const { name, compose } of examples) {
    try {
      files[name] = await (await compose()).configure({ standard }).toBytes();
    } catch (error) {
      if (
        !(error instanceof quoin.ConformanceError) ||
        !error.violations.every(({ code }) => EXCUSES.includes(code))
      )
        throw new Error(`${name}: ${error}`);
    }
  }
  for (let seed = 1; seed <= RANDOM_DOCUMENTS; seed++)
    files[`random-${seed}`] = await randomDocument(seed).configure({ standard }).toBytes();
  return files;
}

describe('veraPDF', () => {
  test.each(Object.entries(FLAVOURS))(
    'passes the examples and random documents as %s, and fails a broken file',
    async (flavour, standard) => {
      const files = await makeAll(standard);
      const broken = Buffer.from(files['random-1']);
      broken.write(
        '  ',
        broken.lastIndexOf(flavour.startsWith('ua') ? '</pdfuaid:part>' : '</pdfaid:part>') - 1,
        1,
      );
      const { broken: brokenRules, ...faults } = await veraPdfFaults(flavour, { ...files, broken });
      expect(faults).toEqual({});
      expect(brokenRules).toBeDefined();
    },
  );

  test.each([
    ['ua1', 'pdf/a-2a', 'pdf/ua-1'],
    ['ua2', 'pdf/a-4', 'pdf/ua-2'],
  ])('passes %s in a file that is also %s', async (flavour, ...standard) => {
    expect(
      await veraPdfFaults(flavour, { both: await randomDocument(1).configure({ standard }).toBytes() }),
    ).toEqual({});
  });

  test('passes CMYK beside RGB under a CMYK output intent', async () => {
    const profile = readFileSync(
      join(projectRoot, 'node_modules/pdfjs-dist/iccs/CGATS001Compat-v2-micro.icc'),
    );
    // This profile describes an input device; as a printer's, it serves the test.
    profile.write('prtr', 12);
    const bytes = await new Composer({
      standard: 'pdf/a-2b',
      outputIntent: { profile, name: 'CGATS TR 001' },
    })
      .text('Ink', { color: { c: 0, m: 100, y: 0, k: 0 }, background: 'rgb(255 0 0 / 50%)' })
      .image(corpus('images', 'jpeg', 'cmyk-adobe.jpg'), { width: 50 })
      .image(corpus('images', 'pngsuite', 'basn6a08.png'))
      .box({
        height: 20,
        draw: ({ canvas }) =>
          canvas
            .fillColor(canvas.linearGradient(0, 0, 99, 0, ['red', 'rgb(0 0 255 / 20%)']))
            .rect(0, 0, 99, 20)
            .fill(),
      })
      .toBytes();
    expect(await veraPdfFaults('2b', { bytes })).toEqual({});
  });
});
