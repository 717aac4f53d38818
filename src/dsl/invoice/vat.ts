import { Decimal } from '../decimal.js';
import { EXEMPTIONS } from './code-lists.js';
import { code, decimal, type Field, group, isAbsent, text } from './fields.js';
import type { VatCategory } from './types.js';

interface Category {
  /** In UNTDID 5305. */
  readonly code: string;
  /** The prefix of its business rules, which are numbered alike in every category. */
  readonly rules: string;
  /** Whether its rate is above 0. */
  readonly taxed?: boolean;
  /** Whether it must give a reason for charging no VAT; the others must not. */
  readonly exempt?: boolean;
  readonly reasonCode?: string;
}

export const CATEGORIES: Readonly<Record<VatCategory, Category>> = {
  standard: { code: 'S', rules: 'BR-S', taxed: true },
  zero: { code: 'Z', rules: 'BR-Z' },
  exempt: { code: 'E', rules: 'BR-E', exempt: true },
  'reverse-charge': { code: 'AE', rules: 'BR-AE', exempt: true, reasonCode: 'VATEX-EU-AE' },
  'intra-community': { code: 'K', rules: 'BR-IC', exempt: true, reasonCode: 'VATEX-EU-IC' },
  export: { code: 'G', rules: 'BR-G', exempt: true, reasonCode: 'VATEX-EU-G' },
  'not-subject': { code: 'O', rules: 'BR-O', exempt: true, reasonCode: 'VATEX-EU-O' },
  igic: { code: 'L', rules: 'BR-AF', taxed: true },
  ipsi: { code: 'M', rules: 'BR-AG', taxed: true },
};

/** What can bear VAT, in the order in which the rules on it are numbered. */
const BEARERS = ['line', 'discount', 'charge'] as const;
type Bearer = (typeof BEARERS)[number];

export interface Tax {
  readonly category: VatCategory;
  readonly rate: Decimal;
  readonly reason: string | undefined;
  readonly reasonCode: string | undefined;
  /** Where the invoice says so. */
  readonly path: string;
}

/** Amounts of one key share a row of the VAT breakdown. */
export const keyOf = ({ category, rate }: Tax): string => `${category} ${rate}`;

/** Reads any form of `Vat`, and checks what the rules ask of it alone. */
export function vatField(bearer: Bearer): Field<Tax | undefined> {
  const entries = Object.entries(CATEGORIES) as [VatCategory, Category][];
  const table = {
    category: code(
      entries.map(([, category]) => category.code).join(' '),
      bearer === 'line' ? 'BR-CL-18' : 'BR-CL-17',
      'the code of one',
      Object.fromEntries(entries.map(([name, category]) => [name, category.code])),
    ),
    rate: decimal,
    reason: text,
    reasonCode: code(EXEMPTIONS, 'BR-CL-22', "a code of the VATEX list, such as 'VATEX-EU-132-1I'"),
  };
  const [readRate, readCategory] = [group(table, undefined, 'rate'), group(table, undefined, 'category')];

  return (value, path, faults) => {
    if (isAbsent(value)) return undefined;
    const isWord = typeof value === 'string' && /^\s*[a-z]/i.test(value);
    const given = (isWord ? readCategory : readRate)(value, path, faults);
    const { rate = new Decimal(0n), reason, reasonCode } = given;
    const implied = rate.sign !== 0 ? 'standard' : reason || reasonCode ? 'exempt' : given.rate && 'zero';
    const category = entries.find(([, { code }]) => code === given.category)?.[0] ?? implied;
    if (!category) return undefined;

    const { rules, taxed, exempt, reasonCode: usualCode } = CATEGORIES[category];
    if (rate.sign !== (taxed ? 1 : 0)) {
      const hint = taxed ? 'Give a rate above 0.' : 'Leave the rate out.';
      faults.add(`${rules}-0${5 + BEARERS.indexOf(bearer)}`, path, `is '${category}' at ${rate}%`, hint);
    }
    if (!exempt && (reason || reasonCode))
      faults.add(
        `${rules}-10`,
        path,
        `is '${category}' but has a reason for exemption`,
        'Leave the reason out.',
      );
    return { category, rate, reason, reasonCode: reasonCode ?? usualCode, path };
  };
}
