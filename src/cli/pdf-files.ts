// Opening and saving, for the commands that work on existing files.

import { QuoinError, quote, type Warning } from '../pdf/base/errors.js';
import { PdfDocument } from '../pdf/document/document.js';
import { type EncryptionOptions, parseEncryption } from '../pdf/security/options.js';
import { type Command, defineCommand, type Flags, type FlagValues, UsageError } from './command.js';
import { reportWarning } from './messages.js';
import { reportWritten } from './output.js';
import { checkStandardStreams, nameOf, outputTarget, readInput, STANDARD } from './streams.js';

export const OPEN_FLAGS = {
  password: { value: 'TEXT', multiple: true, env: 'QUOIN_PASSWORD', help: 'A password to open with' },
} as const;

export const SAVE_FLAGS = {
  output: { short: 'o', value: 'OUT', help: 'The PDF to write, which may be one that is read' },
  optimize: { help: 'Drop unused objects, store equal ones once, and compress' },
  incremental: { help: 'Append the changes to the old bytes, which keeps signed ones intact' },
  json: { help: 'Print { output, pages, warnings } on standard output' },
  quiet: { short: 'q', help: 'Print only warnings and errors' },
} as const;
type SaveFlags = FlagValues<typeof SAVE_FLAGS>;

export const ENCRYPTION_FLAGS = {
  encrypt: { help: 'Encrypt. Any of the next four options implies it' },
  userPassword: { value: 'TEXT', env: 'QUOIN_USER_PASSWORD', help: 'The new password to open' },
  ownerPassword: { value: 'TEXT', env: 'QUOIN_OWNER_PASSWORD', help: 'The new password to change' },
  permissions: {
    value: 'A,B',
    help: 'All that is allowed: none, or some of print, modify, copy, annotate, fillForms, accessibility, assemble',
  },
  algorithm: { value: 'NAME', help: 'aes-256 (the default), aes-128, rc4-128 or rc4-40' },
  decrypt: { help: 'Save without encryption' },
} as const;

/** A command with `--password`, whose hints name that option. A file may ask for one long after it is opened. */
export function definePdfCommand<const Table extends Flags & typeof OPEN_FLAGS>(
  command: Command<Table>,
): Command {
  return defineCommand({
    ...command,
    async run(operands, flags) {
      try {
        return await command.run(operands, flags);
      } catch (error) {
        if (!(error instanceof QuoinError && ['password-required', 'wrong-password'].includes(error.code)))
          throw error;
        const hint = 'Give the user or owner password with --password, or in QUOIN_PASSWORD.';
        throw new QuoinError(error.code, error.message, hint, { cause: error });
      }
    },
  });
}

/** Opens a file or standard input with the first of the passwords that fits. */
export async function openPdf(
  path: string,
  { password: passwords = [] }: FlagValues<typeof OPEN_FLAGS>,
): Promise<PdfDocument> {
  const source = path === STANDARD ? await readInput(path) : path;
  const name = nameOf(path);
  const onWarning = ({ code, message, hint }: Warning): void =>
    reportWarning({ code, message: message.includes(name) ? message : `${name}: ${message}`, hint });
  for (let attempt = 0; ; attempt++) {
    try {
      return await PdfDocument.open(source, { password: passwords[attempt], onWarning });
    } catch (error) {
      const isWrong = error instanceof QuoinError && error.code === 'wrong-password';
      if (!isWrong || attempt + 1 >= passwords.length) throw error;
    }
  }
}

/** Refuses a save that cannot work, before anything is read. Gives the output's name. */
export function checkSave(inputs: readonly (string | undefined)[], flags: SaveFlags): string {
  const { output } = flags;
  if (output === undefined)
    throw new UsageError('No output is named.', 'Add -o OUT, or -o - for standard output.');
  checkStandardStreams(inputs, [output], flags.json);
  if (flags.incremental && flags.optimize)
    throw new UsageError('--incremental keeps the old bytes, and --optimize rewrites them.', 'Choose one.');
  return output;
}

/** The encryption that the flags ask for: new options, `false` for none, or `undefined` for the file's own. */
export function chosenEncryption(
  flags: FlagValues<typeof ENCRYPTION_FLAGS> & SaveFlags,
): EncryptionOptions | false | undefined {
  const { encrypt, decrypt, userPassword, ownerPassword, algorithm } = flags;
  const permissions = flags.permissions?.split(/[\s,]+/).filter((name) => name && name !== 'none');
  const hasPassword = Boolean(userPassword || ownerPassword);
  const isAsked = Boolean(encrypt || permissions || algorithm);
  if (!(decrypt || hasPassword || isAsked)) return undefined;
  if (flags.incremental)
    throw new UsageError(
      'An incremental save cannot change the encryption.',
      'Leave out --incremental, or the new passwords, which may come from the environment.',
    );
  if (decrypt) {
    // What is typed outranks the environment.
    const isTyped = (['userPassword', 'ownerPassword'] as const).some(
      (key) => flags[key] && flags[key] !== process.env[ENCRYPTION_FLAGS[key].env],
    );
    if (!isAsked && !isTyped) return false;
    throw new UsageError(
      '--decrypt cannot go with options that encrypt.',
      'The password that opens the file is --password.',
    );
  }
  if (!hasPassword && !permissions)
    throw new UsageError(
      'Encryption needs a password or permissions.',
      'Add --user-password, --owner-password or --permissions.',
    );
  try {
    return parseEncryption({ userPassword, ownerPassword, algorithm, permissions }, () => 'the encryption');
  } catch (error) {
    throw error instanceof QuoinError ? new UsageError(error.message, error.hint) : error;
  }
}

export function applyEncryption(pdf: PdfDocument, encryption: EncryptionOptions | false | undefined): void {
  if (encryption) pdf.encrypt(encryption);
  else if (encryption === false) pdf.decrypt();
}

/** Writes the document, and reports it with the warnings of the `others` that went into it. */
export async function savePdf(
  pdf: PdfDocument,
  output: string,
  { optimize, incremental, ...reporting }: SaveFlags,
  others: readonly PdfDocument[] = [],
): Promise<void> {
  const { pages } = await pdf.write(await outputTarget(output), { optimize, incremental });
  reportWritten({ output, pages, warnings: [pdf, ...others].flatMap((each) => each.warnings) }, reporting);
}

export function noSuchAttachment(name: string, names: readonly string[]): QuoinError {
  const hint = names.length > 0 ? `It has ${names.map((each) => quote(each)).join(', ')}.` : 'It has none.';
  return new QuoinError('unknown-attachment', `The file has no attachment ${quote(name)}.`, hint);
}
