import {
  type Box,
  Composer,
  chart,
  columns,
  type Drawing,
  figure,
  flex,
  footnote,
  image,
  markdown,
  qrCode,
  ref,
  stack,
  table,
  text,
  toc,
} from 'quoin';
import { ACCENT, DATE, INK, MUTED, SERIF, TINT } from './shared/house-style.js';

const COMPANY = 'Alder & Tide Energy';
const GOLD = '#e0a030';
const colors = [ACCENT, GOLD, '#7fb8b4', '#b5533c', '#9aa1ab'];

const MARK = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 48 48">
  <linearGradient id="sun" x2="0" y2="1"><stop stop-color="#f6cf72"/><stop offset="1" stop-color="${GOLD}"/></linearGradient>
  <path d="M6 26a18 18 0 0 1 36 0z" fill="url(#sun)"/>
  <path d="M4 33q5-4 10 0t10 0 10 0 10 0M14 41q5 4 10 0t10 0" fill="none" stroke="#7fb8b4" stroke-width="3" stroke-linecap="round"/>
</svg>`;

/** Revenue by source, and profit, in millions of euros. */
const YEARS = [
  { year: '2021', Wind: 96, Solar: 31, Tidal: 6, profit: -7 },
  { year: '2022', Wind: 112, Solar: 44, Tidal: 9, profit: 5 },
  { year: '2023', Wind: 121, Solar: 58, Tidal: 15, profit: 18 },
  { year: '2024', Wind: 139, Solar: 71, Tidal: 22, profit: 29 },
  { year: '2025', Wind: 158, Solar: 89, Tidal: 37, profit: 44 },
];

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const OUTPUT = [
  { name: 'Wind', values: [205, 190, 176, 148, 124, 104, 98, 107, 139, 171, 196, 212] },
  { name: 'Solar', values: [32, 48, 82, 118, 146, 158, 161, 139, 101, 64, 37, 26] },
  { name: 'Tidal', values: [19, 18, 21, 20, 21, 21, 29, 31, 32, 33, 31, 32] },
];

const SITES = [
  { site: 'Gannet Bank', source: 'Wind', opened: '2016', capacity: 312, output: 1104 },
  { site: 'High Moss', source: 'Wind', opened: '2019', capacity: 248, output: 766 },
  { site: 'Saltmarsh Fields', source: 'Solar', opened: '2020', capacity: 420, output: 618 },
  { site: 'Old Airfield', source: 'Solar', opened: '2023', capacity: 335, output: 494 },
  { site: 'The Narrows', source: 'Tidal', opened: '2021', capacity: 104, output: 308 },
];

const INCOME = [
  ['Revenue', 284, 232],
  ['Operations and maintenance', -92, -78],
  ['Staff', -41, -36],
  ['Depreciation', -74, -66],
  ['Interest', -19, -14],
  ['Tax', -14, -9],
] as const;

const LETTER = `
This was the year in which the tide began to pay. The second array at The Narrows came on line in July, six
weeks early, and lifted our tidal output by half.[^array] Unlike wind and sun, it can be forecast to the
minute, and customers are willing to pay for that.

Revenue rose by **22%** to €284 million, and profit by more than half. Every source grew. We have now been in
profit for four years, and for the first time we paid for a new array without borrowing.

