// Finds the parts of a plain-text book, as Project Gutenberg and most typists lay one out.
import { Vocabulary } from './names.js';

export interface TitlePage {
  readonly title: string;
  readonly subtitle?: string;
  /** Who wrote and translated it. */
  readonly credits: readonly string[];
  readonly publisher?: string;
  /** What stands on its back. */
  readonly imprint: readonly string[];
  readonly lang?: string;
}

/** In its text, `{7}` calls a note and `_this_` is italic. A paragraph that starts with a space is a quotation. */
export interface Manuscript extends TitlePage {
  readonly prefaces: readonly Chapter[];
  readonly chapters: readonly Chapter[];
  /** Each note's paragraphs. */
  readonly notes: ReadonlyMap<string, readonly string[]>;
  /** The words to index. */
  readonly terms: readonly string[];
}

export interface Chapter {
  /** Such as "Book IV". */
  readonly number?: string;
  title: string;
  readonly paragraphs: string[];
}

interface Block {
  readonly text: string;
  readonly lines: number;
  readonly blankLinesBefore: number;
}

const NUMBERED =
  /^((?:book|chapter|part|canto|stave|letter)\s+(?:[ivxlc]+|\d+|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen|twenty))\b[.:—\s]*(.*)$/is;
const BARE_NUMBER = /^([IVXLC]+|\d{1,3})\.?$/;
const NOTES_HEADING = /^(?:foot)?notes:?$/i;
const NOTE_START = /^\s*[{[](\d+)[}\]]\s*/;
const LONGEST_TITLE = 80;
/** A line this short was ended by its writer, and not by the margin. */
const VERSE_LINE = 52;

export function readPlainText(source: string, fallbackTitle: string): Manuscript {
  const whole = source.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  const start = /^\*\*\* ?START OF.*$/m.exec(whole);
  const header = whole.slice(0, start?.index ?? 0);
  const field = (name: string): string | undefined => new RegExp(`^${name}: *(.+)$`, 'm').exec(header)?.[1];
  const [body] = whole
    .slice(start ? start.index + start[0].length : 0)
    .split(/^(?:\*\*\* ?END OF|End of .*Gutenberg)/m);

  const blocks = blocksOf(body);
  const notesAt = blocks.findLastIndex(
    ({ text }, at) => NOTES_HEADING.test(text.trim()) && NOTE_START.test(blocks[at + 1]?.text ?? ''),
  );
  const notes = notesOf(notesAt < 0 ? [] : blocks.splice(notesAt).slice(1));
  const imprint = blocks[0]?.text.startsWith('Produced by')
    ? blocks.splice(0, 1).map(({ text }) => text)
    : [];
  const titled = blocks.length > 1 && isShort(blocks[0]) && !numberOf(blocks[0]);
  const title = field('Title') ?? (titled ? blocks.splice(0, 1)[0].text.trim() : fallbackTitle);
  const repeatsTitle = (block: Block): boolean => block.text.trim().toLowerCase() === title.toLowerCase();

  const [opening, ...parts] = chaptersOf(blocks.filter((block) => !repeatsTitle(block)));
  const isTitlePage = parts.length > 0 && opening.paragraphs.join('').length < 300;
  const lines = isTitlePage ? opening.paragraphs.map((line) => line.trim().replaceAll('\n', ' ')) : [];
  const [author, translator] = [field('Author'), field('Translator')];
  const bylines = lines.filter((line) => /^by\b/i.test(line));
  if (!isTitlePage) parts.unshift(opening);

  const called = new Set(parts.flatMap(({ title, paragraphs }) => callsIn([title, ...paragraphs].join(' '))));
  const uncalled = [...notes].filter(([label]) => !called.has(label));
  if (uncalled.length > 0) parts.push({ title: 'Notes', paragraphs: uncalled.flatMap(([, note]) => note) });
  for (const [label] of uncalled) notes.delete(label);

  const prefaces = parts.splice(
    0,
    Math.max(
      0,
      parts.findIndex(({ number }) => number),
    ),
  );
  const vocabulary = new Vocabulary(parts.flatMap(({ paragraphs }) => paragraphs).join('\n'));
  for (const part of [...prefaces, ...parts])
    if (!/\p{Ll}/u.test(part.title)) part.title = vocabulary.sentenceCase(part.title);
  return {
    title,
    subtitle: lines.filter((line) => !bylines.includes(line)).join('\n') || undefined,
    credits: author ? [author, ...(translator ? [`Translated by ${translator}`] : [])] : bylines,
    imprint: [...(start ? ['The text is that of Project Gutenberg.'] : []), ...imprint],
    prefaces,
    chapters: parts,
    notes,
    terms: vocabulary.recurringNames,
  };
}

