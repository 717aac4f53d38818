// The boxes of contents, endnotes and indexes, made from what has landed. Loaded when one is first laid out.
import { Columns } from '../../layout/boxes/columns.js';
import { Entry, type Flank } from '../../layout/boxes/entry.js';
import { Stack } from '../../layout/flow/stack.js';
import { type Length, toExtent } from '../../layout/length.js';
import type { Landing } from '../../layout/pages/ledger.js';
import { paragraphOf } from '../../layout/pages/revisable.js';
import type { LayoutBox } from '../../layout/protocol.js';
import type { Inline } from '../../layout/text/inline.js';
import { Paragraph } from '../../layout/text/paragraph.js';
import type { TextStyle } from '../../layout/text/style.js';
import { quote } from '../../pdf/base/errors.js';
import { COLUMN_GAP } from '../builders/containers.js';
import { describe, text } from '../builders/text.js';
import { NO_DECLARATIONS } from '../style/properties.js';
import { buildBox } from '../tree/build.js';
import { collectInline } from '../tree/content.js';
import { Box, type Content } from '../tree/nodes.js';
import type { Scope } from '../tree/scope.js';
import {
  bookOf,
  type EndnoteCue,
  type Landed,
  type TermCue,
  type TitleCue,
  textIn,
  WORD_JOINER,
} from './book.js';
import { Collation, gather, type IndexEntry, locators } from './collate.js';
import type { IndexOptions } from './terms.js';

/** `labels` are those that the column of page numbers must have room for. */
export function buildContents(
  listed: readonly Landed<TitleCue>[],
  labels: readonly string[],
  leader: string | undefined,
  outer: Scope,
): LayoutBox {
  const scope: Scope = { ...outer, inColumns: false, within: 'listing' };
  const { ledger } = bookOf(scope);
  const top = listed.reduce((least, { cue }) => Math.min(least, cue.level ?? 1), Infinity);
  const columns = new Map<string, LayoutBox>();
  const flank = (
    own: string,
    key: string,
    all: () => readonly string[],
    style: TextStyle,
    gap: number,
  ): Flank => {
    const column = columns.get(key) ?? new Paragraph(all().join('\n'), style);
    columns.set(key, column);
    return { box: new Paragraph(own, style), column, gap: gap * style.fontSize };
  };

  const line = ({ cue, number, page }: Landed<TitleCue>, inner: Scope): LayoutBox => {
    const parts = copyOf(cue.entry ?? [], inner);
    if (leader)
      parts.push({ kind: 'leader', text: leader, style: textIn(inner, 'tocLeader'), span: undefined });
    const peers = (): string[] =>
      listed.flatMap((other) => (other.cue.level === cue.level && other.number) || []);
    const label = number
      ? flank(number, `number ${cue.level}`, peers, textIn(inner, 'tocNumber'), 0.8)
      : undefined;
    const pageStyle: TextStyle = { ...textIn(inner, 'tocPage'), textAlign: 'end' };
    const tail = flank(page.label, `page ${cue.level}`, () => labels, pageStyle, 0.3);
    return new Entry(paragraphOf(parts, inner.text), { label, tail }, inner.text.direction === 'rtl');
  };
  const entries = listed.map((landing, at) => {
    const { cue } = landing;
    const level = cue.level ?? 1;
    const name = (): string => describe('contents entry', cue.title);
    const link = new Box({
      type: 'content',
      role: 'Link',
      name,
      style: { link: ledger.linkTo(cue) },
      content: (inner) => line(landing, inner),
    });
    const entry = new Box({
      type: 'tocEntry',
      role: 'TOCI',
      baseStyle: cue.level ? `toc${level - top + 1}` : 'tocEntry',
      name,
      style: (listed[at + 1]?.cue.level ?? 1) > level ? { keepWithNext: true } : NO_DECLARATIONS,
      content: (inner) => buildBox(link, inner),
    });
    return buildBox(entry, scope);
  });
  return new Stack(entries);
}

/** A title's words in their styles, on one line, without the anchors, links and pictures of the original. */
function copyOf(content: readonly Content[], scope: Scope): Inline[] {
  const parts: Inline[] = [];
  collectInline(content, parts, scope, undefined);
  return parts.flatMap((part): Inline[] =>
    part.kind === 'text' ? [{ ...part, text: part.text.replace(/[\r\n]+/g, ' '), span: undefined }] : [],
  );
}

