// A Factur-X invoice: one object gives the page and the XML inside it, archival and accessible.
import type { Composer } from 'quoin';
import { type Invoice, invoice } from 'quoin/invoice';
import { ACCENT, DATE, logo, TINT } from './shared/house-style.js';

const order: Invoice = {
  number: 'HP-2026-0042',
  date: DATE,
  dueDate: '2026-02-04',
  orderNumber: 'PO-7731',
  delivery: { date: '2026-01-02' },
  seller: {
    name: 'Harbour Paper Ltd',
    address: { street: '12 Quay Street', city: 'Cork', postcode: 'T12 X000', country: 'IE' },
    vatId: 'IE0000000XA',
    legalId: '000000',
    legalInfo: 'A private company limited by shares, registered in Ireland',
    contact: { email: 'accounts@harbour.example' },
  },
  buyer: {
    name: 'Shannon Press & Bindery',
    address: { street: ['Unit 4', 'Dock Road'], city: 'Limerick', postcode: 'V94 X000', country: 'IE' },
    vatId: 'IE1111111XB',
  },
  vat: 23,
  lines: [
    {
      name: 'Cotton rag paper, 120 g/m²',
      description: 'Ream of 250 sheets, deckle edge',
      quantity: 12,
      unit: 'pack',
      price: 38.5,
      discounts: [{ reason: 'Volume discount', percent: 5 }],
    },
    { name: 'Book cloth, forest green', quantity: 18.5, unit: 'm', price: 12.9 },
    { name: 'Marbled endpapers', quantity: 250, unit: 'piece', price: 62, per: 100 },
    { name: 'Repair of a standing press', quantity: 3.5, unit: 'hour', price: 68, vat: 13.5 },
    { name: 'A Manual of Case Binding', quantity: 2, price: 34, vat: 0 },
  ],
  charges: [{ reason: 'Carriage', amount: 24, vat: 23 }],
  payment: { terms: 'Payable within 30 days.', iban: 'IE29 AIBK 9311 5212 3456 78' },
};

export default function eInvoice(): Composer {
  const standard = ['pdf/a-3a', 'pdf/ua-1'] as const;
  return invoice(order, { lang: 'en-IE', logo, accent: ACCENT, qrCode: true, standard, date: DATE })
    .styles({ invoiceFacts: { background: TINT }, invoicePayment: { background: TINT } })
    .text('Thank you for your order.', { italic: true });
}
