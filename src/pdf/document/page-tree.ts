import { type PdfDict, type PdfObject, PdfRef, pdfDict, pdfName } from '../objects/objects.js';
import { PageTree } from '../writer/page-tree.js';
import type { PdfDocument } from './document.js';
import { PdfPage } from './page.js';
import { unreadText } from './unread.js';

/** What a page may take from the nodes above it (ISO 32000-2, table 31). */
export const INHERITED = ['Resources', 'MediaBox', 'CropBox', 'Rotate'];

interface PageWalk {
  readonly pages: PdfPage[];
  /** The nodes above them. */
  readonly nodes: PdfDict[];
  /** How many kids led to nothing, or back into the tree. */
  lost: number;
}

/** Lists the pages in order. It goes by `Kids`, since `Type` and `Count` are often missing or wrong. */
export function walkPages(pdf: PdfDocument): PageWalk {
  const walk: PageWalk = { pages: [], nodes: [], lost: 0 };
  const seen = new Set<PdfDict | PdfObject[]>();
  const waiting: [PdfObject | undefined, PdfDict | undefined][] = [[pdf.catalog.get('Pages'), undefined]];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [kid, parent] = next;
    const dict = pdf.getDict(kid);
    const type = pdf.getName(dict, 'Type');
    const kids = type === 'Page' && dict?.has('Contents') ? undefined : pdf.getArray(dict, 'Kids');
    if (!dict || (kids && seen.has(kids))) walk.lost++;
    else if (kids || type === 'Pages') {
      if (kids) seen.add(kids);
      walk.nodes.push(dict);
      for (const child of kids?.toReversed() ?? []) waiting.push([child, dict]);
    } else if (type === undefined || type === 'Page' || dict.has('MediaBox') || dict.has('Contents')) {
      // A page that is listed twice, or written in place, needs an object of its own to be edited.
      const own = seen.has(dict) ? dict.clone() : dict;
      seen.add(dict);
      if (!pdf.getDict(own, 'Parent')) own.set('Parent', pdf.refOf(parent));
      walk.pages.push(new PdfPage(pdf, own === dict && kid instanceof PdfRef ? kid : pdf.add(own), own));
    } else walk.lost++;
  }
  return walk;
}

/**
 * How many pages `walkPages` would find, without parsing those that are unread. It is `undefined` unless the tree is
 * so plainly in order that the walk would have nothing to mend.
 */
export function countSoundTree(pdf: PdfDocument): number | undefined {
  const textOf = unreadText(pdf);
  const root = pdf.catalog.get('Pages');
  const seen = new Set<number>();
  const waiting: [kid: PdfObject | undefined, parent?: number][] = [[root]];
  let count = 0;
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [kid, parent] = next;
    if (!(kid instanceof PdfRef) || seen.has(kid.number)) return undefined;
    seen.add(kid.number);
    if (parent !== undefined && parentOfPage(textOf(kid) ?? '') === parent) count++;
    else if (pdf.getName(kid, 'Type') === 'Pages')
      for (const child of pdf.getArray(kid, 'Kids')?.toReversed() ?? []) waiting.push([child, kid.number]);
    else return undefined;
  }
  return count === pdf.getNumber(root, 'Count') ? count : undefined;
}

/** The number of the `Parent`, if this is the text of a page. Strings, escapes and streams could mislead. */
function parentOfPage(text: string): number | undefined {
  const parents = text.split('/Parent');
  if (
    parents.length !== 2 ||
    !/obj\s*<<.*\/Type\s*\/Page[\s/>]/s.test(text) ||
    /\/Kids|stream|[(#]/.test(text)
  )
    return undefined;
  return Number(/^\s+(\d+) 0 R/.exec(parents[1])?.[1]);
}

/** Gives a page its own entries for what it inherits, so that it can move. */
export function detach({ document: pdf, dict }: PdfPage): void {
  for (const key of INHERITED) {
    if (pdf.get(dict, key) !== undefined) continue;
    const value = pdf.getInherited(dict, key);
    dict.set(key, pdf.refOf(value) ?? (key === 'Resources' && value ? pdf.add(value) : value));
  }
}

/** Replaces the tree by a balanced one that holds `pages`, which must be detached. */
export function writePageTree(pdf: PdfDocument, pages: readonly PdfPage[]): void {
  pdf.objects.discard(pdf.catalog.get('Pages'));
  const tree = new PageTree(pdf);
  for (const { ref, dict } of pages) dict.set('Parent', tree.insert(ref));
  pdf.catalog.set('Pages', pages.length > 0 ? tree.finish() : pdf.add(emptyPageTree()));
}

export function emptyPageTree(): PdfDict {
  return pdfDict({ Type: pdfName('Pages'), Kids: [], Count: 0 });
}
