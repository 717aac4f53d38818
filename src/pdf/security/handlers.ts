import { QuoinError, type WarningHandler } from '../base/errors.js';
import { badArgument } from '../objects/misuse.js';
import type { PdfDict } from '../objects/objects.js';
import type { Permissions } from './permissions.js';

/** What a security handler is given to open a file with. */
export interface UnlockRequest {
  /** The encryption dictionary, with no references left in it. */
  readonly dict: PdfDict;
  /** The first half of the file's ID, which is empty if there is none. */
  readonly id: Uint8Array;
  readonly password: string | undefined;
  readonly onWarning: WarningHandler | undefined;
}

/** What a security handler gives for a file that it could open. */
export interface Unlocked {
  /** The file's encryption key. */
  readonly key: Uint8Array;
  readonly openedWith: 'user' | 'owner';
  readonly permissions: Permissions;
  /** Whether the permissions are provably those that the file was encrypted with. */
  readonly permissionsVerified: boolean;
}

/** Finds a file's key (ISO 32000-2, 7.6.2). Crypt filters and ciphers are the same for all handlers. */
export interface SecurityHandler {
  /** The `Filter` that it answers to. */
  readonly filter: string;
  /** The formats, by `SubFilter`, that it reads whatever their `Filter` is. */
  readonly subFilters?: readonly string[];
  /** Throws if the file cannot be opened. */
  unlock(request: UnlockRequest): Unlocked | Promise<Unlocked>;
}

const registered: SecurityHandler[] = [];

/** Adds a handler. It goes before those added earlier, and before the standard one. */
export function registerSecurityHandler(handler: SecurityHandler): void {
  if (typeof handler?.filter !== 'string' || typeof handler.unlock !== 'function')
    throw badArgument('registerSecurityHandler()', handler, 'an object with filter and unlock()');
  registered.unshift(handler);
}

export function findHandler(
  filter: string,
  subFilter: string | undefined,
  standard: SecurityHandler,
): SecurityHandler {
  const all = [...registered, standard];
  const byFormat = all.filter(({ subFilters }) => subFilter !== undefined && subFilters?.includes(subFilter));
  const isNamed = (handler: SecurityHandler): boolean => handler.filter === filter;
  const handler = byFormat.find(isNamed) ?? byFormat[0] ?? all.find(isNamed);
  if (handler) return handler;
  throw new QuoinError(
    'unknown-security-handler',
    `The file is encrypted with the security handler "${filter}"${subFilter ? ` (${subFilter})` : ''}, which is not known.`,
    'Only password security is built in. Get a copy without this protection, or call registerSecurityHandler().',
  );
}
