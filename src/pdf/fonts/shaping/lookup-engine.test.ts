import { expect, test } from 'vitest';
import { fontPaths, openFont } from '../../../../test/support/font-files.js';
import { lookupEngine } from './lookup-engine.js';

test('with no engine, characters are looked up one by one, and what needs shaping is refused', () => {
  const { face } = openFont(fontPaths.sourceSans);
  const font = lookupEngine(new Error('no such file')).open(face);
  const f = { id: face.glyphOf(0x66), xAdvance: face.advanceUnits(face.glyphOf(0x66)) };
  expect(font.shape('ff', {})).toMatchObject([
    { ...f, cluster: 0 },
    { ...f, cluster: 1 },
  ]);
  for (const text of ['سلام', 'की']) expect(() => font.shape(text, {})).toThrow(/HarfBuzz.*no such file/);
});
