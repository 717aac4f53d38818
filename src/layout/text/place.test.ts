import { describe, expect, test, vi } from 'vitest';
import { mockEnv } from '../../../test/support/mock-fonts.js';
import { itemsOf, linesOf, picture, setText, styled, words } from '../../../test/support/paragraphs.js';
import { BLACK } from '../../pdf/canvas/color.js';
import type { Rect } from '../fragment.js';
import { mark } from '../marks.js';
import { type LayoutBox, refuse, soleSpace } from '../protocol.js';
import type { Inline, InlineSpan } from './inline.js';
import { Paragraph } from './paragraph.js';

const area = ({ x, y, width, height }: Rect) => [x, y, width, height];
const span = (changes: Partial<InlineSpan>): InlineSpan => ({
  parent: undefined,
  element: undefined,
  link: undefined,
  background: undefined,
  ...changes,
});
const inline = (box: LayoutBox): Inline => ({
  kind: 'box',
  box,
  align: 'baseline',
  style: styled(),
  span: undefined,
});

describe('line height', () => {
  test('leading is shared above and below', () => {
    expect(setText('a', 50, { lineHeight: { value: 16, unit: 'pt' } })).toMatchObject({
      height: 16,
      baseline: 11,
    });
  });

  test('larger text grows only its own line', () => {
    const fragment = setText([words('a'), words('B', { fontSize: 20 }), words('\nc')], 50);
    expect(itemsOf(fragment, 'text').map(({ y }) => y)).toEqual([16, 16, 28]);
  });

  test('scripts are smaller, off the baseline, and grow no line', () => {
    const fragment = setText(
      [words('x'), words('2', { script: 'super' }), words('i', { script: 'sub' })],
      50,
    );
    expect(itemsOf(fragment, 'text').map(({ y, size }) => [y, Math.round(size)])).toEqual([
      [8, 10],
      [4.5, 7],
      [9.5, 7],
    ]);
    expect(fragment.height).toBe(10);
  });
});

describe('spans', () => {
  test('rules follow the metrics and stop where the line does', () => {
    const graphics = itemsOf(setText('ab cd', 15, { underline: true, strikethrough: true }), 'graphic');
    expect(graphics.slice(0, 2).map(area)).toEqual([
      [0, 8.75, 10, 0.5],
      [0, 4.75, 10, 0.5],
    ]);
    expect(graphics.map(({ decoration }) => decoration)).toEqual([true, true, true, true]);
  });

  test('a link has a piece on each line, with its background, text and mark inside', () => {
    const link = span({ link: '#terms', background: BLACK, element: { type: 'span', role: 'Link' } });
    const fragment = setText([words('a '), words('bb cccc dd', {}, link), words(' e')], 20);
    const pieces = itemsOf(fragment, 'child').map((child) => child.fragment);
    expect(pieces.map(({ piece }) => [piece?.first, piece?.last])).toEqual([
      [true, false],
      [false, false],
      [false, true],
    ]);
    expect(pieces[0].items.map(({ kind }) => kind)).toEqual(['graphic', 'text', 'mark']);
    const marks = itemsOf(fragment, 'mark');
    expect(marks.map(area)).toEqual([
      [10, 0, 10, 10],
      [0, 10, 20, 10],
      [0, 20, 10, 10],
    ]);
    const page = { link: vi.fn() };
    marks[0].commit(marks[0], page as never);
    expect(page.link).toHaveBeenCalledWith('#terms', marks[0]);
  });

  test('a background keeps to its own text in a taller line', () => {
    const fragment = setText([words('A', { fontSize: 20 }), words('b', {}, span({ background: BLACK }))], 50);
    expect(itemsOf(fragment, 'graphic').map(area)).toEqual([[10, 8, 5, 10]]);
  });

  test('nested spans nest their pieces', () => {
    const outer = span({ element: { type: 'outer', role: 'Span' } });
    const inner = span({ parent: outer, element: { type: 'inner', role: 'Span' } });
    const fragment = setText([words('a', {}, outer), words('b', {}, inner), words('c', {}, outer)], 50);
    expect(fragment.items).toHaveLength(1);
    expect(itemsOf(fragment, 'child').map((child) => [child.x, ...linesOf(child.fragment)])).toEqual([
      [0, 'abc'],
      [5, 'b'],
    ]);
  });

  test('a mark stays with the text before it', () => {
    const here: Inline = { kind: 'mark', mark: mark(() => {}), style: styled(), span: undefined };
    const marks = itemsOf(setText([here, words('aa '), here, words('bb'), here], 10), 'mark');
    expect(marks.map(({ x, y }) => [x, y])).toEqual([
      [0, 0],
      [10, 0],
      [10, 10],
    ]);
    expect(itemsOf(setText([here], 10), 'mark')).toHaveLength(1);
  });
});

describe('inline boxes', () => {
  test.each([
    ['baseline', 0, 30, 32],
    ['top', 0, 8, 30],
    ['bottom', 0, 28, 30],
    ['middle', 0, 17.5, 30],
  ] as const)('aligned at the %s', (align, y, baseline, height) => {
    const fragment = setText([words('a'), picture(20, 30, align), words('b')], 50);
    expect(fragment).toMatchObject({ baseline, height, items: [{ x: 0 }, { x: 5, y }, { x: 25 }] });
  });

  test('a box with text sits on its own baseline', () => {
    const fragment = setText([words('a'), inline(new Paragraph('b', styled()))], 50);
    expect([linesOf(fragment), fragment.height]).toEqual([['ab'], 10]);
  });

  test('a picture shrinks to the line, and to the region only at its top', () => {
    expect(setText([picture(100, 100)], 50).height).toBe(52);
    expect(setText([picture(100, 100)], soleSpace(50, 22)).height).toBe(22);
    expect(() => setText([picture(100, 100)], { ...soleSpace(50, 22), atTop: false })).toThrow(
      'does not fit',
    );
  });

  test('a box that refuses is the cause', () => {
    const wide: LayoutBox = {
      intrinsicWidths: () => ({ min: 90, max: 90 }),
      layout: (space) => refuse(() => 'wide', { width: 90, height: 5 }, space),
    };
    const fit = new Paragraph([words('a '), inline(wide)], styled()).layout(
      soleSpace(50),
      undefined,
      mockEnv(),
    );
    expect(fit.kind === 'none' && [fit.why.needed.width, fit.why.cause?.box()]).toEqual([90, 'wide']);
  });
});

describe('leaders', () => {
  const dots: Inline = { kind: 'leader', text: '.', style: styled(), span: undefined };

  test('dots fill the line as an artifact, on one grid', () => {
    const fragment = setText(
      [words('a'), dots, words('1\n'), words('bb', { fontSize: 7 }), dots, words('22')],
      52,
    );
    expect(linesOf(fragment)).toEqual(['a.......1', 'bb......22']);
    expect(itemsOf(fragment, 'text').map(({ x }) => x)).toEqual([0, 10, 47, 0, 10, 42]);
    expect(itemsOf(fragment, 'child')[0].fragment.piece?.element.role).toBe('Artifact');
  });

  test('several share what is spare', () => {
    const fragment = setText([words('a'), dots, words('b'), dots, words('c')], 105);
    expect(fragment.items.filter(({ kind }) => kind === 'text').map(({ x }) => x)).toEqual([0, 50, 100]);
  });

  test('a page number never wraps alone', () => {
    expect(linesOf(setText([words('aaaa bbbb'), dots, words('12')], 50))).toEqual(['aaaa', 'bbbb..12']);
  });
});