/** Where the numbers start again in each chapter, a list of several chapters' notes names each. */
export function buildEndnotes(notes: readonly Landed<EndnoteCue>[], scope: Scope): LayoutBox {
  const chapters = notes.map(chapterOf);
  const grouped = bookOf(scope).numbering.endnotes === 'chapter' && new Set(chapters).size > 1;
  return new Stack(
    notes.flatMap(({ cue }, at) => {
      const chapter = chapters[at];
      if (!grouped || !chapter || chapter === chapters[at - 1]) return [cue.note];
      const title = `${chapter.number ?? ''} ${chapter.cue.title}`.trim();
      return [buildBox(text(title, { style: 'endnoteGroup' }), scope), cue.note];
    }),
  );
}

function chapterOf({ heading }: Landing): Landed<TitleCue> | undefined {
  let found = heading;
  while (found && found.cue.level !== 1) found = found.heading;
  return found as Landed<TitleCue> | undefined;
}

type IndexSpec = Pick<IndexOptions, 'columns' | 'letters' | 'labels'> & { readonly gap?: Length };

export function buildIndex(terms: readonly Landed<TermCue>[], options: IndexSpec, outer: Scope): LayoutBox {
  const { columns = 2, letters = true, gap } = options;
  const scope: Scope = { ...outer, inColumns: false, within: 'listing' };
  const { lang, fontSize, direction } = scope.text;
  const collation = new Collation(lang);
  // One destination for a page, and not one for each term on it.
  const firstOn = new Map(terms.toReversed().map(({ cue, page }) => [page.number, cue]));
  const linkTo = ({ cue, page }: Landing): string =>
    bookOf(scope).ledger.linkTo(firstOn.get(page.number) ?? cue);
  const boxes: LayoutBox[] = [];
  const add = (entry: IndexEntry, depth: number): void => {
    const line = new Box({
      type: 'indexEntry',
      role: 'P',
      baseStyle: `index${depth}`,
      name: () => `the index entry ${quote(entry.term)}`,
      style: entry.under.size > 0 ? { keepWithNext: true } : NO_DECLARATIONS,
      content: (inner) => new Paragraph(indexLine(entry, options, collation, linkTo, inner), inner.text),
    });
    boxes.push(buildBox(line, scope));
    for (const under of collation.sorted(entry.under)) add(under, depth + 1);
  };
  let letter: string | undefined;
  for (const entry of collation.sorted(gather(terms))) {
    const initial = collation.initial(entry);
    if (letters && initial !== letter) boxes.push(buildBox(text(initial, { style: 'indexLetter' }), scope));
    letter = initial;
    add(entry, 1);
  }
  const set = new Columns(new Stack(boxes), {
    tracks: Array.from({ length: columns }, () => ({ fr: 1 })),
    gap: gap ? toExtent(gap, fontSize) : COLUMN_GAP * fontSize,
    balance: true,
    rule: undefined,
    rtl: direction === 'rtl',
  });
  // The stack finds the columns a free rectangle among any floats.
  return new Stack([set]);
}

function indexLine(
  entry: IndexEntry,
  { labels }: IndexSpec,
  collation: Collation,
  linkTo: (place: Landing) => string,
  scope: Scope,
): Inline[] {
  const parts: Inline[] = [];
  const write = (words: string, style = scope.text, link?: string, generated = false): void => {
    const element = { type: 'link', role: 'Link' };
    const span = link === undefined ? undefined : { parent: undefined, element, link, background: undefined };
    parts.push({ kind: 'text', text: words, generated, style, span });
  };
  write(entry.term);
  for (const { from, to, main } of locators(entry.places)) {
    write(', ');
    const pages = from === to ? from.page.label : `${from.page.label}–${WORD_JOINER}${to.page.label}`;
    write(pages, main ? textIn(scope, 'indexMain') : scope.text, linkTo(from), true);
  }
  // "See" would tell the reader that there is nothing here.
  const bare = entry.places.length === 0 && entry.under.size === 0 && entry.seeAlso.size === 0;
  const others = collation.words(new Set([...entry.see, ...entry.seeAlso]));
  if (others.length === 0) return parts;
  write(entry.places.length > 0 ? '; ' : ', ');
  write(bare ? (labels?.see ?? 'see') : (labels?.seeAlso ?? 'see also'), textIn(scope, 'indexSee'));
  write(` ${others.join('; ')}`);
  return parts;
}
