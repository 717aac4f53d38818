import { expect, test } from 'vitest';
import { BLACK, parseColor, toColor } from './color.js';

test.each([
  ['RebeccaPurple', 'rgb', [0.4, 0.2, 0.6], 1],
  [' #f03 ', 'rgb', [1, 0, 0.2], 1],
  ['#f033', 'rgb', [1, 0, 0.2], 0.2],
  ['#FF003366', 'rgb', [1, 0, 0.2], 0.4],
  ['rgb(255, 0, 51)', 'rgb', [1, 0, 0.2], 1],
  ['rgba(300, -4, 20%, .5)', 'rgb', [1, 0, 0.2], 0.5],
  ['rgb(255 0 51 / 25%)', 'rgb', [1, 0, 0.2], 0.25],
  ['hsl(270, 50%, 40%)', 'rgb', [0.4, 0.2, 0.6], 1],
  ['hsla(-0.25turn 50% 40% / 0.1)', 'rgb', [0.4, 0.2, 0.6], 0.1],
  ['transparent', 'gray', [0], 0],
  ['cmyk(0%, 100%, 50%, 10%)', 'cmyk', [0, 1, 0.5, 0.1], 1],
  ['device-cmyk(0 1 0.5 0.1)', 'cmyk', [0, 1, 0.5, 0.1], 1],
  ['gray(50%)', 'gray', [0.5], 1],
  ['grey(51, 0.5)', 'gray', [0.2], 0.5],
  [{ gray: 51 }, 'gray', [0.2], 1],
  [{ r: 255, g: 0, b: 51, alpha: 0.5 }, 'rgb', [1, 0, 0.2], 0.5],
  [{ c: 0, m: 100, y: 50, k: 10 }, 'cmyk', [0, 1, 0.5, 0.1], 1],
])('%j', (input, space, components, alpha) => {
  expect(parseColor(input)).toEqual({
    space,
    components: components.map((value) => expect.closeTo(value)),
    alpha,
  });
});

test.each([
  ...['', '#12', '#12345', 'rgb(1, 2)', 'rgb(1, 2, x)', 'rgb(1px, 2, 3)', 'hsl(1em, 2%, 3%)', 'constructor'],
  ...[null, undefined, 7, {}, { r: 1, g: 2 }, { r: 256, g: 0, b: 0 }, { gray: Number.NaN }, { gray: '1' }],
  ...[
    { r: 1, g: 2, b: 3, a: 0.5 },
    { space: 'rgb', components: [1], alpha: 1 },
  ],
])('%j is no colour', (input) => {
  expect(parseColor(input)).toBeUndefined();
});

test('a parsed colour is taken as it is', () => {
  expect(toColor(BLACK)).toBe(BLACK);
});

test('a slip gets a suggestion', () => {
  expect(() => toColor('steelbleu')).toThrow(
    expect.objectContaining({ code: 'bad-color', hint: 'Did you mean "steelblue"?' }),
  );
});
