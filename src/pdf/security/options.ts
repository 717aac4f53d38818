import { QuoinError } from '../base/errors.js';
import { isRecord, parseOptions, schemaOf, type ValueType } from '../options/parse.js';
import { respelt } from '../options/spellings.js';
import { arrayOf, boolean, choice, either, mapped, record, valueType } from '../options/values.js';
import { PERMISSIONS, type Permission, type Permissions } from './permissions.js';

const RC4_BITS = [40, 48, 56, 64, 72, 80, 88, 96, 104, 112, 120, 128] as const;

/** A cipher and its key's length in bits. RC4 is broken, and only for readers that know nothing newer. */
export type EncryptionAlgorithm = 'aes-256' | 'aes-128' | `rc4-${(typeof RC4_BITS)[number]}`;

/** A kind of data that can be encrypted, or left in the clear, by itself. */
export type EncryptedPart = 'strings' | 'streams' | 'attachments';

/** How to encrypt a file. */
export interface EncryptionOptions {
  /** Opens the file, with `permissions`. Without one, anybody can open it. */
  readonly userPassword?: string;
  /** Opens the file with all permissions. Without one, a random one is used and forgotten. */
  readonly ownerPassword?: string;
  /** Either an object, in which all that is not `false` is allowed, or a list of all that is allowed. */
  readonly permissions?: Partial<Permissions> | readonly Permission[];
  /** `'aes-256'` by default. */
  readonly algorithm?: EncryptionAlgorithm;
  /** 4 writes `'rc4-128'` with crypt filters, as version 4 of the encryption dictionary. */
  readonly version?: 4;
  /** `false` leaves the XMP metadata readable, for search engines. */
  readonly encryptMetadata?: boolean;
  /** Encrypts these parts and no others. */
  readonly only?: readonly EncryptedPart[];
}

/** Options that have been checked. */
export type EncryptionSpec = EncryptionOptions & { readonly permissions?: Partial<Permissions> };

/** Unlike other values, a password never appears in a message. */
const password = valueType('a string', { type: 'string' }, (value, where) => {
  if (typeof value === 'string') return value;
  throw new QuoinError('bad-value', `The ${where()} is not a string.`, 'Put a number in quotes.');
});

/** What other libraries call the permissions. */
const SYNONYMS: Readonly<Record<string, Permission>> = {
  printing: 'print',
  highQualityPrint: 'printHighQuality',
  modifying: 'modify',
  edit: 'modify',
  copying: 'copy',
  extract: 'copy',
  annotating: 'annotate',
  fillingForms: 'fillForms',
  contentAccessibility: 'accessibility',
  documentAssembly: 'assemble',
};
const usualName = (name: unknown): unknown =>
  typeof name === 'string' && Object.hasOwn(SYNONYMS, name) ? SYNONYMS[name] : name;

const permissions: ValueType<Partial<Permissions>> = either(
  respelt(record(Object.fromEntries(PERMISSIONS.map((name) => [name, boolean]))), (value) =>
    isRecord(value)
      ? Object.fromEntries(Object.entries(value).map(([name, allowed]) => [usualName(name), allowed]))
      : value,
  ),
  mapped(arrayOf(respelt(choice(...PERMISSIONS), usualName)), (allowed) => {
    // To list either kind of printing is to allow printing well.
    const prints = allowed.some((name) => name.startsWith('print'));
    return Object.fromEntries(
      PERMISSIONS.map((name) => [name, name.startsWith('print') ? prints : allowed.includes(name)]),
    );
  }),
);

const algorithm = respelt(
  choice<EncryptionAlgorithm>('aes-256', 'aes-128', ...RC4_BITS.map((bits) => `rc4-${bits}` as const)),
  (value) => {
    const match = /^(aes|a?rc4)[-_ ]?(\d*)$/.exec(`${value}`.toLowerCase());
    if (!match) return value;
    return match[1] === 'aes' ? `aes-${match[2] || 256}` : `rc4-${match[2] || 128}`;
  },
);

const TABLE = {
  userPassword: password,
  ownerPassword: password,
  permissions,
  algorithm,
  version: valueType('4', { const: 4 }, (value) => (value === 4 ? value : undefined)),
  encryptMetadata: boolean,
  only: arrayOf(choice<EncryptedPart>('strings', 'streams', 'attachments'), 1),
} satisfies Record<keyof EncryptionOptions, unknown>;

export function needsCryptFilters({ version, encryptMetadata, only }: EncryptionOptions): boolean {
  return version === 4 || encryptMetadata === false || only !== undefined;
}

export function parseEncryption(options: unknown, where: () => string): EncryptionSpec {
  if (options !== undefined && !isRecord(options))
    throw new QuoinError('bad-value', `In ${where()}, an object is needed.`, 'Pass { userPassword }.');
  const spec = parseOptions(TABLE, options, where);
  const { algorithm: chosen = 'aes-256' } = spec;
  if (!chosen.endsWith('-128') && (chosen === 'aes-256' ? spec.version : needsCryptFilters(spec))) {
    const others = chosen === 'aes-256' ? 'version: 4' : 'version, encryptMetadata or only';
    const message = `In ${where()}, '${chosen}' cannot go with ${others}.`;
    throw new QuoinError('bad-value', message, "Use the algorithm 'aes-128' or 'rc4-128'.");
  }
  return spec;
}

export const encryptionOptions: ValueType<EncryptionSpec> = {
  expected: '{ userPassword, ownerPassword, permissions, algorithm }',
  get schema() {
    return schemaOf(TABLE);
  },
  parse: parseEncryption,
};
