// The four laws of the layout protocol, on random trees of every box type. TREES=10000 runs a long round.
import { type BoxLayout, Composer, columns, defineBox, list, type PageLayout, stack, table } from 'quoin';
import { describe, expect, test } from 'vitest';
import { boxesOf, ruled } from './support/pages.js';
import { RandomTree } from './support/random-trees.js';

const TREES = Number(process.env.TREES ?? 150);
const FIRST_SEED = Number(process.env.SEED ?? 1);
const SLACK = 0.03;

function compose(seed: number) {
  const tree = new RandomTree(Math.imul(seed, 2654435761));
  const [width, height] = [200 + tree.int(400), 220 + tree.int(500)];
  const composer = new Composer({
    style: { font: 'Helvetica' },
    page: {
      size: [width, height],
      margin: 10,
      footer: tree.chance(30) ? ({ page, pages }) => `${page}/${pages}` : undefined,
    },
  });
  return { tree, composer: composer.add(tree.boxes(width - 20)) };
}

/** Each word once; and in order, but for flows that run side by side. */
function checkWords(tree: RandomTree, pages: PageLayout[]) {
  const shown = (box: BoxLayout): string[] =>
    box.repeated ? [] : [...box.runs.flatMap((run) => [...run.text]), ...box.children.flatMap(shown)];
  const words = pages.flatMap((page) => page.boxes.flatMap(shown)).filter((word) => tree.words.has(word));
  expect([...words].sort().join('')).toBe([...tree.words.keys()].join(''));
  const latestOwn = new Map<number, string>();
  const latestWithin = new Map<number, string>();
  for (const word of words) {
    const flows = tree.words.get(word) as number[];
    const own = flows[flows.length - 1];
    const early =
      (latestWithin.get(own) ?? '') > word || flows.some((flow) => (latestOwn.get(flow) ?? '') > word);
    if (early) expect.fail(`Word ${word.charCodeAt(0) - 0x4e00} is out of order.`);
    latestOwn.set(own, word);
    for (const flow of flows) if (word > (latestWithin.get(flow) ?? '')) latestWithin.set(flow, word);
  }
}

/** Nothing leaves the frame, and no ink lies on other ink. */
function checkGeometry(page: PageLayout) {
  const body = page.boxes.filter((box) => box.type !== 'footer').flatMap((box) => [box, ...boxesOf(box)]);
  const ink = body.flatMap((box) => [
    ...box.runs
      .filter((run) => run.text.trim())
      .map((run) => ({
        x: run.x,
        y: run.baseline - 0.7 * run.fontSize,
        width: run.width,
        height: 0.8 * run.fontSize,
      })),
    ...(['image', 'box', 'ladder'].includes(box.type) ? [box] : []),
  ]);
  const { frame } = page;
  for (const { x, y, width, height } of [...body, ...ink]) {
    const inside =
      x >= frame.x - SLACK &&
      y >= frame.y - SLACK &&
      x + width <= frame.x + frame.width + SLACK &&
      y + height <= frame.y + frame.height + SLACK;
    if (!inside)
      expect.fail(`${JSON.stringify({ x, y, width, height })} leaves the frame of page ${page.number}.`);
  }
  ink.forEach((a, index) => {
    const hit = ink.find(
      (b, other) =>
        other > index &&
        Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > SLACK &&
        Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > SLACK,
    );
    if (hit) expect.fail(`Two things overlap at ${hit.x}, ${hit.y} on page ${page.number}.`);
  });
}

describe('random trees', () => {
  test('layout ends, shows each word once and in order, and keeps things apart and inside the frame', {
    timeout: 3_600_000,
  }, async () => {
    const faults: string[] = [];
    for (let seed = FIRST_SEED; seed < FIRST_SEED + TREES; seed++) {
      const { tree, composer } = compose(seed);
      try {
        const pages = await composer.layout();
        checkWords(tree, pages);
        pages.forEach(checkGeometry);
      } catch (error) {
        faults.push(`SEED=${seed}: ${(error as Error).message.slice(0, 300)}`);
      }
    }
    expect(faults).toEqual([]);
  });

  test('the same inputs give the same result', async () => {
    for (let seed = 1; seed <= 20; seed++) {
      const { composer } = compose(seed);
      expect(await composer.layout()).toEqual(await composer.layout());
    }
  });
});

describe('the work for a page does not depend on what remains', () => {
  let calls = 0;
  const counted = defineBox('counted', {
    layout() {
      calls++;
      return { height: 10 };
    },
  });
  const containers = {
    stack: (boxes) => stack(boxes, { padding: 1, keepTogether: true }),
    list: (boxes) => list(boxes),
    columns: (boxes) => columns(boxes),
    table: (boxes) => table({ rows: boxes.map((box) => [box]), columns: ['1fr'] }),
    cell: (boxes) => table({ rows: [[boxes]], columns: ['1fr'] }),
  };
  test.each(Object.entries(containers))('%s', async (_, contain) => {
    const workOnThreePages = async (count: number) => {
      calls = 0;
      const seen: number[] = [];
      await ruled(20, { onProgress: () => seen.push(calls) })
        .add(contain(Array(count).fill(counted())))
        .toBytes();
      return seen[2];
    };
    await workOnThreePages(1);
    const few = await workOnThreePages(300);
    expect(few).toBeGreaterThan(50);
    expect(await workOnThreePages(3000)).toBe(few);
  });
});
