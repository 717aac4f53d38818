import fc from 'fast-check';
import { Composer } from 'quoin';
import { expect, test, vi } from 'vitest';

const hotLoop = vi.hoisted(() => ({ on: true, glyphs: 0 }));
vi.mock('./cluster-codes.js', async (original) => {
  const module = await original<typeof import('./cluster-codes.js')>();
  const plainCode: typeof module.plainCode = (...args) => {
    const code = hotLoop.on ? module.plainCode(...args) : 0;
    if (code !== 0) hotLoop.glyphs++;
    return code;
  };
  return { ...module, plainCode };
});

test('the hot loop writes what showing cluster by cluster writes', async () => {
  const text = fc.string({
    unit: fc.constantFrom(...'AVTo fi(\\).é\u0301Жα東\u00a0\u2003\u200b'),
    maxLength: 60,
  });
  const style = fc.record({
    font: fc.constantFrom(undefined, 'Times'),
    letterSpacing: fc.constantFrom(0, 0.37),
    wordSpacing: fc.constantFrom(0, 1.3),
    textAlign: fc.constantFrom('start', 'justify'),
  });
  const property = fc.asyncProperty(fc.array(fc.tuple(text, style), { maxLength: 4 }), async (paragraphs) => {
    const write = (on: boolean) => {
      hotLoop.on = on;
      const composer = new Composer({ date: new Date(0), page: { size: [120, 400], margin: 10 } });
      for (const [typed, own] of paragraphs) composer.text(typed, own);
      return composer.toBytes();
    };
    expect(Buffer.compare(await write(true), await write(false))).toBe(0);
  });
  await fc.assert(property, { seed: 5, numRuns: 80 });
  expect(hotLoop.glyphs).toBeGreaterThan(100);
});
