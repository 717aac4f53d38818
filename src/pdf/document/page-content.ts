import { concatBytes, fromLatin1 } from '../base/bytes.js';
import type { Matrix } from '../canvas/matrix.js';
import { type PdfObject, type PdfRef, pdfDict, pdfName } from '../objects/objects.js';
import { serialize } from '../objects/serialize.js';
import { PdfStream } from '../objects/stream.js';
import { isSpace } from '../reader/characters.js';
import { isDamage } from '../reader/faults.js';
import { find } from '../reader/input.js';
import { Keyword, Tokenizer } from '../reader/tokenizer.js';
import type { Rectangle } from './lookup.js';
import { unusedName } from './merge-fields.js';
import type { PdfPage } from './page.js';

/** Streams of ours, after which the graphics state is the initial one. */
let restoring: WeakSet<object> | undefined;

/** The references in `Contents`, which is one stream or an array of them. */
export function contentsOf({ document: pdf, dict }: PdfPage): PdfObject[] {
  return (pdf.getArray(dict, 'Contents') ?? [dict.get('Contents') ?? null]).filter((item) =>
    pdf.getStream(item),
  );
}

/** A page's content, decoded. Streams may end in the middle of a line, so a line feed joins them. */
export async function readContent(page: PdfPage): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  for (const item of contentsOf(page))
    pieces.push((await page.document.getStream(item)?.decode()) ?? new Uint8Array(0), fromLatin1('\n'));
  return concatBytes(pieces);
}

/** A form XObject. */
export function formStream(box: Rectangle, resources: PdfObject, content: Uint8Array): PdfStream {
  const dict = pdfDict({
    Type: pdfName('XObject'),
    Subtype: pdfName('Form'),
    BBox: [...box],
    Resources: resources,
  });
  return new PdfStream(dict, content);
}

/** Paints a form XObject over or under what a page has. `matrix` takes it to the page's own space. */
export async function placeOnPage(
  page: PdfPage,
  xObject: PdfRef,
  matrix: Matrix,
  under: boolean,
): Promise<void> {
  const { document: pdf, dict } = page;
  restoring ??= new WeakSet();
  const isRestored = (): boolean => {
    const last = pdf.getStream(contentsOf(page).at(-1));
    return under || !last || restoring?.has(last) === true;
  };
  const content = isRestored() ? undefined : await readContent(page);
  // Nothing waits from here on, so drawings on one page cannot interleave.
  const { saves, restores } = content && !isRestored() ? isolation(content) : { saves: 0, restores: 0 };
  // Other pages may share these dictionaries.
  const resources = page.resources?.clone() ?? pdfDict();
  const xObjects = pdf.getDict(resources, 'XObject')?.clone() ?? pdfDict();
  const name = unusedName('Quoin', (candidate) => xObjects.has(candidate));
  dict.set('Resources', resources.set('XObject', xObjects.set(name, xObject)));

  const add = (code: string): PdfRef => pdf.add(new PdfStream(pdfDict(), fromLatin1(code)));
  const paint = add(
    `\n${'Q\n'.repeat(restores)}q ${matrix.map((value) => serialize(value)).join(' ')} cm /${name} Do Q\n`,
  );
  const old = contentsOf(page);
  dict.set(
    'Contents',
    under ? [paint, ...old] : [...(saves > 0 ? [add('q\n'.repeat(saves))] : []), ...old, paint],
  );
  const painted = pdf.getStream(paint);
  if (painted && !under) restoring.add(painted);
}

/** How many `q` before and `Q` after undo all that content does. Many producers do not pair theirs. */
function isolation(content: Uint8Array): { saves: number; restores: number } {
  const tokens = new Tokenizer(content);
  let depth = 0;
  let lowest = 0;
  try {
    for (let token = tokens.next(); token !== undefined; token = tokens.next()) {
      if (!(token instanceof Keyword)) continue;
      if (token.value === 'q') depth++;
      else if (token.value === 'Q') lowest = Math.min(lowest, --depth);
      else if (token.value === 'ID') skipInlineImage(tokens);
    }
  } catch (error) {
    if (!isDamage(error)) throw error;
  }
  return { saves: 1 - lowest, restores: 1 - lowest + depth };
}

/** The data has no length, so it ends at an `EI` between blanks that text follows (ISO 32000-2, 8.9.7). */
function skipInlineImage(tokens: Tokenizer): void {
  const { input } = tokens;
  const isEnd = (at: number): boolean =>
    isSpace(tokens.byteAt(at + 2)) &&
    input.read(at + 2, 10).every((byte) => byte < 0x7f && (byte >= 0x20 || (byte > 0 && isSpace(byte))));
  let at = find(input, 'EI', tokens.position);
  while (at >= 0 && !isEnd(at)) at = find(input, 'EI', at + 2);
  tokens.position = at < 0 ? input.size : at + 2;
}
