import { platform } from '#platform';
import { toLatin1 } from '../base/bytes.js';
import { QuoinError, type Warning } from '../base/errors.js';
import { describeSource, isFileSource, readSource, type Source } from '../base/source.js';
import { PdfDict, pdfDict, pdfName } from '../objects/objects.js';
import { PdfString } from '../objects/string.js';
import { isRecord, parseOptions } from '../options/parse.js';
import { callback, unchecked } from '../options/values.js';
import { type Fault, isDamage } from '../reader/faults.js';
import { type ByteInput, find, findLast, memoryInput } from '../reader/input.js';
import { ObjectLoader } from '../reader/object-loader.js';
import { readSections, type Section } from '../reader/xref.js';
import type { Security, SecurityRequest } from '../security/open.js';
import type { Encryptor } from '../writer/encryptor.js';
import type { PdfDocument } from './document.js';
import { ObjectTable } from './object-table.js';
import type { OpenOptions } from './options.js';
import { emptyPageTree } from './page-tree.js';
import { recoverCatalog, recoverTrailer, unrecoverable } from './recover.js';

/** Acrobat looks at 1024 bytes for the header, but other readers take mail and HTTP wrappers of any length. */
const HEADER_WITHIN = 65_536;
const MOST_WARNINGS = 100;

/** The bytes that a document came from. */
export interface StoredFile {
  readonly loader: ObjectLoader;
  /** The offset that the file's own offsets count from. */
  readonly origin: number;
  /** The cross-reference sections, oldest first; none if they had to be rebuilt. */
  readonly sections: readonly Section[];
  /** The trailer as it was read. */
  readonly trailer: PdfDict;
}

/** The state behind a `PdfDocument`. */
export interface OpenedFile {
  readonly objects: ObjectTable;
  readonly options: OpenOptions;
  /** The header's. */
  version: string;
  readonly stored?: StoredFile;
  /** Set if the file was encrypted. */
  readonly security?: Security;
  /** Makes the encryptor for a save. Set it to change the encryption, which starts as the file's own. */
  encryptorForSave?: () => Promise<Encryptor | undefined> | Encryptor | undefined;
  readonly warnings: Warning[];
  warn(warning: Warning): void;
}

function checkOptions(options: OpenOptions): void {
  const [handler, later] = [callback(), unchecked()];
  const known = {
    password: later,
    onWarning: handler,
    onFault: handler,
    resolveFile: handler,
    fonts: later,
    fallbackFonts: later,
    fontLoaders: later,
    systemFonts: later,
  } satisfies Record<keyof OpenOptions, unknown>;
  // The value is not shown, since it is most likely the password.
  if (!isRecord(options))
    throw new QuoinError(
      'bad-value',
      'The options for opening a PDF are not an object.',
      'Write PdfDocument.open(source, { password }).',
    );
  const given = Object.entries(options).filter(([, value]) => value !== null);
  parseOptions(known, Object.fromEntries(given), () => 'opening a PDF');
}

export function blankFile(options: OpenOptions): OpenedFile {
  checkOptions(options);
  const trailer = new PdfDict();
  const objects = new ObjectTable([{ trailer, locations: new Map() }]);
  trailer.set(
    'Root',
    objects.add(pdfDict({ Type: pdfName('Catalog'), Pages: objects.add(emptyPageTree()) })),
  );
  return { objects, options, version: '1.7', ...warningLog(options) };
}

