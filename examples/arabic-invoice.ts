// A right-to-left invoice: the table, the list and the flex boxes start at the right.
import { type Box, Composer, heading, image, leader, span, stack, text } from 'quoin';
import { ACCENT, DATE, INK, logo, MUTED, TINT } from './shared/house-style.js';
import { WORLD_FONTS } from './shared/world-fonts.js';

const LINES = [
  { code: 'HP-2104', name: 'ورق قطني مقاس A4 (رزمة من ٢٥٠ ورقة)', quantity: 12, price: 155 },
  { code: 'HP-2317', name: 'قماش تجليد أخضر، بالمتر', quantity: 30, price: 52.5 },
  { code: 'HP-2420', name: 'خيط كتان مشمّع', quantity: 24, price: 19 },
  { code: 'HP-2558', name: 'حبر زيتي أسود من نوع Warm Black للطباعة البارزة', quantity: 6, price: 112 },
  { code: 'HP-2761', name: 'ورق رخامي لبطانة الأغلفة', quantity: 50, price: 25 },
  { code: 'HP-2893', name: 'غراء نشا القمح، ٥٠٠ غرام', quantity: 8, price: 28.75 },
];
const TAX_RATE = 0.15;

const count = new Intl.NumberFormat('ar-u-nu-arab');
const money = new Intl.NumberFormat('ar-u-nu-arab', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const net = LINES.reduce((sum, { quantity, price }) => sum + quantity * price, 0);

const fact = (label: string, value: Box): Box =>
  stack([text(label, { color: MUTED }), value], { gap: 0, flex: 1 });
const amount = (label: string, value: number): Box =>
  text([label, leader(' '), `${money.format(value)} ريال`]);

export default function arabicInvoice(): Composer {
  const composer = new Composer({
    ...WORLD_FONTS,
    title: 'فاتورة ١٠٤٢',
    lang: 'ar',
    date: DATE,
    style: { font: 'Arabic', direction: 'rtl', fontSize: 11, lineHeight: 1.6, color: INK },
    page: {
      margin: ['18mm', '20mm', '14mm'],
      footer: ({ page, pages }) =>
        text(['شركة ورق الميناء', leader(' '), `صفحة ${count.format(page)} من ${count.format(pages)}`], {
          fontSize: 9,
          color: MUTED,
        }),
    },
  });
  composer.style('tableHeader', { color: ACCENT, borderBottom: { width: 1, color: ACCENT } });

  composer.flex(
    [
      image(logo, { alt: 'شعار الشركة' }),
      text('شركة ورق الميناء', { bold: true, fontSize: 16, flex: 1 }),
      heading('فاتورة ١٠٤٢', { fontSize: 24, color: ACCENT }),
    ],
    { gap: 12, alignItems: 'center', marginBottom: 30 },
  );
  // Left to itself, the bidirectional algorithm would run the groups of digits from the right.
  const telephone = span('+966 11 000 0000', { direction: 'ltr' });
  composer.flex(
    [
      fact('العميل', text(['مطبعة النخيل (Palm Press)\nهاتف: ', telephone])),
      fact('تاريخ الإصدار', text('٥ يناير ٢٠٢٦')),
      fact('تاريخ الاستحقاق', text('٤ فبراير ٢٠٢٦')),
    ],
    { gap: 16, marginBottom: 24 },
  );
  composer.table({
    rows: LINES,
    columns: [
      { header: 'الرمز', value: 'code', color: MUTED },
      { header: 'الصنف', value: 'name', width: '1fr' },
      { header: 'الكمية', value: 'quantity', format: count.format, width: 64, textAlign: 'right' },
      { header: 'السعر', value: 'price', format: money.format, width: 64, textAlign: 'right' },
      {
        header: 'المبلغ',
        value: (line) => line.quantity * line.price,
        format: money.format,
        width: 64,
        textAlign: 'right',
      },
    ],
  });
  composer.stack(
    [
      amount('المجموع', net),
      amount('ضريبة القيمة المضافة (١٥٪)', net * TAX_RATE),
      stack([amount('المبلغ المستحق', net * (1 + TAX_RATE))], { bold: true, color: ACCENT }),
    ],
    { width: 250, align: 'end', padding: 12, background: TINT, gap: 2, margin: [12, 0, 24] },
  );
  composer.heading('شروط الدفع', { level: 2, fontSize: '1.17em', color: ACCENT });
  return composer.list([
    'يُسدَّد المبلغ خلال ثلاثين يومًا من تاريخ الإصدار، مع ذكر رقم الفاتورة عند التحويل.',
    'تُقبل المرتجعات خلال أربعة عشر يومًا إذا كانت في عبوتها الأصلية.',
    'للاستفسار راسلونا على accounts@example.com في أيام العمل.',
  ]);
}
