/** The structure types that a box or a span can be given in place of its own (ISO 32000-2, 14.8.4). */
export const ROLES = [
  'P',
  'H1',
  'H2',
  'H3',
  'H4',
  'H5',
  'H6',
  'Sect',
  'Div',
  'BlockQuote',
  'Caption',
  'Figure',
  'Formula',
  'Code',
  'Quote',
  'Span',
  'TH',
  'TD',
  'Artifact',
] as const;

/** `Artifact` is decoration, which a screen reader skips. `TH` and `TD` are for a table's cells. */
export type Role = (typeof ROLES)[number];
