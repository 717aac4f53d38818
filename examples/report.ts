// A cover, headings, columns, lists, a drawn chart and a table that runs over pages.
import { type Box, Composer, cell, type DrawingArea, image, leader, list, span, stack, text } from 'quoin';
import { ACCENT, DATE, INK, logo, MUTED, seeded, TINT } from './shared/house-style.js';

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const TONNES = [182, 190, 224, 216, 238, 251, 229, 204, 268, 291, 312, 274];
const DEPOTS = ['Cork', 'Limerick', 'Galway', 'Dublin'];

const whole = new Intl.NumberFormat('en-IE');
const percent = new Intl.NumberFormat('en-IE', { style: 'percent', minimumFractionDigits: 1 });
const random = seeded(7);
const deliveries = MONTHS.flatMap((month, index) =>
  DEPOTS.map((depot, at) => ({
    month: at === 0 ? cell(month, { rowSpan: DEPOTS.length, bold: true }) : undefined,
    depot,
    orders: 240 + random(200),
    kilograms: TONNES[index] * [340, 190, 160, 310][at],
    onTime: (935 + random(60)) / 1000,
  })),
);

function cover({ canvas, width, height }: DrawingArea): void {
  const sea = canvas.linearGradient(0, height, width, 0, [ACCENT, '#0a2f3a']);
  canvas.fillColor(sea).rect(0, 0, width, height).fill();
  canvas.strokeColor('white').opacity(0.14).lineWidth(0.8);
  for (let ring = 1; ring <= 14; ring++) canvas.circle(width - 40, 60, ring * 34).stroke();
}

function bars({ canvas, width, height }: DrawingArea): void {
  const step = width / TONNES.length;
  canvas.font(undefined, 8.5);
  TONNES.forEach((tonnes, index) => {
    const [middle, tall] = [(index + 0.5) * step, (tonnes / 320) * (height - 30)];
    canvas
      .fillColor(tonnes === Math.max(...TONNES) ? '#e0a030' : ACCENT)
      .rect(middle - 12, 16, 24, tall, [2, 2, 0, 0])
      .fill();
    canvas.fillColor(INK).text(tonnes, middle, tall + 20, { align: 'center' });
    canvas.fillColor(MUTED).text(MONTHS[index], middle, 3, { align: 'center' });
  });
}

const figure = (value: string, label: string): Box =>
  stack([text(value, { fontSize: 22, bold: true, color: ACCENT }), text(label, { color: MUTED })], {
    flex: 1,
    gap: 0,
    padding: 14,
    background: TINT,
    borderRadius: 4,
  });

export default function report(): Composer {
  const composer = new Composer({
    title: 'Operations report 2025',
    author: 'Harbour Paper Ltd',
    lang: 'en',
    date: DATE,
    style: { color: INK, lineHeight: 1.42 },
    page: {
      margin: ['16mm', '22mm'],
      headerGap: 26,
      header: text(['Harbour Paper', leader(' '), 'Operations report 2025'], {
        fontSize: 8.5,
        paddingBottom: 5,
        borderBottom: { width: 0.5, color: '#c5cad1' },
      }),
      footer: ({ page, pages }) => text(`${page} of ${pages}`, { fontSize: 8.5, textAlign: 'right' }),
    },
  });
  composer.style('heading', { color: ACCENT });
  composer.pageStyle('cover', { template: cover, header: null, footer: null, margin: '26mm' });

  composer.newPage('cover');
  composer.stack(
    [
      text('HARBOUR PAPER', { bold: true, letterSpacing: 2.5, marginBottom: 170 }),
      text('Operations\nreport 2025', { fontSize: 48, bold: true, lineHeight: 1.05, marginBottom: 18 }),
      text('What we shipped, how it travelled, and what comes next', { fontSize: 14, opacity: 0.85 }),
    ],
    { color: 'white' },
  );

  composer.newPage('default');
  composer.heading('The year in brief');
  composer.text(
    [
      'We shipped more paper than in any earlier year, from the same four depots and with two fewer vans. The ',
      span('monthly figures', { link: '#deliveries' }),
      ' follow this summary.',
    ],
    { fontSize: 13, color: MUTED, marginBottom: 16 },
  );
  const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
  composer.flex(
    [
      figure(`${whole.format(sum(TONNES))} t`, 'of paper and board'),
      figure(whole.format(sum(deliveries.map(({ orders }) => orders))), 'orders delivered'),
      figure(
        percent.format(sum(deliveries.map(({ onTime }) => onTime)) / deliveries.length),
        'on the promised day',
      ),
    ],
    { gap: 10 },
  );
  composer.heading('Tonnes shipped by month', { level: 2 });
  composer.box({
    height: 150,
    draw: bars,
    alt: 'Shipments rise through the year, from 182 tonnes in January to 312 in November.',
  });
  composer.heading('What changed', { level: 2 });
  composer.columns(
    [
      'Demand from small binderies grew in every quarter. Their orders are light and frequent, so the depots now pick them in the afternoon and send them with the next morning’s trade round, which had been leaving a third empty.',
      text([
        'The Galway depot moved to its new building in August. It lost four working days, which explains the ',
        span('dip in that month', { italic: true }),
        ', and has since had the shortest loading times of the four.',
      ]),
      'Offcuts that used to go for pulping are now trimmed and sold as sample packs. They bring in little money, but half of this year’s new customers began by ordering one.',
      'Damage in transit fell once pallets were wrapped in kraft paper over corner boards. The change also removed nine tonnes of plastic film a year.',
    ],
    { count: 2 },
  );
  composer.heading('Plans for 2026', { level: 2 });
  composer.list(
    [
      'Promise a delivery day when the order is placed, for every county.',
      [
        'Replace the oldest vans with electric ones:',
        list(['three in Cork, in the spring', 'two in Dublin, once the chargers are in']),
      ],
      'Publish the origin and the fibre of every paper in the catalogue.',
    ],
    { marker: 'decimal', markerStyle: { bold: true, color: ACCENT } },
  );

  composer.heading('Deliveries by depot', { id: 'deliveries', breakBefore: 'page' });
  composer.text('An order is on time if it arrives on the day that was promised when it was confirmed.');
  composer.table({
    rows: deliveries,
    columns: [
      { header: 'Month', value: 'month' },
      { header: 'Depot', value: 'depot' },
      { header: 'Orders', value: 'orders', format: whole.format, total: 'sum' },
      { header: 'Weight (kg)', value: 'kilograms', format: whole.format, total: 'sum' },
      { header: 'On time', value: 'onTime', format: percent.format, total: 'average' },
    ],
    headerCell: { background: ACCENT, color: 'white' },
    row: (_, index) => ({ keepWithNext: index % DEPOTS.length < DEPOTS.length - 1 }),
    cell: ({ value, columnIndex }) =>
      columnIndex === 4 && Number(value) < 0.945 ? { color: '#b3401f', bold: true } : undefined,
    labels: { total: 'Whole year' },
  });
  return composer.text(
    [image(logo, { height: 11, alt: '' }), '  Figures in red fell short of the target of 94.5%.'],
    { fontSize: 9, color: MUTED },
  );
}
