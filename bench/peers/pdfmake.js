import pdfmake from 'pdfmake';
import { FONT, FONT_BOLD, main } from '../harness.js';

pdfmake.addFonts({ Body: { normal: FONT, bold: FONT_BOLD } });
pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy((path) => path === FONT || path === FONT_BOLD);

const render = (content, footer) =>
  pdfmake
    .createPdf({
      pageSize: 'A4',
      pageMargins: 36,
      defaultStyle: { font: 'Body', fontSize: 10 },
      content,
      footer: (page, pages) => ({ text: footer(page, pages), alignment: 'center', marginTop: 8 }),
    })
    .getBuffer();

function grid({ head, rows, widths, firstNumeric }) {
  const align = (i) => (i < firstNumeric ? 'left' : 'right');
  const [rule, pad] = [() => 0.5, () => 3];
  return {
    table: {
      headerRows: 1,
      dontBreakRows: true,
      widths: widths.map((width) => width - 6.5), // pdfmake adds padding and rule to a width
      body: [
        head.map((text, i) => ({ text, bold: true, alignment: align(i) })),
        ...rows.map((row) => row.map((text, i) => ({ text, alignment: align(i) }))),
      ],
    },
    layout: {
      hLineWidth: rule,
      vLineWidth: rule,
      paddingLeft: pad,
      paddingRight: pad,
      paddingTop: pad,
      paddingBottom: pad,
    },
  };
}

await main({
  invoice: (data) =>
    render(
      [
        { text: data.title, fontSize: 18, bold: true },
        { columns: [data.from, data.to], margin: [0, 12] },
        grid(data),
        { text: data.totals, bold: true, alignment: 'right', marginTop: 12 },
      ],
      () => data.footer,
    ),
  table: (data) => render([grid(data)], (page, pages) => `Page ${page} of ${pages}`),
  book: ({ paragraphs }) =>
    render(
      paragraphs.map((text) => ({ text, alignment: 'justify', marginBottom: 6 })),
      String,
    ),
});
