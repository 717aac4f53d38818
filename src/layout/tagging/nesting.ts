// Boxes nest freely, and structure types do not (ISO/TS 32005). These rules find the nearest type that may stand there.

const set = (names: string): ReadonlySet<string> => new Set(names.split(' '));

/** They hold text, so all that is inside them is part of a line. */
const LINES = set('P H1 H2 H3 H4 H5 H6 Span Quote Code Lbl Link Reference Form');
const ALLOWED_IN_LINE = set('Span Quote Code Link Reference Figure Formula Form');
/** They hold only other elements. */
const GROUPS = set('Document Sect Div Index TOCI');
const INLINE = set('Span Quote Code Lbl Reference');

/** Each of these stands only in the parents named, and is otherwise a plain division. */
const PARENTS: Readonly<Record<string, ReadonlySet<string>>> = {
  TOC: set('Document Sect TOC'),
  TOCI: set('TOC'),
  Index: set('Document Sect'),
  BlockQuote: set('Document Sect BlockQuote LBody Note'),
  TH: set('TR'),
  TD: set('TR'),
  TR: set('Table THead TBody TFoot'),
  THead: set('Table'),
  TBody: set('Table'),
  TFoot: set('Table'),
  LI: set('L'),
  LBody: set('LI'),
};

export function startsLine(role: string): boolean {
  return LINES.has(role);
}

export function holdsOnlyElements(role: string): boolean {
  return GROUPS.has(role);
}

export function isHeading(role: string): boolean {
  return role.length === 2 && role[0] === 'H';
}

/** The type that `role` becomes under `parent`; none if its content is simply the parent's. */
export function nestedRole(role: string, parent: string, inLine: boolean): string | undefined {
  if (inLine) return ALLOWED_IN_LINE.has(role) ? role : role === 'Lbl' || role === 'P' ? undefined : 'Span';
  if (role === 'Caption' && parent !== 'Figure' && parent !== 'Sect') return 'P';
  if (isHeading(role) && parent === 'Note') return 'P';
  return PARENTS[role]?.has(parent) === false ? 'Div' : role;
}

/** The element that has to come between the two, if one does. */
export function wrapperFor(role: string, parent: string): string | undefined {
  if (parent === 'TOCI') return role === 'Link' ? 'Reference' : undefined;
  return (INLINE.has(role) && holdsOnlyElements(parent)) || (role === 'Span' && parent === 'BlockQuote')
    ? 'P'
    : undefined;
}