Not everything went to plan. A cable fault kept a third of Gannet Bank idle through most of May, and the
battery at Old Airfield is still waiting for its grid connection. Both are dealt with under
[Operations](#operations).

The board proposes a dividend of 14 cents a share, and thanks the 612 people whose work earned it.

[^array]: Output in the second half of the year, against the first.
`;

const OUTLOOK = `
We expect revenue of €320 to €335 million in 2026. Four fifths of next year's output is already sold at fixed
prices, so the weather matters more to that range than the market does.

## Commitments

- [x] Bring the second tidal array on line
- [x] Recycle every retired blade
- [ ] Connect the battery at Old Airfield
- [ ] Begin the survey for a third array

## Principal risks

| Risk | What we do about it | Trend |
| :-- | :-- | --: |
| A calm winter | Spread output over three sources that seldom fail together | Falling |
| Late grid connections | Order equipment only against a signed date | Rising |
| Faults in sea cables | Keep a spare length and a repair vessel on call | Steady |
`;

const whole = new Intl.NumberFormat('en').format;
const accounting = (value: number): string => (value < 0 ? `(${-value})` : `${value}`);

const coverArt: Drawing = ({ canvas, width, height }) => {
  canvas
    .fillColor(canvas.linearGradient(0, height, 0, 200, ['#0a2a33', ACCENT]))
    .rect(0, 0, width, height)
    .fill();
  canvas
    .fillColor(canvas.linearGradient(0, 400, 0, 220, ['#f6cf72', GOLD]))
    .circle(410, 290, 112)
    .fill();
  for (const [index, color] of ['#7fb8b4', '#4f9a9a', '#2b7b80', '#14585f', '#0a3a43'].entries()) {
    const [y, swell] = [275 - 52 * index, index % 2 ? -46 : 46];
    canvas
      .moveTo(0, 0)
      .lineTo(0, y)
      .curveTo(0.35 * width, y + swell, 0.6 * width, y - swell, width, y + 8);
    canvas.lineTo(width, 0).fillColor(color).fill();
  }
};

const highlight = (value: string, label: string): Box =>
  stack(
    [
      text(value, { font: 'Serif', fontSize: 20, color: ACCENT, lineHeight: 1.1 }),
      text(label, { color: MUTED, fontSize: 9 }),
    ],
    {
      flex: 1,
      gap: 3,
      padding: [12, 12],
      background: TINT,
      borderTop: { width: 2, color: GOLD },
    },
  );

/** An annual report: a cover, contents, charts, tables, Markdown, an SVG mark and a QR code. */
export default function annualReport(): Composer {
  const composer = new Composer({
    title: `${COMPANY}: Annual report 2025`,
    author: COMPANY,
    lang: 'en',
    date: DATE,
    fonts: { Serif: SERIF },
    style: { fontSize: 10, lineHeight: 1.45, color: INK },
    page: {
      margin: ['22mm', '22mm', '16mm'],
      footer: ({ label }) =>
        flex([text(`${COMPANY} · Annual report 2025`), text(label)], {
          justifyContent: 'space-between',
          fontSize: 8,
        }),
    },
  });
  composer.styles({
    heading1: { font: 'Serif', fontSize: 26, bold: false, color: ACCENT, spaceBefore: 30, spaceAfter: 12 },
    heading2: { fontSize: 12.5, color: ACCENT, spaceBefore: 20 },
    caption: { textAlign: 'start', color: MUTED },
    link: { color: ACCENT, underline: true },
    toc1: { fontSize: 11.5, bold: true },
    tableHeader: { color: ACCENT },
  });
  composer.pageStyle('cover', { footer: null, template: coverArt, next: 'default' });

  composer.newPage('cover');
  composer.flex(
    [image(MARK, { width: 40, alt: 'A sun over waves' }), text(COMPANY, { fontSize: 16, color: 'white' })],
    { gap: 12, alignItems: 'center' },
  );
  composer.text('Annual report\n2025', {
    font: 'Serif',
    fontSize: 58,
    lineHeight: 1.05,
    color: 'white',
    marginTop: 96,
  });
  composer.text('Power from wind, sun and tide', { fontSize: 16, color: '#f6cf72', marginTop: 16 });

  composer.newPage('default').heading('The year in brief', { toc: false });
  composer.flex(
    [
      highlight('€284m', 'Revenue, up 22%'),
      highlight('€44m', 'Profit, up 52%'),
      highlight('3.3 TWh', 'Electricity delivered'),
      highlight('612', 'People employed'),
    ],
    { gap: 10 },
  );
  composer.heading('Contents', { toc: false }).add(toc());
  composer.heading('Figures', { level: 2, toc: false }).add(toc({ of: 'figures' }));
  composer.heading('Tables', { level: 2, toc: false }).add(toc({ of: 'tables' }));

  composer.heading('Letter from the board', { breakBefore: 'page' }).add(columns(markdown(LETTER)));
  composer.heading('Growth', { level: 2 });
  composer.text([
    'Revenue has more than doubled in four years (',
    ref('revenue', 'label'),
    '). Wind is still the largest source, but sun and tide together now bring in 44% of the total, against 28% in 2021.',
  ]);
  composer.add(
    figure(
      chart({
        data: YEARS,
        x: 'year',
        y: ['Wind', 'Solar', 'Tidal'],
        stacked: true,
        showValues: true,
        colors,
        height: 360,
      }),
      {
        id: 'revenue',
        caption: 'Revenue by source, in millions of euros',
      },
    ),
  );

  composer.heading('Operations', { id: 'operations', breakBefore: 'page' });
  composer.text([
    'Wind and sun take turns through the year, and the tide runs under both. No month fell below 250 GWh, in spite of the cable fault at Gannet Bank',
    footnote('Repaired in 23 days. Insurance covered the repair, but not the lost output.'),
    ' and the wait for the battery at Old Airfield.',
  ]);
  composer.add(
    figure(
      chart('area', { labels: MONTHS, series: OUTPUT, stacked: true, smooth: true, colors, height: 290 }),
      { caption: 'Output by month, in GWh' },
    ),
  );
  composer.heading('Our sites', { level: 2 });
  const sites = table({
    rows: SITES,
    columns: [
      { header: 'Site', value: 'site', width: '1fr' },
      { header: 'Source', value: 'source', width: 70 },
      { header: 'Opened', value: 'opened', width: 60 },
      { header: 'Capacity, MW', value: 'capacity', format: whole, total: 'sum', textAlign: 'right' },
      { header: 'Output, GWh', value: 'output', format: whole, total: 'sum', textAlign: 'right' },
    ],
  });
  composer.add(figure(sites, { caption: 'Capacity and output by site' }));

  composer.heading('Finances', { breakBefore: 'page' });
  composer.text([
    'Costs grew more slowly than revenue, and the margin after tax widened from 12.5% to 15.5%. ',
    ref('income', 'label'),
    ' gives the account in full.',
  ]);
  const costs = INCOME.slice(1).map(([label, value]) => ({ label: label.split(' ')[0], value: -value }));
  composer.flex(
    [
      figure(chart({ data: YEARS, x: 'year', y: 'profit', showValues: true, colors, height: 220 }), {
        caption: 'Profit, in millions of euros',
        flex: 1,
      }),
      figure(chart('donut', { data: costs, colors, height: 220 }), { caption: 'Costs in 2025', flex: 1.15 }),
    ],
    { gap: 24, marginTop: 18 },
  );
  composer.heading('Income statement', { level: 2 });
  const amounts = { format: accounting, total: 'sum', textAlign: 'right', width: 80 } as const;
  const income = table({
    rows: INCOME,
    columns: [
      { header: '€ million', value: (row) => row[0], width: '1fr' },
      { header: '2025', value: (row) => row[1], ...amounts, background: TINT },
      { header: '2024', value: (row) => row[2], ...amounts },
    ],
    labels: { total: 'Profit for the year' },
  });
  composer.add(figure(income, { id: 'income', caption: 'Income for the year to 31 December' }));

  composer.heading('Outlook', { breakBefore: 'page' }).markdown(OUTLOOK);
  const sold = [
    { name: 'Expected output', values: [3.6, 3.8, 4.3, 4.5, 5.1] },
    { name: 'Sold at fixed prices', values: [2.9, 2.7, 2.4, 1.9, 1.6] },
  ];
  const labels = [2026, 2027, 2028, 2029, 2030];
  composer.add(
    figure(chart('line', { labels, series: sold, colors, showValues: true, height: 170 }), {
      caption: 'The next five years, in TWh',
    }),
  );
  const address = 'https://example.com/annual-report';
  return composer.flex(
    [
      qrCode(address, { size: 72, color: ACCENT }),
      stack([text('The full accounts are online', { bold: true }), text(address, { link: address })], {
        gap: 0,
      }),
    ],
    { gap: 8, alignItems: 'center', background: TINT, padding: 8, frameAlign: 'bottom' },
  );
}
