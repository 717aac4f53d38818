// Text by the specification's rule alone: content order, ToUnicode, ReversedChars and ActualText
// (ISO 32000-2, 9.10.2, 14.8.2 and 14.9.4). No glyph's place is looked at.
import { PdfDocument } from '../../src/pdf/index.js';
import { PdfName } from '../../src/pdf/objects/objects.js';
import { PdfString } from '../../src/pdf/objects/string.js';
import { Keyword, Tokenizer } from '../../src/pdf/reader/tokenizer.js';

const utf16 = (bytes: Uint8Array) => Buffer.from(bytes).swap16().toString('utf16le');

async function codesOf(pdf, font) {
  const cmap = Buffer.from(await pdf.getStream(font, 'ToUnicode').decode()).toString('latin1');
  const entries = cmap.slice(cmap.indexOf('endcodespacerange')).matchAll(/<(\w+)>\s*<(\w+)>/g);
  const texts = new Map([...entries].map(([, code, text]) => [code, utf16(Buffer.from(text, 'hex'))]));
  const pattern = pdf.get(font, 'DescendantFonts') ? /..../g : /../g;
  return ({ bytes }) =>
    (Buffer.from(bytes).toString('hex').match(pattern) ?? []).map((code) => texts.get(code) ?? `[${code}]`);
}

/** The text of all pages, with nothing between lines. */
export async function contentText(bytes: Uint8Array): Promise<string> {
  const pdf = await PdfDocument.open(bytes);
  let text = '';
  for (const { dict, resources } of pdf.pages) {
    const tokens = new Tokenizer((await pdf.getStream(dict, 'Contents')?.decode()) ?? new Uint8Array());
    const resource = (kind, name) => pdf.getDict(pdf.getDict(resources, kind), name.value);
    const open: { tag: string; replaced: boolean }[] = [];
    let operands = [];
    let decode: (string: PdfString) => string[];
    for (
      let token = tokens.nextObjectOrKeyword();
      token !== undefined;
      token = tokens.nextObjectOrKeyword()
    ) {
      if (!(token instanceof Keyword)) {
        operands.push(token);
        continue;
      }
      const [first, second] = operands;
      const replaced = open.some((mark) => mark.replaced);
      operands = [];
      if (token.value === 'Tf') decode = await codesOf(pdf, resource('Font', first));
      else if (token.value === 'EMC') open.pop();
      else if (token.value === 'BMC' || token.value === 'BDC') {
        const properties = second instanceof PdfName ? resource('Properties', second) : second;
        const actual = first.value === 'Span' ? properties?.get('ActualText') : undefined;
        if (actual && !replaced) text += actual.toText();
        open.push({ tag: first.value, replaced: actual !== undefined });
      } else if ((token.value === 'TJ' || token.value === 'Tj') && !replaced) {
        const strings = [first].flat().filter((one) => one instanceof PdfString);
        const characters = strings.flatMap(decode);
        text += (open.some(({ tag }) => tag === 'ReversedChars') ? characters.reverse() : characters).join(
          '',
        );
      }
    }
  }
  return text;
}
