// A statement from a stream of rows: groups with subtotals, and totals carried across pages.
import { Composer, heading, image, leader, span, text } from 'quoin';
import { ACCENT, DATE, INK, logo, MUTED, seeded, TINT } from './shared/house-style.js';

interface Entry {
  readonly date: Date;
  readonly reference: string;
  readonly details: string;
  readonly charged?: number;
  readonly paid?: number;
}

const GOODS = ['Paper and board', 'Binding cloth', 'Inks and pastes', 'Carriage', 'Cutting to size'];

const money = new Intl.NumberFormat('en-IE', { minimumFractionDigits: 2 });
const day = new Intl.DateTimeFormat('en-IE', { day: 'numeric', month: 'short', timeZone: 'UTC' });
const month = new Intl.DateTimeFormat('en-IE', { month: 'long', year: 'numeric', timeZone: 'UTC' });

/** Stands for a database cursor: rows are read only as pages need them. */
async function* entries(): AsyncGenerator<Entry> {
  const random = seeded(31);
  for (let index = 0; index < 44; index++) {
    const date = new Date(Date.UTC(2025, 6, 2 + Math.floor(index * 4.2)));
    if (index % 4 === 3)
      yield {
        date,
        reference: `PAY-${310 + index}`,
        details: 'Bank transfer, with thanks',
        paid: 600 + 50 * random(9),
      };
    else
      yield {
        date,
        reference: `INV-${940 + index}`,
        details: GOODS[random(GOODS.length)],
        charged: (4000 + random(52_000)) / 100,
      };
  }
}

export default function statement(): Composer {
  const composer = new Composer({
    title: 'Statement of account, July to December 2025',
    lang: 'en',
    date: DATE,
    style: { fontSize: 10, color: INK },
    page: {
      margin: ['18mm', '20mm', '14mm'],
      footer: ({ page, pages }) =>
        text(['Harbour Paper Ltd · Account 20417', leader(' '), `Page ${page} of ${pages}`], {
          fontSize: 8.5,
        }),
    },
  });
  composer.style('tableGroup', { background: TINT, color: ACCENT });
  composer.flex([heading('Statement of account', { color: ACCENT }), image(logo, { alt: 'Harbour Paper' })], {
    justifyContent: 'space-between',
    alignItems: 'center',
  });
  composer.text(
    [
      span('Łódź Bookbinding Co.', { bold: true }),
      span('\nAccount 20417 · July to December 2025 · amounts in euros', { color: MUTED }),
    ],
    { marginBottom: 18 },
  );
  return composer.table({
    rows: entries(),
    columns: [
      { header: 'Date', value: 'date', format: day.format, width: 62 },
      { header: 'Reference', value: 'reference', width: 80 },
      { header: 'Details', value: 'details', width: '1fr' },
      { header: 'Charged', value: 'charged', format: money.format, total: 'sum', width: 80 },
      { header: 'Paid', value: 'paid', format: money.format, total: 'sum', width: 80 },
    ],
    groupBy: ({ date }) => month.format(date),
    carryForward: true,
    labels: { subtotal: (name) => `Total for ${name}`, total: 'Total for the half year' },
  });
}
