import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteBuffer } from './byte-buffer.js';
import { toLatin1 } from './bytes.js';

test('a count of units is written as JavaScript writes the number', () => {
  const units = fc.oneof(
    fc.integer({ min: -2000, max: 2000 }),
    fc.integer({ min: -(2 ** 33), max: 2 ** 33 }),
  );
  const property = fc.property(units, fc.integer({ min: 0, max: 6 }), (count, decimals) => {
    const value = count / 10 ** decimals;
    const out = new ByteBuffer(1).fixed(count, decimals).ascii(' ').number(value, decimals);
    expect(toLatin1(out.view())).toBe(`${value} ${value}`);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('a value on a rounding tie goes one way, however it was summed', () => {
  const written = [1.005, 0.5 + 0.505, 1.015 - 0.01].map((value) =>
    toLatin1(new ByteBuffer().number(value, 2).view()),
  );
  expect(written).toEqual(['1.01', '1.01', '1.01']);
});