/** Opens a file by its cross-references, or else by scanning it. */
export async function openFile(
  source: Source,
  options: OpenOptions,
  wrap: (file: OpenedFile) => PdfDocument,
): Promise<PdfDocument> {
  checkOptions(options);
  const input =
    isFileSource(source) && source !== ''
      ? await platform.openFile(source)
      : memoryInput(await readSource(source));
  const name = describeSource(source);
  const header = readHeader(input, name);
  const log = warningLog(options);
  const onFault = (fault: Fault): boolean => {
    if (options.onFault?.(fault) === false) return false;
    log.warn(fault);
    return true;
  };
  const loader = new ObjectLoader(input, { name, onFault, resolveFile: options.resolveFile });
  const common = { options, version: header.version, ...log };

  const listed = readCrossReferences(loader, header.offset);
  if (typeof listed !== 'string') {
    const { sections, origin } = listed;
    const objects = new ObjectTable(sections, loader);
    const security = await unlock(objects, loader, { name, password: options.password, onWarning: log.warn });
    const pdf = wrap({
      ...common,
      objects,
      security,
      stored: { loader, origin, sections, trailer: objects.revisions.current.trailer.clone() },
    });
    if (pdf.getDict(pdf.getDict(pdf.trailer, 'Root'), 'Pages')) return pdf;
  }

  const found = loader.scan(typeof listed === 'string' ? listed : 'they lead to no pages', input.size);
  const trailer = recoverTrailer(found);
  if (!trailer)
    throw unrecoverable(input, name, 'it is encrypted, and the trailer that holds its key is lost');
  const loose = new ObjectTable([{ trailer, locations: loader.looseLocations(found) }], loader);
  const security = await unlock(loose, loader, { name, password: options.password, onWarning: log.warn });
  const objects = new ObjectTable([{ trailer, locations: loader.allLocations(found) }], loader);
  const pdf = wrap({
    ...common,
    objects,
    security,
    stored: { loader, origin: header.offset, sections: [], trailer: trailer.clone() },
  });
  recoverCatalog(pdf, input, name);
  return pdf;
}

function readHeader(input: ByteInput, name: string): { offset: number; version: string } {
  const offset = find(input, '%PDF-', 0, Math.min(input.size, HEADER_WITHIN));
  if (offset >= 0)
    return { offset, version: /^(1\.[0-7]|2\.0)/.exec(toLatin1(input.read(offset + 5, 3)))?.[0] ?? '1.7' };
  if (findLast(input, 'startxref', 1024) >= 0 && find(input, 'endobj', 0) >= 0)
    return { offset: 0, version: '1.7' };
  throw new QuoinError(
    'not-a-pdf',
    `Cannot open ${name} as a PDF: ${input.size === 0 ? 'it is empty' : 'it has no "%PDF-" header'}.`,
    'Check that this is the right file, and not, say, an error page that was saved under its name.',
  );
}

/** The sections, or the reason why they cannot be read. */
function readCrossReferences(
  loader: ObjectLoader,
  header: number,
): { sections: Section[]; origin: number } | string {
  const { input, tokens } = loader;
  const near = findLast(input, 'startxref', 1024);
  const keyword = near >= 0 ? near : findLast(input, 'startxref', 65_536);
  tokens.position = keyword + 'startxref'.length;
  const start = keyword < 0 ? -1 : tokens.readUnsigned();
  if (start <= 0) return 'no "startxref" leads to them';
  let reason = '';
  // With junk before the header, offsets should count from the header, but some count from the junk.
  for (const origin of new Set([header, 0])) {
    try {
      return { sections: readSections(tokens, start, origin), origin };
    } catch (error) {
      if (!isDamage(error)) throw error;
      reason ||= error.message
        .replace(/( \(byte .*)?\.$/, '')
        .replace(/^./, (initial) => initial.toLowerCase());
    }
  }
  return reason;
}

async function unlock(
  objects: ObjectTable,
  loader: ObjectLoader,
  request: Pick<SecurityRequest, 'name' | 'password' | 'onWarning'>,
): Promise<Security | undefined> {
  loader.decrypt = undefined;
  const { trailer } = objects.revisions.current;
  const encrypt = objects.resolve(trailer.get('Encrypt'));
  if (!(encrypt instanceof PdfDict)) return undefined;
  const ids = objects.resolve(trailer.get('ID'));
  const first = Array.isArray(ids) ? objects.resolve(ids[0]) : undefined;
  const id = first instanceof PdfString ? first.bytes : new Uint8Array(0);
  const { openSecurity } = await import('../security/open.js');
  const security = await openSecurity({
    encrypt,
    id,
    ...request,
    resolve: (object) => objects.resolve(object) ?? null,
  });
  const own = objects.refOf(encrypt)?.number;
  objects.unload();
  loader.decrypt = (object, ref) => (ref.number === own ? object : security.decrypt(object, ref));
  return security;
}

function warningLog({ onWarning }: OpenOptions): Pick<OpenedFile, 'warnings' | 'warn'> {
  const warnings: Warning[] = [];
  const warn = (warning: Warning): void => {
    // An object is parsed again to see whether it changed, and its faults with it.
    if (warnings.length >= MOST_WARNINGS || warnings.some(({ message }) => message === warning.message))
      return;
    warnings.push(warning);
    onWarning?.(warning);
  };
  return { warnings, warn };
}
