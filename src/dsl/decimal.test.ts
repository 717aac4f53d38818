import { expect, test } from 'vitest';
import { Decimal } from './decimal.js';

const d = (value) => Decimal.from(value);

test.each([
  [1.005, '1.01'],
  [-1.005, '-1.01'],
  ['2.674999', '2.67'],
  ['-0.004', '0.00'],
  [1.1 * 3, '3.30'],
  ['1e3', '1000.00'],
  [12345678901234567890n, '12345678901234567890.00'],
])('%s rounds to %s', (value, rounded) => {
  expect(`${d(value).round(2)}`).toBe(rounded);
});

test('arithmetic is exact, and a quotient is rounded once', () => {
  expect(`${d(0.1).plus(d(0.2))}`).toBe('0.3');
  expect(`${d('19.99').times(d('-0.5'))}`).toBe('-9.995');
  expect(`${d(2).dividedBy(d('-0.3'), 2)}`).toBe('-6.67');
  expect(`${d('100.500').trimmed()}`).toBe('100.5');
});

test.each([Number.NaN, '1,5', '', true, null])('%s is no decimal', (value) => {
  expect(d(value)).toBeUndefined();
});
