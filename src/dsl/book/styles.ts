import type { StyleDefinition } from '../style/types.js';

const RAGGED = { textAlign: 'start', textIndent: 0 } as const;

/** The built-in styles of notes, figures, contents and indexes. */
export const BOOK_STYLES: Readonly<Record<string, StyleDefinition>> = {
  headingNumber: { wordSpacing: '0.25em' },
  ref: {},
  noteCall: { verticalAlign: 'super' },
  noteLabel: {},
  footnote: {
    fontSize: '0.82em',
    lineHeight: 1.3,
    textIndent: 0,
    paragraphSpacing: '0.25em',
    spaceAfter: '0.25em',
  },
  footnoteRule: { width: '25%', borderTop: { width: 0.5 }, marginTop: '1em', marginBottom: '0.45em' },
  endnote: { fontSize: '0.9em', textIndent: 0, paragraphSpacing: '0.3em', spaceAfter: '0.35em' },
  endnoteGroup: { ...RAGGED, bold: true, keepWithNext: true, spaceBefore: '1em', spaceAfter: '0.35em' },
  figure: { textIndent: 0, spaceBefore: '1.2em', spaceAfter: '1.2em' },
  caption: { fontSize: '0.9em', textAlign: 'center', keepTogether: true },
  captionLabel: { bold: true },
  toc: RAGGED,
  tocEntry: { keepTogether: true, spaceAfter: '0.2em' },
  toc1: { base: 'tocEntry', spaceBefore: '0.55em' },
  toc2: { base: 'tocEntry', marginLeft: '1.4em' },
  toc3: { base: 'tocEntry', marginLeft: '2.8em' },
  toc4: { base: 'tocEntry', marginLeft: '4.2em' },
  toc5: { base: 'tocEntry', marginLeft: '5.6em' },
  toc6: { base: 'tocEntry', marginLeft: '7em' },
  tocNumber: {},
  tocLeader: { bold: false, italic: false },
  tocPage: {},
  index: { ...RAGGED, fontSize: '0.9em', paragraphSpacing: 0 },
  indexLetter: { bold: true, keepWithNext: true, spaceBefore: '0.9em', spaceAfter: '0.15em' },
  index1: { textIndent: '-2em' },
  index2: { textIndent: '-1em', marginLeft: '1em' },
  index3: { textIndent: '-1em', marginLeft: '2em' },
  indexMain: { bold: true },
  indexSee: { italic: true },
};
