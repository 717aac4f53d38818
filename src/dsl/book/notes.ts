import { deferred } from '../../layout/boxes/deferred.js';
import { Stack } from '../../layout/flow/stack.js';
import type { Mark } from '../../layout/fragment.js';
import { anchorMark } from '../../layout/marks.js';
import { type Cue, cueMark, type Insert } from '../../layout/pages/cues.js';
import { paragraphOf } from '../../layout/pages/revisable.js';
import type { LayoutBox } from '../../layout/protocol.js';
import type { Inline, InlineSpan } from '../../layout/text/inline.js';
import { Paragraph } from '../../layout/text/paragraph.js';
import { QuoinError } from '../../pdf/base/errors.js';
import { Lazy } from '../../pdf/base/pending.js';
import { name as nonEmpty } from '../../pdf/options/values.js';
import { rule } from '../builders/breaks.js';
import { describe } from '../builders/text.js';
import { BuilderOptions, parseStyle } from '../style/properties.js';
import type { Style } from '../style/types.js';
import { buildBox } from '../tree/build.js';
import { buildMixed, snapshot } from '../tree/content.js';
import { Box, type Children, type Content, Span } from '../tree/nodes.js';
import type { Scope } from '../tree/scope.js';
import { bookOf, type EndnoteCue, insertScope, type Landed, textIn, WORD_JOINER } from './book.js';
import { countNote } from './numbering.js';

/** The style is the note's own. With an `id`, `ref` can show the note's number or the page of its call. */
export interface NoteOptions extends Style {
  /** A sign in place of the next number, such as `'*'`. */
  readonly marker?: string;
}

export const NOTE_OPTIONS = new BuilderOptions({ marker: nonEmpty });

const entryCode = new Lazy(() => import('../../layout/boxes/entry.js'));

/** The calls so far, to tell when two stand side by side. */
const calls = new WeakSet<Inline>();

/** A note at the foot of the page where this call lands. It holds text, or boxes; a long one continues overleaf. */
export function footnote(content: Content | Children, options?: NoteOptions): Span {
  return note('footnote', content, options);
}

/** A note that the next `endnotes()` shows. */
export function endnote(content: Content | Children, options?: NoteOptions): Span {
  return note('endnote', content, options);
}

function note(kind: 'footnote' | 'endnote', content: unknown, options: NoteOptions | undefined): Span {
  const values = snapshot(content);
  const name = (): string => describe(kind, values as Content);
  const { options: own, style: given } = NOTE_OPTIONS.parse(options, name);
  const { id, ...style } = given;
  const { marker } = own;
  return new Span({
    collect(parts, scope, parent) {
      if (scope.within === 'listing') return;
      if (scope.within === 'furniture') throw misplaced(name());
      const book = bookOf(scope);
      const { ledger } = book;
      const count = marker === undefined ? countNote(book.numbering, kind) : () => marker;
      const cue: Cue & { note?: LayoutBox } = { kind, id, count, inCopies: true };
      const marks = [...(id === undefined ? [] : [anchorMark(id)]), ledger.mark(cue)];
      const start: Cue = { kind: 'note' };
      const root = { ...insertScope(scope), listDepth: 0 };
      const built = buildBox(
        new Box({
          type: kind,
          role: 'Note',
          baseStyle: kind,
          name,
          style,
          content(inner, _, atStart) {
            atStart.push(ledger.mark(start));
            return labelled(buildMixed(values, inner, name()), cue, inner);
          },
        }),
        root,
      );
      if (kind === 'endnote') cue.note = built;
      else {
        book.separator ??= new Stack([buildBox(rule({ style: 'footnoteRule' }), root)]);
        const { separator } = book;
        const gap = built.placement?.spaceAfter ?? 0;
        const insert: Insert = {
          area: 'notes',
          box: new Stack([built]),
          gap,
          separator,
          repeats: scope.repeats,
        };
        marks.push(cueMark({ kind: 'insert', insert, inCopies: true }));
      }
      addCall(parts, { cue, marks, link: ledger.linkTo(start) }, scope, parent);
    },
  });
}

/** A note's text, with its number beside it. */
function labelled(body: LayoutBox, cue: Cue, scope: Scope): LayoutBox {
  const { fontSize, direction } = scope.text;
  const style = { ...textIn(scope, 'noteLabel'), textAlign: 'end', textIndent: 0 } as const;
  const box = paragraphOf([bookOf(scope).number(cue, style)], style);
  const label = { box, column: new Paragraph('00', style), gap: 0.5 * fontSize };
  return deferred(entryCode, ({ Entry }) => new Entry(body, { label }, direction === 'rtl'));
}

/** The raised number in the text, which never starts a line. The marks land with it. */
function addCall(
  parts: Inline[],
  { cue, marks, link }: { cue: Cue; marks: readonly Mark[]; link: string },
  scope: Scope,
  parent: InlineSpan | undefined,
): void {
  const style = textIn(scope, 'noteCall');
  const reference = {
    parent,
    element: { type: 'span', role: 'Reference' },
    link: undefined,
    background: undefined,
  };
  const span = { parent: reference, element: { type: 'link', role: 'Link' }, link, background: undefined };
  const previous = parts.at(-1);
  const joint = previous && calls.has(previous) ? `,${WORD_JOINER}` : WORD_JOINER;
  parts.push(
    { kind: 'text', text: joint, generated: true, style, span: parent },
    bookOf(scope).number(cue, style, span),
  );
  for (const mark of marks) parts.push({ kind: 'mark', mark, needsText: true, style, span });
  calls.add(parts[parts.length - 1]);
}

/** The endnotes that were called since the last such list. */
export function endnotes(style?: Style): Box {
  const name = (): string => 'the endnotes';
  return new Box({
    type: 'endnotes',
    role: 'Sect',
    name,
    style: parseStyle(style, name),
    content(scope, _, marks) {
      const book = bookOf(scope);
      const { ledger } = book;
      const here: Cue = { kind: 'endnotes' };
      marks.push(ledger.mark(here));
      const select = (): Landed<EndnoteCue>[] => {
        const { landings } = ledger;
        const own = landings.findLastIndex(({ cue }) => cue === here);
        const before = own < 0 ? landings : landings.slice(0, own);
        const since = before.slice(before.findLastIndex(({ cue }) => cue.kind === 'endnotes') + 1);
        return since.filter(({ cue }) => cue.kind === 'endnote') as Landed<EndnoteCue>[];
      };
      return book.listing(
        here,
        select,
        ({ cue, heading }) => `${ledger.serialOf(cue)} ${heading?.number}`,
        (notes, { buildEndnotes }) => buildEndnotes(notes, scope),
      );
    },
  });
}

function misplaced(name: string): QuoinError {
  return new QuoinError(
    'misplaced-note',
    `The ${name} is called from a header, a footer or a watermark.`,
    'Call it from the content of the page.',
  );
}
