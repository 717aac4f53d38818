// Notes, floats, contents and references in random books. BOOKS=3000 runs a long round.
import fc from 'fast-check';
import {
  type BoxLayout,
  box,
  Composer,
  columns,
  figure,
  footnote,
  heading,
  indexTerm,
  list,
  type PageLayout,
  ref,
  stack,
  table,
  text,
  toc,
} from 'quoin';
import { expect, test } from 'vitest';
import { contentsOf } from './support/books.js';
import { boxesOf } from './support/pages.js';

const SLACK = 0.03;

const size = (most: number) => fc.integer({ min: 1, max: most });
const paragraph = fc.array(
  fc.record({
    words: size(40),
    note: fc.oneof(fc.constant(0), size(12), size(12), size(500)),
    refers: fc.boolean(),
  }),
  { minLength: 1, maxLength: 4 },
);
const block = fc.record({
  kind: fc.constantFrom('text', 'text', 'heading', 'list', 'columns', 'table', 'figure', 'kept'),
  paragraphs: fc.array(paragraph, { minLength: 1, maxLength: 3 }),
  float: fc.constantFrom('none', 'top', 'bottom', 'auto'),
  height: size(120),
  opens: fc.constantFrom('auto', 'page', 'right'),
});
const plan = fc.record({
  blocks: fc.array(block, { minLength: 1, maxLength: 10 }),
  height: fc.integer({ min: 260, max: 600 }),
  footnotes: fc.constantFrom('document', 'chapter', 'page'),
  footnoteStyle: fc.constantFrom('decimal', 'decimal', 'lower-roman'),
  contentsAt: fc.nat(10),
});

/** Text is `w1 w2 …`; `c7` calls the note `n7 x7 x7 …`; `r:` refers to the last line; `f3` is a caption. */
function compose({ blocks, height, footnotes, footnoteStyle, contentsAt }) {
  const made = { words: 0, notes: [] as number[], figures: 0, headings: 0 };
  const prose = (stretches) =>
    text(
      stretches.map(({ words, note, refers }) => {
        const run = Array.from({ length: words }, () => `w${++made.words}`).join(' ');
        const n = note && made.notes.push(note);
        return [
          run,
          refers && [' r:', ref('end')],
          n > 0 && [` c${n}:`, footnote(`n${n}${` x${n}`.repeat(note)}`), indexTerm('t')],
          ' ',
        ];
      }),
    );
  const boxes = blocks.map(({ kind, paragraphs, float, height: tall, opens }) => {
    if (kind === 'heading') return heading(`h${++made.headings}:`, { breakBefore: opens });
    if (kind === 'figure')
      return figure(box({ height: tall, draw() {} }), { caption: `f${++made.figures}`, float });
    const inner = paragraphs.map(prose);
    if (kind === 'table')
      return table({ header: [inner.map(() => 'head')], rows: [inner], columns: inner.map(() => '1fr') });
    return kind === 'list'
      ? list(inner)
      : kind === 'columns'
        ? columns(inner)
        : stack(inner, { keepTogether: kind === 'kept' });
  });
  boxes.splice(contentsAt, 0, toc());
  async function* once() {
    yield* boxes;
  }
  const page = {
    size: [300, height],
    margin: 10,
    header: ({ chapter, opensChapter }) => !opensChapter && chapter,
  } as const;
  const composer = new Composer({
    style: { font: 'Helvetica' },
    page,
    numbering: { footnotes, footnoteStyle },
  });
  return { made, composer: composer.add(once(), text('the end', { id: 'end' })) };
}

const own = (page: PageLayout) => page.boxes.filter(({ repeated }) => !repeated);
const textOf = (page: PageLayout) =>
  own(page)
    .map(({ text }) => text)
    .join('\n');
const all = (text: string, pattern: RegExp) => Array.from(text.matchAll(pattern), ([, found]) => found);
const upTo = (count: number) => Array.from({ length: count }, (_, at) => String(at + 1));

function checkGeometry(page: PageLayout) {
  const { y, height } = page.frame;
  let bottom = y;
  for (const box of own(page) as BoxLayout[]) {
    if (box.height === 0) continue;
    expect(box.y, `${box.type} on page ${page.number}`).toBeGreaterThan(bottom - SLACK);
    bottom = box.y + box.height;
  }
  expect(bottom).toBeLessThan(y + height + SLACK);
}

test('nothing is lost or overlaps, notes start under their calls, and every number is true', {
  timeout: 3_600_000,
}, async () => {
  await fc.assert(
    fc.asyncProperty(plan, async (given) => {
      const { made, composer } = compose(given);
      const pages = await composer.layout();
      const whole = pages.map(textOf).join('\n');
      expect(all(whole, /w(\d+)/g).sort()).toEqual(upTo(made.words).sort());
      expect(made.notes.map((_, at) => all(whole, new RegExp(`x(${at + 1})\\b`, 'g')).length)).toEqual(
        made.notes,
      );
      expect(all(whole, /Figure (\d+)/g)).toEqual(upTo(made.figures));
      expect(all(whole, /\bf(\d+)/g).sort()).toEqual(upTo(made.figures).sort());
      const end = pages.find((page) => textOf(page).includes('the end'));
      for (const label of all(whole, /r:\s*(\d+)/g)) expect(label).toBe(end?.label);
      expect(contentsOf(pages)).toEqual(
        pages.flatMap((page) => boxesOf(page, 'heading').map(({ text }) => [text, page.label])),
      );
      for (const page of pages) {
        const text = textOf(page);
        expect(all(text, /\bn(\d+)/g), `page ${page.number}`).toEqual(all(text, /c(\d+):/g));
        const labels = boxesOf(page, 'label').map(({ text }) => text);
        expect(labels).toEqual(all(text, /c\d+:\s*([\divxl]+)/g));
        if (given.footnotes === 'page' && given.footnoteStyle === 'decimal')
          expect(labels).toEqual(upTo(labels.length));
        checkGeometry(page);
      }
    }),
    { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.BOOKS ?? 40) },
  );
});
