import { platform } from '#platform';
import { QuoinError, type WarningHandler } from '../base/errors.js';
import { PdfDict, type PdfObject, type PdfRef } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import { PdfString } from '../objects/string.js';
import type { Encryptor } from '../writer/encryptor.js';
import { CryptFilters, nameOf } from './crypt-filters.js';
import { Decryptor, type Resolve } from './decrypt.js';
import { encryptorFor } from './encryptor.js';
import { damagedEncryption } from './errors.js';
import { findHandler } from './handlers.js';
import { type EncryptionReport, reportOn } from './report.js';
import { standardHandler } from './standard-handler.js';

/** Far more than an encryption dictionary holds. It is what ends a cycle of references. */
const MOST_PARTS = 10_000;
const DEEPEST = 16;

export interface SecurityRequest {
  /** The trailer's `Encrypt` dictionary. */
  readonly encrypt: PdfDict;
  /** The trailer's `ID`, its first string, or that string's bytes. */
  readonly id?: PdfObject | Uint8Array;
  readonly password?: string;
  /** The file, for messages. */
  readonly name?: string;
  /** It must not decrypt until `openSecurity` has returned. */
  readonly resolve: Resolve;
  readonly onWarning?: WarningHandler;
}

/** An encrypted file, unlocked. */
export interface Security {
  readonly report: EncryptionReport;
  /** Encrypts with the file's own key, so that its passwords keep working. */
  readonly encryptor: Encryptor;
  /**
   * Decrypts strings now, in place, and a stream's data when it is read. It is not for the encryption
   * dictionary, nor for objects that come out of an object stream.
   */
  decrypt(object: PdfObject, ref: PdfRef): PdfObject;
}

/** Finds the file's security handler, and has it check the password. */
export async function openSecurity(request: SecurityRequest): Promise<Security> {
  try {
    return await unlock(request);
  } catch (error) {
    if (!(error instanceof QuoinError) || request.name === undefined) throw error;
    const reason = error.message.replace(/^The /, 'the ');
    throw new QuoinError(error.code, `Cannot open ${request.name}: ${reason}`, error.hint);
  }
}

async function unlock(request: SecurityRequest): Promise<Security> {
  const { password, resolve, onWarning } = request;
  if (password !== undefined && typeof password !== 'string')
    throw new QuoinError('bad-value', 'The password is not a string.', 'Put a number in quotes.');
  const dict = directCopy(request.encrypt, resolve);
  if (!(dict instanceof PdfDict)) throw damagedEncryption('it is not a dictionary');
  const filter = nameOf(dict.get('Filter'));
  if (filter === undefined) throw damagedEncryption('it names no security handler');
  const handler = findHandler(filter, nameOf(dict.get('SubFilter')), standardHandler);
  const id = firstId(request.id, resolve);
  const unlocked = await handler.unlock({ dict, id, password, onWarning });
  const filters = new CryptFilters(await platform.cryptography(), dict, unlocked.key);
  const decryptor = new Decryptor(filters, resolve);
  return {
    report: reportOn(filters, unlocked),
    encryptor: encryptorFor(filters, id),
    decrypt: (object, ref) => decryptor.object(object, ref),
  };
}

function firstId(id: SecurityRequest['id'], resolve: Resolve): Uint8Array {
  if (ArrayBuffer.isView(id)) return id;
  const whole = resolve(id ?? null);
  const first = Array.isArray(whole) ? resolve(whole[0] ?? null) : whole;
  return first instanceof PdfString ? first.bytes : new Uint8Array(0);
}

/** A copy with every reference followed, which can be written into any file. */
function directCopy(root: PdfObject, resolve: Resolve): PdfObject {
  let parts = 0;
  const copy = (part: PdfObject, depth: number): PdfObject => {
    if (++parts > MOST_PARTS || depth > DEEPEST) throw damagedEncryption('it has no end');
    const object = resolve(part) ?? null;
    if (Array.isArray(object)) return object.map((item) => copy(item, depth + 1));
    if (!(object instanceof PdfDict)) return object instanceof PdfStream ? null : object;
    const dict = new PdfDict();
    for (const [key, value] of object) dict.set(key, copy(value, depth + 1) ?? undefined);
    return dict;
  };
  return copy(root, 0);
}
