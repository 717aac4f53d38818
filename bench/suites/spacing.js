// The book, justified and hyphenated in a 200 pt measure, by each line breaking algorithm. Word
// spacing is given as a share of the font's own space, over all lines but a paragraph's last.
import { Composer, text } from '../../dist/index.js';
import { documents } from '../data.js';
import { FONT } from '../harness.js';

const MEASURE = 200;
/** A line is very loose when its spaces are more than twice their natural width. */
const VERY_LOOSE = 2;

export const needsBook = true;

const compose = (width, style) =>
  new Composer({
    lang: 'en',
    fonts: { Body: FONT },
    style: { font: 'Body', fontSize: 10, ...style },
    page: { size: [width, 800], margin: 0 },
  });

const paragraphsOf = async (composer) => (await composer.layout()).flatMap(({ boxes }) => boxes);

async function naturalWidths(lines) {
  const boxes = await paragraphsOf(compose(2 * MEASURE).add(lines.map((line) => text(line))));
  return boxes.map(({ runs }) => runs.reduce((sum, { width }) => sum + width, 0));
}

const spacing = (lineBreaking) => async () => {
  const [{ paragraphs }] = documents('book', 1);
  const composer = compose(MEASURE, { textAlign: 'justify', lineBreaking }).add(
    paragraphs.map((one) => text(one)),
  );
  const lines = (await paragraphsOf(composer))
    .flatMap((box) => box.text.split('\n').slice(0, box.last ? -1 : undefined))
    .filter((line) => line.includes(' '));
  const [spaced, joined, ...widths] = await naturalWidths(['n n', 'nn', ...lines]);
  const shares = lines.map(
    (line, index) => 1 + (MEASURE - widths[index]) / (line.split(' ').length - 1) / (spaced - joined),
  );
  const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
  const average = mean(shares);
  return {
    lines: lines.length,
    'mean space, %': 100 * average,
    'standard deviation, %': 100 * Math.sqrt(mean(shares.map((share) => (share - average) ** 2))),
    'very loose lines': shares.filter((share) => share > VERY_LOOSE).length,
    'ending in a hyphen': lines.filter((line) => line.endsWith('-')).length,
  };
};

export const cases = { 'first-fit': spacing('first-fit'), 'knuth-plass': spacing('knuth-plass') };
