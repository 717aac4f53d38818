import { Composer, type FieldOptions, field, flex, image, stack, text } from 'quoin';
import { ACCENT, DATE, INK, logo, MUTED, TINT } from './shared/house-style.js';

const PRODUCTS = [
  { id: 'quoins', name: 'Wedge quoins, pair', price: 18.5, quantity: 4 },
  { id: 'key', name: 'Quoin key', price: 24, quantity: 1 },
  { id: 'chase', name: 'Steel chase, 8 × 12 in', price: 142, quantity: 0 },
  { id: 'stick', name: 'Composing stick, 10 in', price: 96.9, quantity: 2 },
  { id: 'furniture', name: 'Beech furniture, case of 140', price: 1210, quantity: 1 },
];

const money: FieldOptions = { format: { currency: '€' }, readOnly: true, style: 'figure' };

const labelled = (label: string, name: string, options: FieldOptions = {}, flexGrow = 1) =>
  stack([text(label, { style: 'label' }), field(name, { tooltip: label, ...options })], { flex: flexGrow });

/** An order form that adds itself up: line totals, tax and a grand total, in any viewer that runs form scripts. */
export default function orderForm(): Composer {
  const composer = new Composer({
    title: 'Order form',
    lang: 'en',
    date: DATE,
    style: { fontSize: 10, color: INK },
    page: { size: 'A4', margin: '20mm' },
  });
  composer.styles({
    heading2: { color: ACCENT, fontSize: 12.5, spaceBefore: 16 },
    label: { fontSize: 8.5, color: MUTED, marginBottom: 2 },
    figure: { border: 0, background: 'transparent', textAlign: 'right' },
  });

  composer.flex(
    [
      image(logo, { alt: '' }),
      text('Order form', { role: 'H1', fontSize: 24, bold: true, flex: 1 }),
      text('Chase & Galley Supplies', { color: MUTED }),
    ],
    {
      gap: 12,
      alignItems: 'center',
    },
  );

  composer.heading('Customer', { level: 2 });
  composer.add(
    flex(
      [
        labelled('Company', 'customer.company', { value: 'Győr Letterpress Kft.', required: true }, 2),
        labelled('Date of order', 'date', { value: DATE, format: { type: 'date', pattern: 'd mmmm yyyy' } }),
      ],
      { gap: 10 },
    ),
    flex(
      [
        labelled('Street and town', 'customer.address', {}, 2),
        labelled('Country', 'customer.country', {
          options: [
            ['AT', 'Austria'],
            ['HU', 'Hungary'],
            ['IE', 'Ireland'],
          ],
          value: 'HU',
        }),
        labelled('Customer number', 'customer.number', { comb: 7, value: '20417', width: '100%' }),
      ],
      { gap: 10 },
    ),
  );

  composer.heading('Goods', { level: 2 });
  const sumLine = (label: string, amount: ReturnType<typeof field>, bold = false) => [
    '',
    '',
    text(label, { bold }),
    amount,
  ];
  composer.table({
    rows: PRODUCTS,
    cell: { verticalAlign: 'middle', padding: [2.5, 6] },
    columns: [
      { header: 'Item', value: 'name', width: '1fr' },
      {
        header: 'Quantity',
        width: 66,
        textAlign: 'right',
        value: ({ id, name, quantity }) =>
          field(`quantity.${id}`, {
            value: quantity || null,
            format: { decimals: 0 },
            tooltip: `Quantity: ${name}`,
          }),
      },
      {
        header: 'Price',
        width: 90,
        textAlign: 'right',
        value: ({ id, price }) => field(`price.${id}`, { ...money, defaultValue: price }),
      },
      {
        header: 'Amount',
        width: 90,
        textAlign: 'right',
        value: ({ id }) => field(`amount.${id}`, { ...money, calculate: `quantity.${id} * price.${id}` }),
      },
    ],
    footer: [
      sumLine('Subtotal', field('subtotal', { ...money, calculate: { sum: 'amount' } })),
      sumLine('Tax at 27%', field('tax', { ...money, calculate: 'subtotal * 0.27' })),
      sumLine(
        'Total',
        field('total', { ...money, calculate: { sum: ['subtotal', 'tax'] }, bold: true, background: TINT }),
        true,
      ),
    ],
  });

  composer.heading('Delivery', { level: 2 });
  composer.field('delivery', {
    type: 'radio',
    options: ['Parcel', 'Pallet', 'Collection'],
    value: 'Pallet',
    inline: true,
  });
  composer.field('gift', { type: 'checkbox', label: 'Wrap it as a gift', checked: true });
  composer.text([
    'Hold the order for up to ',
    field('hold', { width: 30, maxLength: 2, value: 14, textAlign: 'center' }),
    ' days if an item is out of stock.',
  ]);
  composer.add(labelled('Notes', 'notes', { multiline: true, rows: 3 }));
  composer.flex(
    [
      labelled('Signature', 'signature', { type: 'signature' }),
      field('clear', { type: 'button', label: 'Clear the form', action: 'reset' }),
    ],
    {
      gap: 120,
      alignItems: 'end',
    },
  );
  return composer;
}
