// The invoice as a UN/CEFACT Cross Industry Invoice (EN 16931-3-3). The schema fixes the order of elements.
import { escapeXml } from '../../pdf/writer/metadata.js';
import type { Decimal } from '../decimal.js';
import { type Bill, exemptionOf } from './bill.js';
import type { InvoiceLabels } from './labels.js';
import { type AddressData, type PartyData, type PeriodData, TYPE_CODES } from './read.js';
import type { Adjusted, Band, PricedLine } from './sums.js';
import { CATEGORIES, type Tax } from './vat.js';

/** Markup, or nothing: an element without content is left out, as validators ask. */
type Xml = string | undefined;

const NAMESPACES = Object.entries({
  rsm: 'CrossIndustryInvoice',
  ram: 'ReusableAggregateBusinessInformationEntity',
  qdt: 'QualifiedDataType',
  udt: 'UnqualifiedDataType',
});
const GTIN_SCHEME = '0160';
/** The unit "one". */
const NO_UNIT = 'C62';

const qualified = (name: string): string => (name.includes(':') ? name : `ram:${name}`);

function value(
  name: string,
  content: string | Decimal | undefined,
  attributes: Record<string, Xml> = {},
): Xml {
  if (!content) return undefined;
  const written = Object.entries(attributes).map(([key, text]) =>
    text ? ` ${key}="${escapeXml(text)}"` : '',
  );
  return `<${qualified(name)}${written.join('')}>${escapeXml(`${content}`)}</${qualified(name)}>`;
}

/** Line breaks in users' text are escaped, so those that are left are ours to indent. */
const indented = (children: readonly (Xml | readonly Xml[])[]): string =>
  children
    .flat()
    .map((child) => (child ? `\n${child}`.replaceAll('\n', '\n  ') : ''))
    .join('');

function element(name: string, ...children: (Xml | readonly Xml[])[]): Xml {
  const content = indented(children);
  return content ? `<${qualified(name)}>${content}\n</${qualified(name)}>` : undefined;
}

const date = (name: string, day: string | undefined, prefix = 'udt'): Xml =>
  element(name, value(`${prefix}:DateTimeString`, day?.replaceAll('-', ''), { format: '102' }));

const period = (given: PeriodData): Xml =>
  element('BillingSpecifiedPeriod', date('StartDateTime', given?.start), date('EndDateTime', given?.end));

export function toXml(bill: Bill, labels: InvoiceLabels): string {
  const { delivery } = bill;
  const body = indented([
    element(
      'rsm:ExchangedDocumentContext',
      element('GuidelineSpecifiedDocumentContextParameter', value('ID', 'urn:cen.eu:en16931:2017')),
    ),
    element(
      'rsm:ExchangedDocument',
      value('ID', bill.number),
      value('TypeCode', TYPE_CODES[bill.type]),
      date('IssueDateTime', bill.date),
      bill.notes.map((note) =>
        element('IncludedNote', value('Content', note?.text), value('SubjectCode', note?.subject)),
      ),
    ),
    element(
      'rsm:SupplyChainTradeTransaction',
      bill.sums.lines.map(line),
      element(
        'ApplicableHeaderTradeAgreement',
        value('BuyerReference', bill.buyerReference),
        party('SellerTradeParty', bill.seller),
        party('BuyerTradeParty', bill.buyer),
        party('SellerTaxRepresentativeTradeParty', bill.taxRepresentative),
        element('BuyerOrderReferencedDocument', value('IssuerAssignedID', bill.orderNumber)),
        element('ContractReferencedDocument', value('IssuerAssignedID', bill.contractNumber)),
      ),
      element(
        'ApplicableHeaderTradeDelivery',
        party('ShipToTradeParty', delivery),
        element('ActualDeliverySupplyChainEvent', date('OccurrenceDateTime', delivery?.date)),
      ) ?? '<ram:ApplicableHeaderTradeDelivery/>',
      settlement(bill, labels),
    ),
  ]);
  const namespaces = NAMESPACES.map(
    ([prefix, name]) => ` xmlns:${prefix}="urn:un:unece:uncefact:data:standard:${name}:100"`,
  );
  const root = 'rsm:CrossIndustryInvoice';
  return `<?xml version="1.0" encoding="UTF-8"?>\n<${root}${namespaces.join('')}>${body}\n</${root}>\n`;
}

function line(given: PricedLine): Xml {
  const unit = { unitCode: given.unit ?? NO_UNIT };
  return element(
    'IncludedSupplyChainTradeLineItem',
    element('AssociatedDocumentLineDocument', value('LineID', given.id)),
    element(
      'SpecifiedTradeProduct',
      value('GlobalID', given.gtin, { schemeID: GTIN_SCHEME }),
      value('SellerAssignedID', given.sku),
      value('Name', given.name),
      value('Description', given.description),
    ),
    element(
      'SpecifiedLineTradeAgreement',
      element('BuyerOrderReferencedDocument', value('LineID', given.orderLine)),
      element(
        'NetPriceProductTradePrice',
        value('ChargeAmount', given.price.round(Math.max(2, given.price.scale))),
        value('BasisQuantity', given.per, unit),
      ),
    ),
    element('SpecifiedLineTradeDelivery', value('BilledQuantity', given.quantity, unit)),
    element(
      'SpecifiedLineTradeSettlement',
      tax('ApplicableTradeTax', given.vat),
      period(given.period),
      given.adjustments.map(adjustment),
      element('SpecifiedTradeSettlementLineMonetarySummation', value('LineTotalAmount', given.net)),
    ),
  );
}

