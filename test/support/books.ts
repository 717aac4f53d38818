import type { ComposerOptions, PageLayout } from 'quoin';
import { boxesOf, ruled } from './pages.js';

const ONE_LINE = { fontSize: 10, lineHeight: 1, paragraphSpacing: 0, spaceBefore: 0, spaceAfter: 0 };
const FLAT = 'heading2 heading3 footnote endnote endnoteGroup figure caption tocEntry toc1 index indexLetter';

/** As `ruled`, with notes, captions and entries on the same grid of 10 pt. */
export function ruledBook(lines = 50, options: ComposerOptions = {}) {
  return ruled(lines, options).styles({
    ...Object.fromEntries(FLAT.split(' ').map((name) => [name, ONE_LINE])),
    footnoteRule: { border: 0, margin: 0 },
  });
}

export const notesOn = (page: PageLayout) => boxesOf(page, 'footnote');

/** The lines of a page's body, floats and notes, without leaders. */
export function textOn(page: PageLayout): string[] {
  return page.boxes
    .filter((box) => !box.repeated && box.text)
    .flatMap((box) => box.text.replace(/(?:\. ){2,}/g, '').split('\n'));
}

/** Where each line of contents leads: its title and the page that it prints. */
export function contentsOf(pages: PageLayout[]): [title: string, page: string][] {
  return pages.flatMap((page) =>
    boxesOf(page, 'tocEntry').map(({ text }): [string, string] => {
      const [, title, label] = /^(.*?)(?:\. )*([\divxlc]+)$/s.exec(text.replaceAll('\n', ' ')) as string[];
      return [title.trim(), label];
    }),
  );
}
