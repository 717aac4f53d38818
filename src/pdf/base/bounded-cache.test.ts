import { expect, test } from 'vitest';
import { BoundedCache } from './bounded-cache.js';

test('it keeps what is in use and drops the rest', () => {
  const cache = new BoundedCache(4);
  const made = [];
  const get = (key) => cache.get(key, () => made.push(key));
  get('once');
  for (let i = 0; i < 20; i++) for (const key of ['often', i]) get(key);
  get('once');
  expect(made.filter((key) => typeof key === 'string')).toEqual(['once', 'often', 'once']);
});