function callsIn(text: string): string[] {
  return Array.from(text.matchAll(/\{(\d+)\}/g), ([, label]) => label);
}

function blocksOf(text: string): Block[] {
  return Array.from(text.matchAll(/((?:^[ \t]*\n)*)((?:^.*\S.*\n?)+)/gm), ([, blank, block]) => {
    const lines = block.trimEnd().split('\n');
    const indented = lines.every((line) => /^\s/.test(line));
    const verse = indented && lines.every((line) => line.trim().length < VERSE_LINE);
    const words = lines.map((line) => line.trim()).join(verse ? '\n' : ' ');
    return {
      text: (indented ? ' ' : '') + typographic(words),
      lines: lines.length,
      blankLinesBefore: blank.split('\n').length - 1,
    };
  });
}

/** A typewriter's quotation marks and dashes, as a printer would set them. */
function typographic(text: string): string {
  return text
    .replace(/ *-{2,} */g, '—')
    .replace(/(^|[\s([_])"(?=\S)|(—)"(?=[\p{L}'])/gu, '$1$2“')
    .replace(/(^|[\s([_“—])'(?=[\p{L}"])/gu, '$1‘')
    .replaceAll('"', '”')
    .replaceAll("'", '’')
    .replace(/(?<=\d)-(?=\d)/g, '–')
    .replace(/\[(\d+)\]/g, '{$1}')
    .replace(/ {2,}/g, ' ');
}

function isShort({ text, lines }: Block): boolean {
  return lines === 1 && text.length <= LONGEST_TITLE;
}

function numberOf(block: Block): { number: string; title: string } | undefined {
  const match = block.lines <= 3 && (NUMBERED.exec(block.text.trim()) ?? BARE_NUMBER.exec(block.text.trim()));
  // "Part I of the plan was simple." is a sentence.
  if (!match || /^\p{Ll}/u.test(match[2] ?? '')) return undefined;
  const number = match[1].replace(
    /^\p{L}+(?=\s)/u,
    (word) => word[0].toUpperCase() + word.slice(1).toLowerCase(),
  );
  return { number, title: match[2] ?? '' };
}

/** The first has no title: it is what comes before any heading. */
function chaptersOf(blocks: readonly Block[]): Chapter[] {
  const chapters: Chapter[] = [{ title: '', paragraphs: [] }];
  for (const block of blocks) {
    const last = chapters[chapters.length - 1];
    const text = block.text.trim();
    const numbered = numberOf(block);
    const capitals = /\p{Lu}{2}/u.test(text) && !/\p{Ll}/u.test(text);
    const awaitsTitle = last.number && !last.title && last.paragraphs.length === 0;
    if (numbered) chapters.push({ ...numbered, paragraphs: [] });
    else if (awaitsTitle && (capitals || (isShort(block) && /[\p{L}\d]$/u.test(text))))
      last.title = text.replace(/\.(?=( \{\d+\})?$)/, '');
    else if (isShort(block) && (/^contents\W*$/i.test(text) || (capitals && block.blankLinesBefore > 1)))
      chapters.push({ title: text, paragraphs: [] });
    else last.paragraphs.push(block.text);
  }
  // The book's own contents give way to ours. Their lines look like chapters with no text, which come again.
  const isListed = ({ number, paragraphs }: Chapter, at: number): boolean =>
    number !== undefined &&
    paragraphs.length === 0 &&
    chapters.some((other, to) => to > at && other.number === number);
  const isContents = ({ title, paragraphs }: Chapter): boolean =>
    /^contents\W*$/i.test(title) &&
    paragraphs.every((line) => line.startsWith(' ') || line.length <= LONGEST_TITLE);
  return chapters.filter((chapter, at) => !isListed(chapter, at) && !isContents(chapter));
}

function notesOf(blocks: readonly Block[]): Map<string, string[]> {
  const notes = new Map<string, string[]>();
  let label = '';
  for (const { text } of blocks) {
    label = NOTE_START.exec(text)?.[1] ?? label;
    notes.set(label, [...(notes.get(label) ?? []), text.replace(NOTE_START, '')]);
  }
  return notes;
}
