// What stands above the lines, and on every page.
import { heading } from '../book/heading.js';
import { stack } from '../builders/containers.js';
import { flex } from '../builders/flex.js';
import { type ImageSource, image } from '../builders/image.js';
import { leader, span, text } from '../builders/text.js';
import type { PageStyle } from '../page/page-style.js';
import { Box } from '../tree/nodes.js';
import type { Bill } from './bill.js';
import type { PartyData } from './read.js';
import { fill, type Wording } from './wording.js';

type Maybe = string | false | undefined;

/** An even share of a row. With a basis above 0, a long word or a wide logo cannot claim more. */
export const SHARE = { flexGrow: 1, flexBasis: 1 } as const;

export const joined = (parts: readonly Maybe[], separator: string): string =>
  parts.filter(Boolean).join(separator);
const labelled = (label: string, value: Maybe): Maybe => value && `${label} ${value}`;

/** A credit note's amount is owed to the buyer. */
export const dueLabel = ({ type }: Bill, { labels }: Wording): string =>
  type === 'credit-note' ? labels.credited : labels.due;

export function letterhead({ seller, type, number }: Bill, words: Wording, logo?: ImageSource | Box): Box {
  const name = seller.tradingName ?? seller.name;
  const brand =
    logo instanceof Box
      ? logo
      : logo
        ? image(logo, { style: 'invoiceLogo', alt: name })
        : text(name, { style: 'invoiceBrand' });
  const title = heading([`${words.title(type)}\n`, span(number, { style: 'invoiceNumber' })], {
    style: 'invoiceTitle',
  });
  return flex([stack(brand, { ...SHARE }), stack(title, { ...SHARE })], {
    style: 'invoiceHead',
    gap: 20,
  });
}

export function parties({ seller, buyer, delivery, taxRepresentative }: Bill, words: Wording): Box {
  const { labels } = words;
  const shown: [string, PartyData | undefined][] = [
    [labels.buyer, buyer],
    [labels.deliverTo, delivery?.name || delivery?.address ? delivery : undefined],
    [labels.seller, seller],
    [labels.taxRepresentative, taxRepresentative],
  ];
  const isAbroad = shown.some(
    ([, party]) => party?.address && party.address.country !== seller.address.country,
  );
  const blocks = shown.flatMap(([label, party]) => {
    if (!party) return [];
    const { name, address, contact } = party;
    const lines = joined([party.tradingName, ...(address ? words.address(address, isAbroad) : [])], '\n');
    const details = joined(
      [
        labelled(labels.vatId, party.vatId),
        party === buyer && labelled(labels.legalId, party.legalId?.id),
        contact?.name,
        contact?.phone,
        contact?.email,
      ],
      '\n',
    );
    const parts = [
      text(label, { style: 'invoiceLabel', marginBottom: 2 }),
      !!name && text(name, { style: 'invoiceName' }),
      !!lines && text(lines),
      !!details && text(details, { style: 'invoiceDetail', marginTop: 4 }),
    ];
    return stack(parts, { ...SHARE, gap: 0 });
  });
  return flex(blocks, { style: 'invoiceParties', gap: 18 });
}

export function facts(bill: Bill, words: Wording): Box {
  const { labels } = words;
  const { precedingInvoice: preceding } = bill;
  const fact = (label: string, value: string, style = 'text'): Box =>
    stack([text(label, { style: 'invoiceLabel' }), text(value, { style })], { gap: 0 });
  const known: [string, Maybe][] = [
    [labels.date, words.date(bill.date)],
    [labels.dueDate, words.date(bill.dueDate)],
    [labels.deliveryDate, words.date(bill.delivery?.date)],
    [labels.period, words.period(bill.period)],
    [labels.precedingInvoice, joined([preceding?.number, words.date(preceding?.date)], ' · ')],
    [labels.customerNumber, bill.buyer.id?.id],
    [labels.buyerReference, bill.buyerReference],
    [labels.orderNumber, bill.orderNumber],
    [labels.contractNumber, bill.contractNumber],
  ];
  const shown = known.flatMap(([label, value]) => (value ? fact(label, value) : []));
  const due = fact(dueLabel(bill, words), words.money(bill.sums.due), 'invoiceHighlight');
  return flex(
    [
      flex(shown, { ...SHARE, flexWrap: 'wrap', columnGap: 22, rowGap: 7 }),
      stack(due, { textAlign: 'end', flexShrink: 0 }),
    ],
    { style: 'invoiceFacts', gap: 22, alignItems: 'center' },
  );
}

export function furniture({ seller, type, number }: Bill, words: Wording): PageStyle {
  const { labels } = words;
  const registrations = [
    seller.name,
    labelled(labels.vatId, seller.vatId),
    labelled(labels.taxNumber, seller.taxNumber),
    labelled(labels.legalId, seller.legalId?.id),
  ];
  const imprint = text(joined([joined(registrations, ' · '), seller.legalInfo], '\n'), { ...SHARE });
  const header = text([seller.name, leader(' '), `${words.title(type)} ${number}`], {
    style: 'invoiceHeader',
  });
  return {
    margin: ['18mm', '20mm', '13mm'],
    header: ({ first }) => !first && header,
    footer: ({ page, pages }) =>
      flex([imprint, text(fill(labels.page, { page, pages }), { width: '22%', textAlign: 'end' })], {
        style: 'invoiceFooter',
      }),
  };
}
