import type { ValueType } from '../../pdf/options/parse.js';
import { arrayOf, choice, either, mapped } from '../../pdf/options/values.js';
import { positivePoints } from '../style/lengths.js';

const mm = (width: number, height: number): readonly [number, number] => [
  (width * 72) / 25.4,
  (height * 72) / 25.4,
];
const inches = (width: number, height: number): readonly [number, number] => [width * 72, height * 72];

export const PAGE_SIZES = {
  A0: mm(841, 1189),
  A1: mm(594, 841),
  A2: mm(420, 594),
  A3: mm(297, 420),
  A4: mm(210, 297),
  A5: mm(148, 210),
  A6: mm(105, 148),
  A7: mm(74, 105),
  B3: mm(353, 500),
  B4: mm(250, 353),
  B5: mm(176, 250),
  B6: mm(125, 176),
  C4: mm(229, 324),
  C5: mm(162, 229),
  C6: mm(114, 162),
  DL: mm(110, 220),
  Letter: inches(8.5, 11),
  Legal: inches(8.5, 14),
  Tabloid: inches(11, 17),
  Executive: inches(7.25, 10.5),
};

/** A paper size by name, such as `'A4'`. */
export type PageSizeName = keyof typeof PAGE_SIZES;

const names = Object.keys(PAGE_SIZES) as PageSizeName[];

const named: ValueType<readonly number[]> = {
  ...choice(...names),
  expected: "a name such as 'A4' or 'Letter'",
  parse(value) {
    const name = names.find((known) => known.toLowerCase() === String(value).toLowerCase());
    return name && PAGE_SIZES[name];
  },
};

const side = either(
  positivePoints,
  mapped(choice('auto'), () => Number.POSITIVE_INFINITY),
);

/** Width and height in points; a height of `'auto'` is `Infinity`. */
export const pageSize: ValueType<readonly number[]> = either(named, {
  ...mapped(arrayOf(side, 2, 2), (size) => (Number.isFinite(size[0]) ? size : undefined)),
  expected: "[width, height] as lengths above 0, where the height may be 'auto'",
});
