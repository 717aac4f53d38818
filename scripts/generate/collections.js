import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const manifest = createRequire(import.meta.url).resolve('pdfjs-dist/package.json');
const [CODESPACE, CHARACTERS, RANGES, COMMENT] = [0, 4, 5, 7];

/** The text of each CID, from Adobe's CMap in the packed form that pdf.js ships. */
function readTexts(bytes) {
  let at = 1;
  const fixed = (length) => {
    at += length;
    return BigInt(`0x${bytes.toString('hex', at - length, at)}`);
  };
  const varying = () => {
    let value = 0n;
    do value = (value << 7n) | BigInt(bytes[at] & 0x7f);
    while (bytes[at++] & 0x80);
    return value;
  };
  const signed = (value) => (value & 1n ? ~(value >> 1n) : value >> 1n);

  const texts = [];
  while (at < bytes.length) {
    const head = bytes[at++];
    const [kind, isRun, length] = [head >> 5, head & 0x10, (head & 15) + 1];
    const count = Number(varying());
    if (kind === COMMENT || kind === CODESPACE) {
      if (kind === CODESPACE) at += length;
      for (let left = kind === COMMENT ? count : 2 * count - 1; left > 0; left--) varying();
      continue;
    }
    if (kind !== CHARACTERS && kind !== RANGES) throw new Error(`A CMap has a record of kind ${kind}.`);
    for (let index = 0, last, units; index < count; index++) {
      const first = index === 0 ? fixed(2) : BigInt.asUintN(16, last + 1n + (isRun ? 0n : varying()));
      last = kind === RANGES ? first + varying() : first;
      units =
        kind === RANGES || index === 0
          ? fixed(length)
          : BigInt.asUintN(8 * length, units + 1n + signed(varying()));
      for (let cid = first; cid <= last; cid++) {
        const digits = (units + cid - first).toString(16).padStart(2 * length, '0');
        texts[cid] = Buffer.from(digits, 'hex').swap16().toString('utf16le');
      }
    }
  }
  return texts;
}

/** One character for each CID. Variants give their base, and the few that stand for several give U+FFFD. */
function describe(ordering) {
  const texts = readTexts(readFileSync(join(dirname(manifest), 'cmaps', `Adobe-${ordering}-UCS2.bcmap`)));
  const plain = Array.from(texts, (text = '') => text.replace(/\p{Variation_Selector}/gu, ''));
  return plain.map((text) => ([...text].length === 1 ? text : '\ufffd')).join('');
}

/** What the CIDs of Adobe's Chinese, Japanese and Korean character collections stand for. */
export const collections = {
  manifest,
  files: () =>
    Object.fromEntries(
      ['CNS1', 'GB1', 'Japan1', 'Korea1'].map((ordering) => [
        `adobe-${ordering.toLowerCase()}.ts`,
        `/*! From the CMap Adobe-${ordering}-UCS2. Copyright Adobe Systems Incorporated, BSD-3-Clause. */\n` +
          `export const characters: string = ${JSON.stringify(describe(ordering))};\n`,
      ]),
    ),
};