/** Only a row of the breakdown has amounts and a reason. */
function tax(name: string, given: Tax | undefined, band?: Band): Xml {
  if (!given) return undefined;
  return element(
    name,
    value('CalculatedAmount', band?.vat),
    value('TypeCode', 'VAT'),
    value('ExemptionReason', band?.reason),
    value('BasisAmount', band?.net),
    value('CategoryCode', CATEGORIES[given.category].code),
    value('ExemptionReasonCode', band?.reasonCode),
    value('RateApplicablePercent', given.category === 'not-subject' ? undefined : given.rate),
  );
}

function adjustment(given: Adjusted): Xml {
  return element(
    'SpecifiedTradeAllowanceCharge',
    element('ChargeIndicator', value('udt:Indicator', `${given.isCharge}`)),
    value('CalculationPercent', given.percent),
    value('BasisAmount', given.base),
    value('ActualAmount', given.amount),
    value('ReasonCode', given.reasonCode),
    value('Reason', given.reason),
    tax('CategoryTradeTax', given.vat),
  );
}

function party(name: string, given: PartyData = {}): Xml {
  const { id, legalId, contact, electronicAddress } = given;
  return element(
    name,
    value(id?.scheme ? 'GlobalID' : 'ID', id?.id, { schemeID: id?.scheme }),
    value('Name', given.name),
    value('Description', given.legalInfo),
    element(
      'SpecifiedLegalOrganization',
      value('ID', legalId?.id, { schemeID: legalId?.scheme }),
      value('TradingBusinessName', given.tradingName),
    ),
    element(
      'DefinedTradeContact',
      value('PersonName', contact?.name),
      element('TelephoneUniversalCommunication', value('CompleteNumber', contact?.phone)),
      element('EmailURIUniversalCommunication', value('URIID', contact?.email)),
    ),
    given.address && address(given.address),
    element(
      'URIUniversalCommunication',
      value('URIID', electronicAddress?.id, { schemeID: electronicAddress?.scheme ?? 'EM' }),
    ),
    element('SpecifiedTaxRegistration', value('ID', given.vatId, { schemeID: 'VA' })),
    element('SpecifiedTaxRegistration', value('ID', given.taxNumber, { schemeID: 'FC' })),
  );
}

function address({ street, postcode, city, region, country }: AddressData): Xml {
  const lines = street.filter(Boolean);
  return element(
    'PostalTradeAddress',
    value('PostcodeCode', postcode),
    ['LineOne', 'LineTwo', 'LineThree'].map((name, index) => value(name, lines[index])),
    value('CityName', city),
    value('CountryID', country),
    value('CountrySubDivisionName', region),
  );
}

function settlement(bill: Bill, labels: InvoiceLabels): Xml {
  const { payment, sums, accountingVat, precedingInvoice } = bill;
  return element(
    'ApplicableHeaderTradeSettlement',
    value('CreditorReferenceID', payment?.creditorId),
    value('PaymentReference', bill.reference),
    value('TaxCurrencyCode', accountingVat?.currency),
    value('InvoiceCurrencyCode', bill.currency),
    party('PayeeTradeParty', bill.payee),
    element(
      'SpecifiedTradeSettlementPaymentMeans',
      value('TypeCode', bill.means),
      element('PayerPartyDebtorFinancialAccount', value('IBANID', payment?.debtorIban)),
      element(
        'PayeePartyCreditorFinancialAccount',
        value('IBANID', payment?.iban),
        value('AccountName', payment?.accountName),
        value('ProprietaryID', payment?.account),
      ),
      element('PayeeSpecifiedCreditorFinancialInstitution', value('BICID', payment?.bic)),
    ),
    sums.bands.map((band) => tax('ApplicableTradeTax', band, { ...band, reason: exemptionOf(band, labels) })),
    period(bill.period),
    sums.adjustments.map(adjustment),
    element(
      'SpecifiedTradePaymentTerms',
      value('Description', payment?.terms),
      date('DueDateDateTime', bill.dueDate),
      value('DirectDebitMandateID', payment?.mandate),
    ),
    element(
      'SpecifiedTradeSettlementHeaderMonetarySummation',
      value('LineTotalAmount', sums.subtotal),
      value('ChargeTotalAmount', sums.charges),
      value('AllowanceTotalAmount', sums.discounts),
      value('TaxBasisTotalAmount', sums.net),
      value('TaxTotalAmount', sums.vat, { currencyID: bill.currency }),
      value('TaxTotalAmount', accountingVat?.amount, { currencyID: accountingVat?.currency }),
      value('RoundingAmount', bill.rounding),
      value('GrandTotalAmount', sums.total),
      value('TotalPrepaidAmount', bill.paid),
      value('DuePayableAmount', sums.due),
    ),
    element(
      'InvoiceReferencedDocument',
      value('IssuerAssignedID', precedingInvoice?.number),
      date('FormattedIssueDateTime', precedingInvoice?.date, 'qdt'),
    ),
  );
}
