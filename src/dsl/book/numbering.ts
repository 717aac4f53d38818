import { NUMBER_STYLES, type NumberStyle, numeral } from '../../layout/numerals.js';
import type { Cue, Tally } from '../../layout/pages/cues.js';
import { isRecord, type Parsed } from '../../pdf/options/parse.js';
import { boolean, choice, either, formatter, integer, valueType } from '../../pdf/options/values.js';

/** How a document counts its headings, figures and notes. A chapter starts at a heading of level 1. */
export interface Numbering {
  /** Whether headings are numbered, or down to which level. The default is false. */
  readonly headings?: boolean | number;
  /** Writes a heading's number from its counters, such as `[2, 1]`. The default gives "2.1". */
  readonly headingFormat?: (counters: readonly number[]) => string;
  /** With `chapter`, figures are numbered "2.1", "2.2". The default is `document`. */
  readonly figures?: 'document' | 'chapter';
  /** The word before a number, for each kind of figure: `{ figure: 'Abb.', table: 'Tabelle' }`. */
  readonly figureNames?: Readonly<Record<string, string>>;
  /** Where the numbers start again. The default is `document`. */
  readonly footnotes?: 'document' | 'chapter' | 'page';
  /** `symbols` are *, †, ‡, § and ¶, then doubled. The default is `decimal`. */
  readonly footnoteStyle?: NumberStyle | 'symbols';
  readonly endnotes?: 'document' | 'chapter';
  readonly endnoteStyle?: NumberStyle | 'symbols';
}

export const DEEPEST_LEVEL = 6;
const SYMBOLS = '*†‡§¶';

const noteStyle = choice(...NUMBER_STYLES, 'symbols');

export const NUMBERING_OPTIONS = {
  headings: either(boolean, integer(1, DEEPEST_LEVEL)),
  headingFormat: formatter<readonly number[]>(),
  figures: choice('document', 'chapter'),
  figureNames: valueType(
    "a word for each kind, such as { figure: 'Fig.' }",
    { type: 'object', additionalProperties: { type: 'string' } },
    (value) =>
      isRecord(value) && Object.values(value).every((word) => typeof word === 'string')
        ? new Map(Object.entries(value as Record<string, string>))
        : undefined,
  ),
  footnotes: choice('document', 'chapter', 'page'),
  footnoteStyle: noteStyle,
  endnotes: choice('document', 'chapter'),
  endnoteStyle: noteStyle,
} satisfies Record<keyof Numbering, unknown>;

export type NumberingSpec = Parsed<typeof NUMBERING_OPTIONS>;

type Count = NonNullable<Cue['count']>;

/** Counts one more. The counter starts again whenever `within` is another value than the last time. */
function step(tally: Tally, counter: string, within = 0): number {
  const value = tally.get(`${counter} within`) === within ? (tally.get(counter) ?? 0) + 1 : 1;
  tally.set(counter, value).set(`${counter} within`, within);
  return value;
}

/** `numbered` is whether it takes the next number, or a number of its own. */
export function countHeading(
  { headings, headingFormat }: NumberingSpec,
  level: number,
  numbered: boolean | string,
  listed: boolean,
): Count {
  return (tally) => {
    if (level === 1) step(tally, 'chapters');
    // Figures take the chapter's printed number; where none is printed, its place in the contents.
    if (level === 1 && (numbered === true || (!headings && listed))) step(tally, 'chapter number');
    if (numbered !== true) return numbered || undefined;
    step(tally, `level ${level}`);
    for (let deeper = level + 1; deeper <= DEEPEST_LEVEL; deeper++) tally.delete(`level ${deeper}`);
    const counters = Array.from({ length: level }, (_, index) => tally.get(`level ${index + 1}`) ?? 0);
    // Under a title that has no number, sections are "1", not "0.1".
    const shown = counters.slice(counters.findIndex((counter) => counter > 0));
    return headingFormat ? headingFormat(counters) : shown.join('.');
  };
}

export function countFigure({ figures }: NumberingSpec, kind: string): Count {
  return (tally) => {
    const chapter = figures === 'chapter' ? tally.get('chapter number') : undefined;
    const number = step(tally, `figure ${kind}`, chapter);
    return chapter ? `${chapter}.${number}` : String(number);
  };
}

export function countNote(numbering: NumberingSpec, kind: 'footnote' | 'endnote'): Count {
  const [per, style = 'decimal'] = [numbering[`${kind}s`], numbering[`${kind}Style`]];
  return (tally, page) => {
    const number = step(tally, kind, per === 'page' ? page : per === 'chapter' ? tally.get('chapters') : 0);
    if (style !== 'symbols') return numeral(number, style);
    return SYMBOLS[(number - 1) % SYMBOLS.length].repeat(Math.ceil(number / SYMBOLS.length));
  };
}
