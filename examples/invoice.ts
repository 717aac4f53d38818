// Three pages of line items, with the sum carried from each page to the next.
import { type Box, Composer, heading, image, leader, span, stack, text } from 'quoin';
import { ACCENT, DATE, euros, INK, logo, MUTED, seeded, TINT } from './shared/house-style.js';

const PRODUCTS = [
  ['Cotton rag paper, 120 g/m²', 'Ream of 250 sheets, deckle edge', 38.5],
  ['Book cloth, forest green', '', 12.9],
  ['Linen thread, waxed', '', 4.75],
  ['Greyboard, 2 mm', 'Pack of 20, grain long', 21.4],
  ['Oil-based ink, warm black', '', 27.8],
  ['Marbled endpapers', 'Combed pattern, pairs', 6.2],
  ['Brass rule, 1 pt', '', 9.35],
  ['Wheat starch paste, 500 g', '', 7.1],
  ['Headband, striped silk', '', 3.3],
] as const;

const random = seeded(1042);
const lines = Array.from({ length: 58 }, (_, index) => {
  const [name, note, price] = PRODUCTS[(index * 4) % PRODUCTS.length];
  return { code: `HP-${2100 + random(800)}`, name, note, price, quantity: 1 + random(24) };
});
const netCents = lines.reduce((sum, line) => sum + Math.round(line.price * 100) * line.quantity, 0);
const taxCents = Math.round(netCents * 0.23);

const fact = (label: string, value: string): Box =>
  stack([text(label, { style: 'label' }), text(value)], { gap: 2 });
const amount = (label: string, cents: number): Box => text([label, leader(' '), euros.format(cents / 100)]);

export default function invoice(): Composer {
  const composer = new Composer({
    title: 'Invoice 1042',
    author: 'Harbour Paper Ltd',
    lang: 'en',
    date: DATE,
    style: { fontSize: 10, color: INK },
    page: {
      margin: ['18mm', '20mm', '14mm'],
      header: ({ first }) =>
        !first && text(['Harbour Paper Ltd', leader(' '), 'Invoice 1042'], { style: 'small' }),
      footer: ({ page, pages }) =>
        text(
          [
            'Harbour Paper Ltd · 12 Quay Street, Cork · VAT IE 0000000XA',
            leader(' '),
            `Page ${page} of ${pages}`,
          ],
          { style: 'small' },
        ),
    },
  });
  composer.styles({
    label: { fontSize: 7.5, bold: true, letterSpacing: 0.6, color: MUTED },
    small: { fontSize: 8.5, color: MUTED },
    tableHeader: { color: ACCENT, borderBottom: { width: 1, color: ACCENT } },
  });

  composer.flex(
    [
      image(logo, { alt: 'Harbour Paper' }),
      text(
        [
          span('Harbour Paper\n', { bold: true, fontSize: 15 }),
          span('Papers and binding supplies', { color: MUTED }),
        ],
        { lineHeight: 1.15, flex: 1 },
      ),
      heading('Invoice 1042', { fontSize: 24, color: ACCENT }),
    ],
    { gap: 12, alignItems: 'center', marginBottom: 34 },
  );
  composer.flex(
    [
      fact('BILL TO', 'Łódź Bookbinding Co.\nul. Tkacka 8\n90-001 Łódź, Poland'),
      fact('DELIVER TO', 'Bindery, Unit 4\nDock Road\nLimerick, Ireland'),
      stack([fact('ISSUED', '5 January 2026'), fact('DUE', '4 February 2026')], { gap: 6 }),
      stack(
        [
          text('AMOUNT DUE', { style: 'label' }),
          text(euros.format((netCents + taxCents) / 100), { fontSize: 20, bold: true }),
        ],
        {
          gap: 0,
          padding: [12, 16],
          background: TINT,
          borderRadius: 4,
          verticalAlign: 'middle',
        },
      ),
    ],
    { justifyContent: 'space-between', marginBottom: 26 },
  );

  composer.table({
    rows: lines,
    columns: [
      { header: 'Code', value: 'code', width: 62 },
      {
        header: 'Item',
        value: ({ name, note }) => [name, span(note && `\n${note}`, { style: 'small' })],
        width: '1fr',
      },
      { header: 'Qty', value: 'quantity', width: 44 },
      { header: 'Unit price', value: 'price', format: euros.format, width: 72 },
      {
        header: 'Amount',
        value: (line) => line.quantity * line.price,
        format: euros.format,
        total: 'sum',
        width: 82,
      },
    ],
    carryForward: true,
    labels: { total: 'Net total' },
  });
  composer.stack(
    [
      amount('VAT at 23%', taxCents),
      stack(amount('Amount due', netCents + taxCents), { bold: true, fontSize: 12, color: ACCENT }),
    ],
    {
      width: 220,
      align: 'right',
      padding: [10, 5.5],
      background: TINT,
      borderRadius: 4,
      keepTogether: true,
      breakBefore: 'avoid',
    },
  );
  return composer.flex(
    [
      fact('PAY TO', 'Harbour Paper Ltd\nIBAN IE00 BANK 0000 0000 0000 00'),
      fact('REFERENCE', 'INV-1042'),
      stack(
        [
          text('QUESTIONS', { style: 'label' }),
          text(span('accounts@harbour.example', { link: 'mailto:accounts@harbour.example' })),
        ],
        { gap: 2 },
      ),
    ],
    {
      justifyContent: 'space-between',
      frameAlign: 'bottom',
      paddingTop: 12,
      borderTop: { width: 1, color: ACCENT },
      keepTogether: true,
    },
  );
}
