// A 6 by 9 inch book: title page, contents, chapters that open on the right, running heads, footnotes and an index.
// `npm start -- book FILE` sets a plain-text or Markdown book in place of the short one that comes with it.
import { parse } from 'node:path';
import { Composer, type PageInfo, span, text } from 'quoin';
import { DATE, SERIF } from './shared/house-style.js';
import { type Chapter, type Manuscript, readPlainText, type TitlePage } from './shared/manuscript.js';
import { readMarkdown } from './shared/markdown-book.js';
import { PRIMER } from './shared/primer.js';
import { Prose } from './shared/prose.js';
import { readText } from './shared/read-text.js';

const LINE = 14;
const SMALL_CAPS = { fontFeatures: { smcp: true, c2sc: true }, letterSpacing: 0.7 };
const LONGEST_HEAD = 44;

export default async function book(path?: unknown): Promise<Composer> {
  if (typeof path !== 'string') return setBook(PRIMER);
  const { dir, name, ext } = parse(path);
  const source = await readText(path);
  if (!/^\.(md|markdown)$/i.test(ext)) return setBook(readPlainText(source, name));
  const { body, terms, ...titlePage } = await readMarkdown(source, name);
  const composer = frontMatter(titlePage, /^#+ |^=+$/m.test(body))
    .newPage({ side: 'right', pageNumber: 1 })
    .markdown(body, { baseDir: dir || '.', paragraphSpacing: LINE / 2, indexTerms: terms });
  return terms.length > 0 ? composer.heading('Index').index() : composer;
}

/** Without `apparatus` there are no contents, references or index, which is how the benchmark prices them. */
export function setBook(manuscript: Manuscript, apparatus = true): Composer {
  const composer = frontMatter(
    manuscript,
    apparatus && manuscript.chapters.some(({ number, title }) => number || title),
  );
  const prose = new Prose(manuscript, apparatus);
  const add = ({ number, title, paragraphs }: Chapter): void => {
    if (number || title) {
      const style = number && title.length > 24 ? 'argument' : undefined;
      const runningHead = title.replace(/ ?\{\d+\}|_/g, '');
      composer.heading(prose.inline(title.replaceAll('—', '\u00a0— '), 'title'), {
        number,
        numberSeparator: '\n',
        runningHead,
        style,
      });
    }
    composer.add(prose.paragraphs(paragraphs, number !== undefined));
  };
  manuscript.prefaces.forEach(add);
  composer.newPage({ side: 'right', pageNumber: 1 });
  manuscript.chapters.forEach(add);
  if (apparatus && manuscript.terms.length > 0) composer.heading('Index').index();
  return composer;
}

function frontMatter(titlePage: TitlePage, contents: boolean): Composer {
  const { title, subtitle, credits, publisher, imprint } = titlePage;
  const composer = design(titlePage);
  composer.newPage('bare', { numberStyle: 'lower-roman' });
  composer.text(title, { style: 'centred', fontSize: 32, lineHeight: 1.1, marginTop: 7 * LINE });
  composer.rule({ width: 48, align: 'center', margin: [24, 0] });
  if (subtitle) composer.text(subtitle, { style: 'centred', italic: true, fontSize: 12, margin: [0, 56] });
  credits.forEach((line, at) => {
    composer.text(line, {
      style: 'caps',
      fontSize: at ? 11 : 16,
      lineHeight: 22,
      marginTop: at ? 6 : 4 * LINE,
    });
  });
  if (publisher) composer.text(publisher, { style: 'caps', frameAlign: 'bottom' });
  if (imprint.length > 0)
    composer.text(imprint.join('\n'), {
      style: 'centred',
      fontSize: 8.5,
      breakBefore: 'page',
      frameAlign: 'bottom',
    });
  composer.newPage('default', { side: 'right' });
  return contents ? composer.heading('Contents', { toc: false }).toc({ depth: 2 }) : composer;
}

function design({ title, credits, lang = 'en' }: TitlePage): Composer {
  const header = ({ odd, label, chapter, chapterNumber, opensChapter }: PageInfo) => {
    // An opening page has no head, but keeps its room, so that all pages share one grid.
    if (opensChapter) return '\u00a0';
    const head = odd ? [chapterNumber, shortened(chapter)].filter(Boolean).join(' · ') : '';
    const parts = [label, span(' ', { wordSpacing: 12 }), span(head || shortened(title), SMALL_CAPS)];
    return text(odd ? parts.reverse() : parts, { textAlign: odd ? 'right' : 'left' });
  };
  const footer = ({ odd, label, opensChapter }: PageInfo) =>
    opensChapter &&
    text(label, {
      style: 'centred',
      position: 'absolute',
      bottom: 27,
      left: odd ? 60 : 48,
      right: odd ? 48 : 60,
    });

  return new Composer({
    title,
    author: credits[0],
    lang,
    date: DATE,
    fonts: { Serif: SERIF },
    style: {
      font: 'Serif',
      fontSize: 10.5,
      lineHeight: LINE,
      paragraphSpacing: 0,
      textAlign: 'justify',
      figures: ['oldstyle', 'proportional'],
      hyphenate: { minBefore: 3, minAfter: 3 },
    },
    // The body is 38 lines deep.
    page: {
      size: ['6in', '9in'],
      margin: [36, 48, 54, 60],
      mirrorMargins: true,
      header,
      footer,
      headerGap: 12,
    },
  })
    .pageStyle('bare', { header: null, footer: null })
    .styles({
      centred: { textAlign: 'center', hyphenate: false },
      caps: { base: 'centred', ...SMALL_CAPS },
      header: { color: 'black', fontSize: 9 },
      footer: { color: 'black', fontSize: 9 },
      flush: {},
      opening: { dropCap: { lines: 2, gap: 1.5 } },
      body: { textIndent: '1.3em' },
      quotation: { fontSize: 9.75, margin: [LINE / 2, 18] },
      signature: { ...SMALL_CAPS, textAlign: 'right', breakBefore: 'avoid' },
      heading1: {
        fontSize: 20,
        lineHeight: 2 * LINE,
        bold: false,
        textAlign: 'center',
        hyphenate: false,
        breakBefore: 'right',
        margin: [5 * LINE, 18, 2 * LINE],
      },
      heading2: {
        fontSize: 13,
        lineHeight: LINE,
        bold: false,
        italic: true,
        spaceBefore: 1.5 * LINE,
        spaceAfter: LINE / 2,
      },
      argument: { fontSize: 12, lineHeight: 17.5, italic: true },
      headingNumber: { ...SMALL_CAPS, fontSize: 15, lineHeight: 3 * LINE, italic: false, letterSpacing: 1.5 },
      noteCall: { italic: false, figures: 'lining' },
      footnote: { fontSize: 8.5, lineHeight: 11, paragraphSpacing: 0 },
      toc: { hyphenate: false, fontSize: 10, lineHeight: 13 },
      tocNumber: { ...SMALL_CAPS, letterSpacing: 0.3 },
      index: { hyphenate: false, fontSize: 8.5, lineHeight: 11 },
      index1: { textIndent: '-1.6em' },
      index2: { textIndent: '-0.8em', marginLeft: '0.8em' },
    });
}

/** A title's first clause, cut at a word if it is still too long for a running head. */
function shortened(title: string): string {
  const [clause] = title.split('—');
  if (clause.length <= LONGEST_HEAD) return clause;
  const comma = clause.lastIndexOf(',', LONGEST_HEAD);
  return comma > 0 ? clause.slice(0, comma) : `${clause.slice(0, clause.lastIndexOf(' ', LONGEST_HEAD))}…`;
}
