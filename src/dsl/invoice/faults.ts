import { QuoinError, type Warning } from '../../pdf/base/errors.js';

/** One thing that is wrong with an invoice. `code` is `broken-rule`, `bad-value` or `unknown-option`. */
export interface InvoiceViolation extends Warning {
  /** The rule of EN 16931, such as `'BR-CO-25'`, if the standard has one for it. */
  readonly rule: string | undefined;
  /** The field, such as `'lines[2].price'`. */
  readonly path: string;
}

const MOST_LISTED = 50;

/** The error `bad-invoice`, with all that is wrong. */
export class InvoiceError extends QuoinError {
  constructor(readonly violations: readonly InvoiceViolation[]) {
    const listed = violations.slice(0, MOST_LISTED).map(({ message, hint }) => `\n- ${message} ${hint}`);
    if (violations.length > MOST_LISTED) listed.push(`\n- … and ${violations.length - MOST_LISTED} more.`);
    super('bad-invoice', `The invoice is not valid:${listed.join('')}`, 'Fix each entry of `violations`.');
  }
}

/** Collects violations, so that users see them all at once. */
export class Faults {
  readonly #violations: InvoiceViolation[] = [];
  readonly #paths = new Set<string>();

  /** A field is reported once, and not at all inside one that is reported: the rest would be echoes. */
  add(rule: string | undefined, path: string, problem: string, hint: string, code?: string): void {
    for (const { index } of `${path}.`.matchAll(/^|[.[]/g)) if (this.#paths.has(path.slice(0, index))) return;
    this.#paths.add(path);
    const message = `${rule ? `[${rule}] ` : ''}${path || 'The invoice'} ${problem}.`;
    this.#violations.push({ code: code ?? (rule ? 'broken-rule' : 'bad-value'), rule, path, message, hint });
  }

  conclude(): void {
    if (this.#violations.length > 0) throw new InvoiceError(this.#violations);
  }
}
