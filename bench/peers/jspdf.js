import { readFileSync } from 'node:fs';
import { jsPDF } from 'jspdf';
import { autoTable } from 'jspdf-autotable';
import { FONT, FONT_BOLD, main } from '../harness.js';

const fonts = { normal: readFileSync(FONT, 'base64'), bold: readFileSync(FONT_BOLD, 'base64') };
const [LEFT, WIDTH, TOP, BOTTOM, LINE] = [36, 523, 36, 806, 11.5];

function render(styles, body, footer) {
  const doc = new jsPDF({ unit: 'pt', format: 'a4', compress: true, putOnlyUsedFonts: true });
  for (const style of styles) {
    doc.addFileToVFS(`${style}.ttf`, fonts[style]);
    doc.addFont(`${style}.ttf`, 'Body', style);
  }
  doc.setFont('Body', 'normal').setFontSize(10);
  body(doc);
  doc.setFont('Body', 'normal').setFontSize(10);
  const pages = doc.getNumberOfPages();
  for (let page = 1; page <= pages; page++) {
    doc.setPage(page).text(footer(page, pages), LEFT + WIDTH / 2, BOTTOM + 16, { align: 'center' });
  }
  return Buffer.from(doc.output('arraybuffer'));
}

function grid(doc, { head, rows, widths, firstNumeric }, startY) {
  const halign = (i) => (i < firstNumeric ? 'left' : 'right');
  autoTable(doc, {
    startY,
    margin: 36,
    tableWidth: WIDTH,
    theme: 'plain',
    rowPageBreak: 'avoid',
    styles: { font: 'Body', fontSize: 10, cellPadding: 3, lineWidth: 0.5, lineColor: 0 },
    columnStyles: { ...widths.map((cellWidth, i) => ({ cellWidth, halign: halign(i) })) },
    head: [head.map((content, i) => ({ content, styles: { halign: halign(i) } }))],
    body: rows,
  });
}

// jsPDF has no text flow, so the page breaks are ours.
function flow(doc, paragraphs) {
  let y = TOP;
  for (const text of paragraphs) {
    const lines = doc.splitTextToSize(text, WIDTH);
    while (lines.length) {
      if (y + LINE > BOTTOM) {
        doc.addPage();
        y = TOP;
      }
      const part = lines.splice(0, Math.floor((BOTTOM - y) / LINE));
      doc.text(part, LEFT, y, { align: 'justify', maxWidth: WIDTH, baseline: 'top' });
      y += part.length * LINE;
    }
    y += 6;
  }
}

await main({
  invoice: (data) =>
    render(
      ['normal', 'bold'],
      (doc) => {
        doc.text(data.from, LEFT, 78).text(data.to, 298, 78);
        doc.setFont('Body', 'bold').setFontSize(18).text(data.title, LEFT, 52).setFontSize(10);
        grid(doc, data, 130);
        doc.text(data.totals, LEFT + WIDTH, doc.lastAutoTable.finalY + 20, { align: 'right' });
      },
      () => data.footer,
    ),
  table: (data) =>
    render(
      ['normal', 'bold'],
      (doc) => grid(doc, data, TOP),
      (page, pages) => `Page ${page} of ${pages}`,
    ),
  book: ({ paragraphs }) => render(['normal'], (doc) => flow(doc, paragraphs), String),
});
