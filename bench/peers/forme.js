import { readFileSync } from 'node:fs';
import { renderDocument } from '@formepdf/core';
import { Cell, Document, Fixed, Font, Page, Row, Table, Text, View } from '@formepdf/react';
import { createElement as h } from 'react';
import { FONT, FONT_BOLD, HYPHENATE, main } from '../harness.js';

Font.register({ family: 'Body', src: readFileSync(FONT) });
Font.register({ family: 'Body', src: readFileSync(FONT_BOLD), fontWeight: 700 });

const render = (content, footer) =>
  renderDocument(
    h(
      Document,
      {
        lang: 'en-US',
        tagged: process.env.TAGS === '1',
        style: { fontFamily: 'Body', fontSize: 10, lineHeight: 1.15 },
      },
      h(
        Page,
        { size: 'A4', margin: 36 },
        h(Fixed, { position: 'footer' }, h(Text, { style: { textAlign: 'center' } }, footer)),
        ...content,
      ),
    ),
  );

function grid({ head, rows, widths, firstNumeric }) {
  const style = { padding: 3, borderWidth: 0.5, borderColor: '#000000' };
  const row = (cells, props, fontWeight) =>
    h(
      Row,
      props,
      ...cells.map((text, i) =>
        h(
          Cell,
          { style },
          h(Text, { style: { fontWeight, textAlign: i < firstNumeric ? 'left' : 'right' } }, text),
        ),
      ),
    );
  return h(
    Table,
    { columns: widths.map((fixed) => ({ width: { fixed } })) },
    row(head, { header: true }, 700),
    rows.map((cells, key) => row(cells, { key })),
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
      data.footer,
    ),
  table: (data) => render([grid(data)], 'Page {{pageNumber}} of {{totalPages}}'),
  book({ paragraphs }) {
    const style = { textAlign: 'justify', marginBottom: 6, hyphens: HYPHENATE ? 'auto' : 'none' };
    return render(
      paragraphs.map((text) => h(Text, { style }, text)),
      '{{pageNumber}}',
    );
  },
});
