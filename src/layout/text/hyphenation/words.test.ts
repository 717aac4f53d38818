import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { mockEnv, mockFont } from '../../../../test/support/mock-fonts.js';
import { itemsOf, linesOf, setText, words } from '../../../../test/support/paragraphs.js';
import { settle } from '../../../pdf/base/pending.js';
import { PATTERN_FILES } from './files.js';
import { patternName, patternsNamed } from './patterns.js';

const require = createRequire(import.meta.url);
const everywhere = { breaker: ({ breaks }) => breaks };
/** The text with every break taken. */
const syllables = (content, style = {}, env = mockEnv()) =>
  settle(() =>
    linesOf(setText(content, 999, { hyphenate: {}, lineBreaking: everywhere, ...style }, env)).join(''),
  );

test.each([
  ['de', 'Ge-wicht'],
  ['de-AT', 'Be-richts'],
  ['de', 'Rech-nungs-tei-le'],
  ['de', 'Bru\u0308-der-lich-keit'],
  [undefined, 'hy-phen-ation'],
  ['en', '(Ta-bles),'],
  ['ru', 'сво-бод-ны-ми'],
  ['en', 'con-struc-tor'],
])('in %s: %s', async (lang, expected) => {
  expect(await syllables(expected.replaceAll('-', ''), { lang })).toBe(expected);
});

test.each([
  'https://example.com/documentation/hyphenation?language=english',
  'www.documentation.example',
  'accounts.department@example.com',
  'C:\\Documents\\information',
  'reference1234567890',
  'lineBreakingAlgorithm',
])('%s gains no hyphen', async (text) => {
  expect(await syllables(text)).toBe(text);
});

test('fragment lengths, exceptions and soft hyphens overrule the patterns', async () => {
  const german = (hyphenate) => syllables('Rechnungsteile', { lang: 'de', hyphenate });
  expect(await german({ minBefore: 5, minAfter: 3 })).toBe('Rechnungs-teile');
  expect(await german({ minWord: 15 })).toBe('Rechnungsteile');
  expect(await german({ exceptions: ['rechnungst-eile'] })).toBe('Rechnungst-eile');
  expect(await german({ exceptions: ['Rechnungsteile'] })).toBe('Rechnungsteile');
  expect(await syllables('Rechnungs\u00adteile', { lang: 'de' })).toBe('Rechnungs-teile');
});

test('by default, only justified text with a language is hyphenated', async () => {
  const auto = (style) => syllables('letter', { hyphenate: 'auto', ...style });
  expect(await auto({ lang: 'en', textAlign: 'justify' })).toBe('let-ter');
  expect(await auto({ lang: 'en' })).toBe('letter');
  expect(await auto({ textAlign: 'justify' })).toBe('letter');
  expect(await auto({ lang: 'en', textAlign: 'justify', hyphenate: false })).toBe('letter');
});

test('each span follows its own language', async () => {
  const parts = [words('Gewicht ', { lang: 'de', hyphenate: {} }), words('Gewicht', { hyphenate: false })];
  expect(await syllables(parts)).toBe('Ge-wichtGewicht');
});

test('a hyphen parts a ligature', async () => {
  const env = mockEnv(mockFont({ ligatures: ['ff'] }));
  const fragment = await settle(() => setText('offered', 25, { hyphenate: {} }, env));
  expect(linesOf(fragment)).toEqual(['of-', 'fered']);
  expect(itemsOf(fragment, 'text').map(({ x, width }) => x + width)).toEqual([5, 10, 15, 5, 25]);
});

test('Church Slavonic is hyphenated, with its marks and its old letters', async () => {
  expect(await syllables('премꙋ́дрость', { lang: 'cu' })).toBe('пре-мꙋ́-дрость');
  expect(await syllables('лови́твꙋ', { lang: 'cu' })).toBe('ло-ви́т-вꙋ');
});

test('a language without patterns is reported when hyphens are asked for', async () => {
  const env = mockEnv();
  expect(await syllables('hyphenation', { lang: 'tlh' }, env)).toBe('hyphenation');
  expect(env.warnings.map(({ code }) => code)).toEqual(['no-hyphenation']);
});

test("every language of the package is listed, under each of the package's names", () => {
  const folder = new URL('../../../../node_modules/hyphen/', import.meta.url);
  const files = readdirSync(new URL('patterns', folder)).map((file) => file.replace('.js', ''));
  expect(Object.keys(PATTERN_FILES).sort()).toEqual(files.sort());
  const names = readdirSync(folder).filter((name) => /^[a-z]{2,4}(-[\w-]+)?$/.test(name));
  // Chinese has patterns only in pinyin.
  expect(names.filter((name) => !Object.hasOwn(PATTERN_FILES, patternName(name) ?? ''))).toEqual(['zh']);
});

test.each([
  ['en-us', 'unbelievable achievements notwithstanding every associate remembered extraordinary tables'],
  ['fr', 'anticonstitutionnellement éléphantesque désormais bibliothèque'],
])('%s agrees with the hyphenator of the package', async (name, sample) => {
  const patterns = await settle(() => patternsNamed(name));
  const { hyphenateSync } = require(`hyphen/${name}`);
  for (const word of sample.split(' ')) {
    const points = patterns.points(word).filter((point) => point > 1 && point < word.length - 1);
    const spelled = [...word]
      .map((letter, index) => (points.includes(index) ? `-${letter}` : letter))
      .join('');
    expect(spelled).toBe(hyphenateSync(word, { hyphenChar: '-' }));
  }
});
