import { BOOK_STYLES } from '../book/styles.js';
import type { StyleDefinition } from './types.js';

export const HAIRLINE = { width: 0.5, color: '#d4d7dc' };
export const STRONG_LINE = { width: 0.75, color: '#3b414b' };
export const MUTED = '#5c6470';

/** The styles that builders start from. A user's style of the same name is laid over one of these. */
export const BUILT_IN_STYLES: Readonly<Record<string, StyleDefinition>> = {
  ...BOOK_STYLES,
  text: {},
  heading: {
    bold: true,
    lineHeight: 1.2,
    textAlign: 'start',
    textIndent: 0,
    keepTogether: true,
    keepWithNext: true,
    spaceBefore: '1.1em',
    spaceAfter: '0.4em',
  },
  heading1: { base: 'heading', fontSize: '2em' },
  heading2: { base: 'heading', fontSize: '1.45em' },
  heading3: { base: 'heading', fontSize: '1.17em' },
  heading4: { base: 'heading' },
  heading5: { base: 'heading', italic: true },
  heading6: { base: 'heading', italic: true, bold: false },
  link: { color: '#1a56b8' },
  image: {},
  list: { paragraphSpacing: '0.25em', textIndent: 0 },
  listMarker: { textAlign: 'start', underline: false, strikethrough: false },
  rule: { borderTop: { width: 0.5, color: '#9aa1ab' }, spaceBefore: '0.9em', spaceAfter: '0.9em' },
  table: {
    spaceBefore: '0.9em',
    spaceAfter: '1.1em',
    textAlign: 'start',
    textIndent: 0,
    paragraphSpacing: '0.3em',
    boxDecorationBreak: 'clone',
  },
  tableCell: { padding: ['0.35em', '0.55em'], borderBottom: HAIRLINE },
  tableHeader: { bold: true, borderBottom: STRONG_LINE, verticalAlign: 'bottom' },
  tableFooter: {},
  tableGroup: { bold: true, background: '#eef0f3' },
  tableSubtotal: { bold: true, borderTop: { width: 0.6, color: '#9aa1ab' } },
  tableTotal: { bold: true, borderTop: STRONG_LINE, borderBottom: 0 },
  tableCarry: { italic: true, color: MUTED },
  header: { color: MUTED, textIndent: 0 },
  footer: { color: MUTED, textIndent: 0 },
  watermark: {
    fontSize: 84,
    bold: true,
    opacity: 0.09,
    rotate: -45,
    align: 'center',
    textAlign: 'center',
    lineHeight: 1,
  },
};
