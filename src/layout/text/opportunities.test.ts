import fc from 'fast-check';
import { expect, test } from 'vitest';
import { settle } from '../../pdf/base/pending.js';
import { allOpportunities, commonOpportunities } from './opportunities.js';

const common = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)).filter((one) =>
  commonOpportunities(one),
);

test('the table has printable ASCII and European text, and declines the rest', () => {
  expect(common.join('')).toContain(
    String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index)),
  );
  expect(commonOpportunities('„Łódź“ — Αθήνα, Київ… 5 €')).toBeDefined();
  expect(commonOpportunities('東京')).toBeUndefined();
});

test('each character of the table breaks as the library says', async () => {
  await settle(() => allOpportunities(''));
  const sample = (one: string) => [...'a1 (-$)'].map((other) => other + one + other).join('');
  const wrong = common
    .map(sample)
    .filter((text) => `${commonOpportunities(text)}` !== `${allOpportunities(text)}`);
  expect(wrong).toEqual([]);
});

test('the table agrees with the library on any mixture of its classes', async () => {
  await settle(() => allOpportunities(''));
  const unit = fc.constantFrom(...'aя11   \n\u00a0(})!,./$%-–|\u00ad—…"“”\ufffc');
  const agrees = (text: string) => `${commonOpportunities(text)}` === `${allOpportunities(text)}`;
  fc.assert(fc.property(fc.string({ unit, maxLength: 30, size: 'max' }), agrees), {
    seed: 14,
    numRuns: 20_000,
  });
});
