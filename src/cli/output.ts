// What the commands that write a PDF share: the passwords that they are given, and their closing line.

import type { Warning } from '../pdf/base/errors.js';
import type { EncryptionOptions } from '../pdf/security/options.js';
import { printJson } from './listing.js';
import { counted, say } from './messages.js';
import { STANDARD } from './streams.js';

type Passwords = Pick<EncryptionOptions, 'userPassword' | 'ownerPassword'>;

/** Only those that are given, so that a source's own other password stays. */
export function givenPasswords({ userPassword, ownerPassword }: Passwords): Passwords | undefined {
  if (!userPassword && !ownerPassword) return undefined;
  return { ...(userPassword && { userPassword }), ...(ownerPassword && { ownerPassword }) };
}

export function reportWritten(
  written: { readonly output: string; readonly pages: number; readonly warnings: readonly Warning[] },
  { json, quiet }: { readonly json?: boolean; readonly quiet?: boolean },
): void {
  if (json) printJson(written);
  else if (!quiet && written.output !== STANDARD) say(`${written.output}: ${counted(written.pages, 'page')}`);
}
