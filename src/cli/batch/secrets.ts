import { quote, type Warning } from '../../pdf/base/errors.js';

const MASK = '***';

export type Secrets = readonly (string | undefined)[];

/** Masks each secret as it is written, as JSON escapes it, and as `quote` cuts it short. */
export function mask(text: string, secrets: Secrets): string {
  const spellings = secrets.flatMap((secret) =>
    secret ? [secret, secret.trim(), JSON.stringify(secret).slice(1, -1), quote(secret).slice(1, -1)] : [],
  );
  if (spellings.length === 0) return text;
  return (
    spellings
      .sort((a, b) => b.length - a.length)
      .reduce((masked, spelling) => masked.replaceAll(spelling, MASK), text)
      // A longer value that was cut short may end in the first part of a secret.
      .replace(/[^\s"]+…/g, `${MASK}…`)
  );
}

/** A plain copy, with no cause or stack that could hold a secret. */
export function maskProblem({ code, message, hint }: Warning, secrets: Secrets): Warning {
  return { code, message: mask(message, secrets), hint: mask(hint, secrets) };
}

/** For a record that could not be read, whose password may be in any cell that the error quotes. */
export function maskQuotations({ code, message, hint }: Warning): Warning {
  const hide = (text: string): string => text.replace(/".*"/s, `"${MASK}"`);
  return { code, message: hide(message), hint: hide(hint) };
}
