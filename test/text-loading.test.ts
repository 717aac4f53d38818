import { Composer } from 'quoin';
import { expect, test, vi } from 'vitest';
import { platform } from '#platform';

const loaded = vi.hoisted((): string[] => []);
vi.mock('bidi-js', (original) => loaded.push('bidi-js') && original());
vi.mock('linebreak', (original) => loaded.push('linebreak') && original());

test('Latin text loads no bidi data, no segmenter and only its own patterns', async () => {
  const segmenter = vi.spyOn(Intl, 'Segmenter');
  const required = vi.spyOn(platform, 'requireInstalled');
  const typed = '“Señor Ångström’s” extraordinary accomplishments — 1,250 € of them… '.repeat(9);
  await new Composer({ lang: 'en' }).text(typed, { textAlign: 'justify', width: 50 }).toBytes();
  expect([loaded, segmenter.mock.calls]).toEqual([[], []]);
  expect(required.mock.calls).toEqual([['hyphen/patterns/en-us.js']]);

  await new Composer().text('שלום עולם').toBytes();
  expect(loaded).toEqual(['bidi-js', 'linebreak']);
});
