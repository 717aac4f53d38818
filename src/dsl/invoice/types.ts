/** A number, or a string such as `'19.99'`. Both are read as exact decimals. */
type Numeric = number | string | bigint;

/** A calendar day: `'2026-01-31'`. A `Date` counts in local time, unless it is midnight in UTC. */
type Day = string | Date;

/** An identifier, alone or with the code of its scheme, such as `'0002'` for a SIREN or `'0088'` for a GLN. */
type Identifier = string | { readonly id: string; readonly scheme?: string };

/** A postal address. */
interface Address {
  /** Up to three lines. */
  readonly street?: string | readonly string[];
  readonly postcode?: string;
  readonly city?: string;
  readonly region?: string;
  /** Two letters, as in ISO 3166-1. */
  readonly country: string;
}

/** A seller, a buyer or anyone else that an invoice names. */
export interface Party {
  /** The legal name. */
  readonly name: string;
  readonly address: Address;
  /** With its country's prefix: `'DE123456789'`. */
  readonly vatId?: string;
  /** The customer's or the supplier's number. */
  readonly id?: Identifier;
  /** The entry in a register of companies. */
  readonly legalId?: Identifier;
  readonly tradingName?: string;
  readonly contact?: { readonly name?: string; readonly phone?: string; readonly email?: string };
  /** Where e-invoices go: an e-mail address, or an identifier with its EAS scheme. */
  readonly electronicAddress?: Identifier;
}

/** The party that supplies the goods or services. */
interface Seller extends Party {
  /** A national tax number, beside or in place of `vatId`. */
  readonly taxNumber?: string;
  /** Share capital, directors and the like. It is printed in the footer. */
  readonly legalInfo?: string;
}

/** The categories S, Z, E, AE, K, G, O, L and M of EN 16931. */
export type VatCategory =
  | 'standard'
  | 'zero'
  | 'exempt'
  | 'reverse-charge'
  | 'intra-community'
  | 'export'
  | 'not-subject'
  | 'igic'
  | 'ipsi';

/** A rate in per cent, a category, or both with the reason for an exemption. A bare 0 is zero-rated. */
type Vat =
  | number
  | `${number}`
  | VatCategory
  | {
      readonly category?: VatCategory;
      readonly rate?: Numeric;
      readonly reason?: string;
      /** From the VATEX list, such as `'VATEX-EU-132-1I'`. */
      readonly reasonCode?: string;
    };

/** A discount or a charge: an `amount` without VAT, or a `percent`. */
interface Adjustment {
  readonly reason?: string;
  /** From UNTDID 5189 for a discount, and from UNTDID 7161 for a charge. */
  readonly reasonCode?: string;
  readonly amount?: Numeric;
  readonly percent?: Numeric;
  /** What `percent` is taken of. The default is the amount that it adjusts. */
  readonly base?: Numeric;
}

/** A discount or a charge on the whole invoice. */
export interface InvoiceAdjustment extends Adjustment {
  /** Without one, it is shared among the lines' rates in proportion to their amounts. */
  readonly vat?: Vat;
}

/** A span of days, such as the one that is billed. */
interface Period {
  readonly start?: Day;
  readonly end?: Day;
}

/** The units of quantity that have a name as well as a code. */
export type UnitName =
  | 'piece'
  | 'pair'
  | 'set'
  | 'box'
  | 'pack'
  | 'lump-sum'
  | 'minute'
  | 'hour'
  | 'day'
  | 'week'
  | 'month'
  | 'year'
  | 'g'
  | 'kg'
  | 't'
  | 'm'
  | 'km'
  | 'm2'
  | 'm3'
  | 'l'
  | 'kWh';

