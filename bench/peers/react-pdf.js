import { Document, Font, Page, renderToBuffer, Text, View } from '@react-pdf/renderer';
import { createElement as h } from 'react';
import { FONT, FONT_BOLD, HYPHENATE, main } from '../harness.js';

Font.register({ family: 'Body', fonts: [{ src: FONT }, { src: FONT_BOLD, fontWeight: 700 }] });
if (!HYPHENATE) Font.registerHyphenationCallback((word) => [word]);

const render = (content, footer) =>
  renderToBuffer(
    h(
      Document,
      null,
      h(
        Page,
        { size: 'A4', style: { padding: 36, fontFamily: 'Body', fontSize: 10 } },
        ...content,
        h(Text, {
          fixed: true,
          style: { position: 'absolute', left: 36, right: 36, bottom: 16, textAlign: 'center' },
          render: ({ pageNumber, totalPages }) => footer(pageNumber, totalPages),
        }),
      ),
    ),
  );

// react-pdf has no table: rows are flex boxes and the header is a fixed row.
function grid({ head, rows, widths, firstNumeric }) {
  const styles = widths.map((width, i) => ({
    width,
    padding: 3,
    borderRightWidth: 0.5,
    textAlign: i < firstNumeric ? 'left' : 'right',
  }));
  const style = { flexDirection: 'row', borderLeftWidth: 0.5, borderBottomWidth: 0.5 };
  const row = (cells, props) =>
    h(View, props, ...cells.map((text, i) => h(Text, { style: styles[i] }, text)));
  return h(
    View,
    null,
    row(head, { fixed: true, style: { ...style, borderTopWidth: 0.5, fontWeight: 700 } }),
    rows.map((cells, key) => row(cells, { key, style, wrap: false })),
  );
}

await main({
  invoice: (data) =>
    render(
      [
        h(Text, { style: { fontSize: 18, fontWeight: 700 } }, data.title),
        h(
          View,
          { style: { flexDirection: 'row', marginVertical: 12 } },
          h(Text, { style: { flex: 1 } }, data.from),
          h(Text, { style: { flex: 1 } }, data.to),
        ),
        grid(data),
        h(Text, { style: { fontWeight: 700, textAlign: 'right', marginTop: 12 } }, data.totals),
      ],
      () => data.footer,
    ),
  table: (data) => render([grid(data)], (page, pages) => `Page ${page} of ${pages}`),
  book: ({ paragraphs }) =>
    render(
      paragraphs.map((text) => h(Text, { style: { textAlign: 'justify', marginBottom: 6 } }, text)),
      String,
    ),
});
