import { readFileSync } from 'node:fs';
import { PdfDocument } from 'quoin';
import { Keyword, PdfString, Tokenizer } from 'quoin/pdf';
import { expect, test } from 'vitest';
import { corpus, run } from '../support/tools.js';

const manifest = JSON.parse(readFileSync(corpus('pdf', 'manifest.json'), 'utf8')).filter(
  ({ encryption }) => !encryption,
);

/** What the page's own content streams show, through the fonts that they name. */
async function shownText(pdf, page) {
  const streams = [pdf.get(page.dict, 'Contents') ?? []].flat().map((each) => pdf.getStream(each));
  const parts = await Promise.all(streams.map(async (stream) => [await stream.decode(), Buffer.from('\n')]));
  const tokens = new Tokenizer(Buffer.concat(parts.flat()));
  const fonts = [undefined];
  let [text, operands] = ['', []];
  for (
    let token = tokens.nextObjectOrKeyword();
    token !== undefined && token?.value !== 'BI';
    token = tokens.nextObjectOrKeyword()
  ) {
    if (!(token instanceof Keyword)) {
      operands.push(token);
      continue;
    }
    if (token.value === 'q') fonts.unshift(fonts[0]);
    if (token.value === 'Q') fonts.shift();
    if (token.value === 'Tf')
      fonts[0] = await pdf.fonts.load(pdf.getDict(page.resources, 'Font').get(operands[0].value));
    // Nothing in the file says what this font's signs stand for.
    if (/^(Tj|TJ|'|")$/.test(token.value) && !fonts[0].name.includes('NewswithCommPi'))
      for (const string of operands.flat())
        if (string instanceof PdfString) text += fonts[0].decode(string.bytes);
    operands = [];
  }
  return text;
}

test.each(manifest)(
  'the fonts of $file are those that poppler lists, and decode as it does',
  async ({ file }) => {
    const path = corpus('pdf', file);
    const pdf = await PdfDocument.open(path);
    const ours = new Map(pdf.fonts.list().map((font) => [font.ref?.number, font]));
    for (const [, embedded, subset, number] of run('pdffonts', [path]).stdout.matchAll(
      /(yes|no) +(yes|no) +(?:yes|no) +(\d+) +\d+$/gm,
    ))
      expect(ours.get(Number(number))).toMatchObject({
        embedded: embedded === 'yes',
        // Poppler misses a subset's tag that only the descriptor or the descendant has.
        ...(subset === 'yes' && { subset: true }),
      });
    for (const font of ours.values()) await font.load();

    const theirs = run('pdftotext', ['-l', '1', '-raw', '-enc', 'UTF-8', path, '-']).stdout.normalize('NFKD');
    // It leaves out text that is off the page, which is all that some files have.
    if (theirs.trim() === '') return;
    // It also replaces private-use characters by their ActualText.
    const strays = new Set(
      (await shownText(pdf, pdf.pages.at(0))).normalize('NFKD').replace(/[\s\p{Co}]/gu, ''),
    );
    expect([...strays].filter((char) => !theirs.includes(char))).toEqual([]);
  },
);
