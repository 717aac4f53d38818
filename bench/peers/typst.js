import { readFileSync } from 'node:fs';
import { NodeCompiler } from '@myriaddreamin/typst-ts-node-compiler';
import { FONT, FONT_BOLD, HYPHENATE, main } from '../harness.js';

// Typst selects fonts by family name, so FONT_FAMILY must name the family in FONT.
const family = process.env.FONT_FAMILY ?? 'Liberation Sans';
const compiler = NodeCompiler.create({
  fontArgs: [{ fontBlobs: [readFileSync(FONT), readFileSync(FONT_BOLD)] }],
});

const prelude = `
#let data = json(bytes(sys.inputs.data))
#set page(paper: "a4", margin: 36pt)
#set text(font: "${family}", size: 10pt, lang: "en", top-edge: 0.92em, bottom-edge: -0.23em)
#set par(leading: 0pt, spacing: 6pt)
#let rows() = table(
  columns: data.widths.map(w => w * 1pt),
  align: range(data.widths.len()).map(i => if i < data.firstNumeric { left } else { right }),
  inset: 3pt, stroke: 0.5pt,
  table.header(..data.head.map(strong)),
  ..data.rows.flatten(),
)
`;

const template = (body) => (data) => {
  const pdf = compiler.pdf(
    { mainFileContent: prelude + body, inputs: { data: JSON.stringify(data) } },
    { pdfTags: process.env.TAGS === '1' },
  );
  compiler.evictCache(10);
  return pdf;
};

await main({
  invoice: template(`
#set page(footer: align(center, data.footer))
#text(18pt, strong(data.title))
#pad(y: 6pt, grid(columns: (1fr, 1fr), data.from, data.to))
#rows()
#align(right, strong(data.totals))`),
  table: template(`
#set page(footer: context align(center)[Page #counter(page).display("1 of 1", both: true)])
#rows()`),
  book: template(`
#set page(numbering: "1")
#set par(justify: true)
#set text(hyphenate: ${HYPHENATE})
#for paragraph in data.paragraphs { par(paragraph) }`),
});
