import { Composer, loadFont, span } from 'quoin';
import { expect, test } from 'vitest';
import { installed } from './support/font-files.js';

const source = installed('source-sans/VF/SourceSans3VF-Upright.ttf');

async function warningsOf(face, style) {
  const warnings = [];
  await new Composer({ fonts: { Body: { source, ...face } }, onWarning: (one) => warnings.push(one) })
    .text(['a', span('b', { font: 'monospace' })], { font: 'Body', ...style })
    .toBytes();
  return warnings;
}

test.each([
  [{ variations: { wgth: 700 } }, {}],
  [{}, { fontVariations: { wgth: 700 } }],
])('a misspelt axis is one warning: %j %j', async (face, style) => {
  expect(await warningsOf(face, style)).toMatchObject([
    { code: 'unknown-axis', hint: expect.stringContaining('"wght"') },
  ]);
});

test('an axis may be inherited by a face that lacks it', async () => {
  expect(await warningsOf({}, { fontVariations: { wght: 700 } })).toEqual([]);
});

test('loadFont refuses an axis that its font lacks', async () => {
  await expect(loadFont(source, { variations: { wgth: 700 } })).rejects.toMatchObject({
    code: 'unknown-axis',
  });
  expect((await loadFont(source, { variations: { wght: 700 } })).name).toContain('700wght');
});

test.each([[undefined], [null], [7], [[]]])('loadFont(%j) names what is wrong', async (value) => {
  await expect(loadFont(value)).rejects.toMatchObject({ code: 'bad-value' });
});
