import { expect, test } from 'vitest';
import { settle } from '../../src/pdf/base/pending.js';
import { FontLibrary } from '../../src/pdf/fonts/library.js';
import { fontPaths } from '../support/font-files.js';
import { fontProof } from '../support/font-proof.js';
import { mupdfText, popplerText, qpdfCheck, run, withPdfFile } from '../support/tools.js';

const library = new FontLibrary({
  fonts: { Liberation: fontPaths.liberation, CFF: fontPaths.sourceSansCff },
});

test.each([
  [undefined, /[A-Z]{6}\+SourceSans3-Regular +CID TrueType +Identity-H +yes yes yes/],
  ['Liberation', /[A-Z]{6}\+LiberationSans +CID TrueType +Identity-H +yes yes yes/],
  ['CFF', /[A-Z]{6}\+SourceSans3-Regular +CID Type 0C +Identity-H +yes yes yes/],
  ['Helvetica', /Helvetica +Type 1 +WinAnsi +no +no +yes/],
])('the family %s is sound, listed rightly and copyable', async (family, listing) => {
  const font = await settle(() => library.select({ family, weight: 400, italic: false }));
  const texts = ['Staff office (net) \\ 40 € “Señor”', 'Αθήνα Москва Δ∆ a東b', 'sQ\u0323\u0301', 'the end'];
  const pdf = await fontProof(texts.map((text) => ({ font, text })));
  qpdfCheck(pdf);
  const { stdout, stderr } = withPdfFile(pdf, (path) => run('pdffonts', [path]));
  expect(stdout).toMatch(listing);
  expect(stderr).toBe('');
  for (const read of [popplerText, mupdfText]) expect(read(pdf)[0].split(/\n+/)).toEqual(texts);
});
