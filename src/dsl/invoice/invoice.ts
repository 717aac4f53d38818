import type { ColorInput } from '../../pdf/canvas/color.js';
import { isRecord, parseOptions } from '../../pdf/options/parse.js';
import {
  arrayOf,
  boolean,
  color,
  either,
  record,
  string,
  unchecked,
  valueType,
} from '../../pdf/options/values.js';
import type { ImageSource } from '../builders/image.js';
import { Composer } from '../composer.js';
import { COMPOSER_OPTIONS, type ComposerOptions } from '../composer-options.js';
import type { Box } from '../tree/nodes.js';
import { billOf } from './bill.js';
import { lineTable, notes, paymentPanel, totalsTable } from './body.js';
import { embedInvoice } from './factur-x.js';
import { facts, furniture, letterhead, parties } from './heading.js';
import { ENGLISH, type InvoiceLabels } from './labels.js';
import { invoiceStyles } from './styles.js';
import type { Invoice, InvoiceTotals } from './types.js';
import { labelsFor, Wording } from './wording.js';
import { toXml } from './xml.js';

/** How an invoice looks, with any option of a composer. */
export interface InvoiceOptions extends ComposerOptions {
  /** The language of the labels: English, German or French. The default is `locale`, or else English. */
  readonly lang?: string;
  /** How numbers and dates are written, such as `'de-CH'`. The default is `lang`, or else `'en-GB'`. */
  readonly locale?: string;
  /** Labels that replace the language's own. */
  readonly labels?: Partial<InvoiceLabels>;
  /** A picture, or any box, in place of the seller's name at the top. */
  readonly logo?: ImageSource | Box;
  /** The colour of the title, the table's head and the amount due. */
  readonly accent?: ColorInput;
  /** Adds a SEPA payment code for banking apps, if there is something to transfer. */
  readonly qrCode?: boolean;
}

const languageTag = valueType("a BCP 47 tag, such as 'de' or 'fr-BE'", { type: 'string' }, (value) => {
  try {
    return typeof value === 'string' ? Intl.getCanonicalLocales(value)[0] : undefined;
  } catch {
    return undefined;
  }
});

const unitName = either(string, arrayOf(string, 2, 2));
const units = valueType(
  "names by unit code, such as { HUR: ['hour', 'hours'] }",
  undefined,
  (value, where) =>
    isRecord(value) && Object.values(value).every((name) => unitName.parse(name, where) !== undefined)
      ? value
      : undefined,
);

const INVOICE_OPTIONS = {
  ...COMPOSER_OPTIONS,
  lang: languageTag,
  locale: languageTag,
  labels: record({ ...Object.fromEntries(Object.keys(ENGLISH).map((name) => [name, string])), units }),
  logo: unchecked(),
  accent: color,
  qrCode: boolean,
} satisfies Record<keyof InvoiceOptions, unknown>;

function languageOf(options: InvoiceOptions): { lang: string; locale: string; labels: InvoiceLabels } {
  const parsed = parseOptions(INVOICE_OPTIONS, options, () => 'the invoice');
  const lang = parsed.lang ?? parsed.locale ?? 'en-GB';
  return {
    lang,
    locale: parsed.locale ?? lang,
    labels: labelsFor(lang, parsed.labels as Partial<InvoiceLabels>),
  };
}

/**
 * A Factur-X (ZUGFeRD) invoice: its pages, with the matching EN 16931 XML embedded, as PDF/A-3.
 * The composer can be restyled and added to. Throws an `InvoiceError` that lists every broken rule.
 */
export function invoice(data: Invoice, options: InvoiceOptions = {}): Composer {
  const { lang, locale, labels } = languageOf(options);
  const { locale: _, labels: __, logo, accent, qrCode = false, ...rest } = options;
  const bill = billOf(data);
  const words = new Wording(labels, lang, locale, bill.currency);
  const composer = new Composer({
    ...rest,
    title: rest.title ?? `${words.title(bill.type)} ${bill.number}`,
    author: rest.author ?? bill.seller.name,
    lang,
    style: { fontSize: 9.5, color: '#1c2330', ...rest.style },
    page: { ...furniture(bill, words), ...rest.page },
  });
  composer.styles(invoiceStyles(accent));
  composer.add(
    letterhead(bill, words, logo),
    parties(bill, words),
    facts(bill, words),
    lineTable(bill, words),
    totalsTable(bill, words),
    notes(bill, words),
    paymentPanel(bill, words, qrCode),
  );
  const bytes = new TextEncoder().encode(toXml(bill, labels));
  return embedInvoice(composer, async () => ({ bytes, level: 'EN 16931' }));
}

/** The XML alone, as `invoice` embeds it. The language decides the usual reasons for exemptions. */
export function invoiceXml(
  data: Invoice,
  options: Pick<InvoiceOptions, 'lang' | 'locale' | 'labels'> = {},
): string {
  return toXml(billOf(data), languageOf(options).labels);
}

/** Checks an invoice, and gives the amounts that its page and its XML show. */
export function invoiceTotals(data: Invoice): InvoiceTotals {
  const { sums } = billOf(data);
  return {
    lines: sums.lines.map(({ net }) => `${net}`),
    subtotal: `${sums.subtotal}`,
    discounts: `${sums.discounts}`,
    charges: `${sums.charges}`,
    net: `${sums.net}`,
    breakdown: sums.bands.map(({ category, rate, net, vat }) => ({
      category,
      rate: `${rate}`,
      net: `${net}`,
      vat: `${vat}`,
    })),
    vat: `${sums.vat}`,
    total: `${sums.total}`,
    due: `${sums.due}`,
  };
}
