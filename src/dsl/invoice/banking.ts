import type { Decimal } from '../decimal.js';

/** ISO 7064, MOD 97-10, as IBANs and creditor references use it. */
export function hasCheckDigits(id: string): boolean {
  const digits = (id.slice(4) + id.slice(0, 4)).replace(
    /[A-Z]/g,
    (letter) => `${Number.parseInt(letter, 36)}`,
  );
  return BigInt(digits) % 97n === 1n;
}

export const inFours = (iban: string): string => iban.replace(/.{4}(?=.)/g, '$& ');

interface Transfer {
  readonly name: string;
  readonly iban: string;
  readonly bic: string | undefined;
  readonly amount: Decimal;
  readonly reference: string;
}

const MOST_BYTES = 331;

/** What a banking app reads from a SEPA payment code (EPC069-12), or nothing if the transfer does not fit one. */
export function sepaPayload({ name, iban, bic = '', amount, reference }: Transfer): string | undefined {
  // A line break in a user's text would shift the fields after it.
  const [payee, remark] = [name, reference].map((text) => [...text.replace(/\s+/g, ' ')]);
  const creditorReference = reference.replace(/\s/g, '');
  const isStructured = /^RF\d\d[A-Z\d]{1,21}$/.test(creditorReference) && hasCheckDigits(creditorReference);
  const payload = [
    ...['BCD', '002', '1', 'SCT', bic, payee.slice(0, 70).join(''), iban, `EUR${amount}`, ''],
    ...(isStructured ? [creditorReference] : ['', remark.join('')]),
  ].join('\n');
  const fits = amount.units < 10n ** 11n && remark.length <= 140;
  return fits && new TextEncoder().encode(payload).length <= MOST_BYTES ? payload : undefined;
}
