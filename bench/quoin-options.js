// The page and the table that every peer makes, in Quoin's terms.
import { text } from '../dist/index.js';

const [MARGIN, FONT_SIZE, LINE_HEIGHT, FOOTER_GAP] = [36, 10, 1.15, 8];

/** Options for a Composer. `footer` gives the text of a page's footer. */
export const documentOptions = (family, footer) => ({
  fonts: { Body: family },
  style: { font: 'Body', fontSize: FONT_SIZE, lineHeight: LINE_HEIGHT, paragraphSpacing: 6 },
  page: {
    // The peers draw their footers in the margin and Quoin above it: this leaves the same body.
    margin: [MARGIN, MARGIN, MARGIN - FONT_SIZE * LINE_HEIGHT - FOOTER_GAP, MARGIN],
    footerGap: FOOTER_GAP,
    footer: (place) => text(footer(place), { textAlign: 'center' }),
  },
});

export const gridOptions = ({ head, rows, widths, firstNumeric }) => ({
  rows,
  columns: head.map((header, i) => ({
    header,
    width: widths[i],
    textAlign: i < firstNumeric ? 'left' : 'right',
  })),
  cell: { padding: 3, border: 0.5 },
});
