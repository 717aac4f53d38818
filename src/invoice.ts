export { attachInvoiceXml } from './dsl/invoice/factur-x.js';
export { InvoiceError, type InvoiceViolation } from './dsl/invoice/faults.js';
export { type InvoiceOptions, invoice, invoiceTotals, invoiceXml } from './dsl/invoice/invoice.js';
export type { InvoiceLabels } from './dsl/invoice/labels.js';
export type {
  Invoice,
  InvoiceAdjustment,
  InvoiceLine,
  InvoiceTotals,
  InvoiceType,
} from './dsl/invoice/types.js';