/** One item that is billed. */
export interface InvoiceLine {
  readonly name: string;
  /** Of one unit, without VAT. It is never negative; `quantity` may be. */
  readonly price: Numeric;
  /** 1 by default. */
  readonly quantity?: Numeric;
  /** A name, or a code of UN/ECE Recommendation 20 or 21. */
  readonly unit?: UnitName | (string & {});
  /** How many units `price` is for. 1 by default. */
  readonly per?: Numeric;
  /** The default is the invoice's `vat`. */
  readonly vat?: Vat;
  readonly description?: string;
  /** The line's number. They count from 1 by default. */
  readonly id?: string | number;
  /** The seller's code for the item. */
  readonly sku?: string;
  readonly gtin?: string;
  /** The line of the buyer's order. */
  readonly orderLine?: string | number;
  readonly period?: Period;
  readonly discounts?: readonly Adjustment[];
  readonly charges?: readonly Adjustment[];
}

/** The means of payment that have a name as well as a code. */
export type PaymentMethod = 'transfer' | 'direct-debit' | 'card' | 'cash' | 'cheque' | 'online';

/** How the invoice is to be paid. */
export interface Payment {
  /** In words, such as `'30 days net'`. */
  readonly terms?: string;
  /** A name, or a code of UNTDID 4461. A `mandate` implies a direct debit, and an account a transfer. */
  readonly method?: PaymentMethod | `${number}`;
  /** The account to pay into. */
  readonly iban?: string;
  /** The number of an account that has no IBAN. */
  readonly account?: string;
  readonly accountName?: string;
  readonly bic?: string;
  /** What the payer quotes. For a transfer, the default is the invoice's number. */
  readonly reference?: string;
  /** For a direct debit: the mandate's reference, the creditor's identifier, and the account that is debited. */
  readonly mandate?: string;
  readonly creditorId?: string;
  readonly debtorIban?: string;
}

/** The kinds of document that `invoice` makes. */
export type InvoiceType = 'invoice' | 'credit-note' | 'corrected' | 'prepayment' | 'self-billed';

/** An invoice or a credit note. It holds no totals: Quoin computes them. */
export interface Invoice {
  /** A credit note states what it credits in positive amounts. */
  readonly type?: InvoiceType;
  readonly number: string | number;
  /** The day of issue. */
  readonly date: Day;
  /** An invoice with an amount due needs this or `payment.terms`. */
  readonly dueDate?: Day;
  /** As in ISO 4217. `'EUR'` by default. */
  readonly currency?: string;
  readonly seller: Seller;
  readonly buyer: Party;
  readonly lines: readonly InvoiceLine[];
  /** For the lines that name none. */
  readonly vat?: Vat;
  readonly discounts?: readonly InvoiceAdjustment[];
  readonly charges?: readonly InvoiceAdjustment[];
  readonly payment?: Payment;
  /** What has been paid already. */
  readonly paid?: Numeric;
  /** Added to the amount due, to round it for cash. */
  readonly rounding?: Numeric;
  readonly delivery?: { readonly date?: Day; readonly name?: string; readonly address?: Address };
  /** The time that is billed. */
  readonly period?: Period;
  /** The buyer's code for routing the invoice, such as a Leitweg-ID. */
  readonly buyerReference?: string;
  readonly orderNumber?: string;
  readonly contractNumber?: string;
  /** The invoice that this one credits or corrects. */
  readonly precedingInvoice?: { readonly number: string | number; readonly date?: Day };
  /** Texts, each with an optional subject from UNTDID 4451. */
  readonly notes?: string | readonly (string | { readonly text: string; readonly subject?: string })[];
  /** Who is paid, if not the seller. */
  readonly payee?: Pick<Party, 'name' | 'id' | 'legalId'>;
  readonly taxRepresentative?: Required<Pick<Party, 'name' | 'address' | 'vatId'>>;
  /** The total VAT in the currency that the seller accounts for it in, if that is another. */
  readonly accountingVat?: { readonly currency: string; readonly amount: Numeric };
}

/** What an invoice comes to. Each amount is a string with two decimals. */
export interface InvoiceTotals {
  /** The net amount of each line. */
  readonly lines: readonly string[];
  readonly subtotal: string;
  readonly discounts: string;
  readonly charges: string;
  readonly net: string;
  readonly breakdown: readonly {
    readonly category: VatCategory;
    readonly rate: string;
    readonly net: string;
    readonly vat: string;
  }[];
  readonly vat: string;
  readonly total: string;
  readonly due: string;
}
