import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { FONT, FONT_BOLD, main } from '../harness.js';

function render(body, footer) {
  const doc = new PDFDocument({ size: 'A4', margin: 36, font: FONT, bufferPages: true });
  doc.registerFont('bold', FONT_BOLD).fontSize(10);
  body(doc);
  const { count } = doc.bufferedPageRange();
  for (let i = 0; i < count; i++) {
    doc.switchToPage(i);
    doc.page.margins.bottom = 0;
    doc.text(footer(i + 1, count), 36, doc.page.height - 28, { align: 'center' });
  }
  doc.end();
  return buffer(doc);
}

function grid(doc, { head, rows, widths, firstNumeric }) {
  doc.table({
    headerRows: 1,
    defaultStyle: { border: 0.5, padding: 3 },
    columnStyles: widths.map((width, i) => ({ width, align: { x: i < firstNumeric ? 'left' : 'right' } })),
    data: [head.map((text) => ({ text, font: { src: 'bold' } })), ...rows],
  });
}

await main({
  invoice: (data) =>
    render(
      (doc) => {
        doc.font('bold', 18).text(data.title).font(FONT, 10);
        doc.text(data.from, 36, 70).text(data.to, 298, 70).text('', 36, 130);
        grid(doc, data);
        doc.moveDown().font('bold').text(data.totals, { align: 'right' }).font(FONT);
      },
      () => data.footer,
    ),
  table: (data) =>
    render(
      (doc) => grid(doc, data),
      (page, pages) => `Page ${page} of ${pages}`,
    ),
  book: ({ paragraphs }) =>
    render((doc) => {
      for (const text of paragraphs) doc.text(text, { align: 'justify' }).moveDown(0.5);
    }, String),
});
