import { createHash, randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { hostname } from 'node:os';
import { join, sep } from 'node:path';
import { createInterface } from 'node:readline';
import { QuoinError, quote } from '../../pdf/base/errors.js';
import { DigestTable, digestOf } from './digests.js';
import type { Job } from './jobs.js';

const STATE = '.quoin-batch';
/** The first line of a receipts file. Each later line is a receipt: the digest of a job's key and its PDF's SHA-256. */
const HEADER = 'quoin-receipts 1';
const RECEIPT = /^[0-9a-f]{24}$/;
const DRAFT = /^([0-9a-f]+)-(\d+)-([0-9a-f]+)-\d+\.tmp$/;
/** Another machine's processes cannot be asked after, so its drafts are dead once they are this old. */
const DRAFT_LIFE_MS = 3_600_000;
const LARGEST_WHOLE_READ = 8 * 1024 * 1024;

const HOST = digestOf(hostname()).slice(0, 8);
/** Tells this process from an earlier one with the same number, as in a restarted container. */
const LIFE = randomBytes(4).toString('hex');
let drafts = 0;

function isRunning(pid: number, life: string): boolean {
  if (pid === process.pid) return life === LIFE;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

async function fileDigest(path: string): Promise<string | undefined> {
  const hash = createHash('sha256');
  try {
    const stats = fs.statSync(path);
    if (!stats.isFile()) return undefined;
    if (stats.size <= LARGEST_WHOLE_READ) hash.update(fs.readFileSync(path));
    else for await (const piece of fs.createReadStream(path)) hash.update(piece);
    return hash.digest('hex');
  } catch {
    return undefined;
  }
}

const outside = (name: string): QuoinError =>
  new QuoinError(
    'bad-name',
    `${quote(name)} leads out of the output folder.`,
    'A batch follows no link or dots out of its folder.',
  );

/** Where the PDFs go. Its `.quoin-batch` folder holds those that are being written, and receipts for the rest. */
export class OutputFolder {
  readonly path: string;
  readonly #state: string;
  readonly #journal: string;
  readonly #ignoresCase: boolean;
  readonly #receipts = new DigestTable();
  #descriptor: number | undefined;

  static wasPrepared(path: string): boolean {
    return fs.existsSync(join(path, STATE));
  }

  /** `writer` names this run's file of receipts. Machines do not share one, as appending over NFS loses lines. */
  constructor(path: string, writer: string) {
    try {
      fs.mkdirSync(join(path, STATE), { recursive: true });
      fs.accessSync(join(path, STATE), fs.constants.W_OK);
    } catch (cause) {
      const message = `The folder "${path}" cannot be written to (${(cause as NodeJS.ErrnoException).code}).`;
      throw new QuoinError('file-unwritable', message, 'Name a folder that this process may write.', {
        cause,
      });
    }
    this.path = fs.realpathSync(path);
    this.#state = join(this.path, STATE);
    this.#journal = join(this.#state, `${digestOf(HOST, writer)}.receipts`);
    this.#ignoresCase = fs.existsSync(join(this.path, STATE.toUpperCase()));
    this.sweep();
  }

  /** The same for two names if they are one file here. */
  identityOf(name: string): string {
    return this.#ignoresCase ? name.normalize('NFC').toLowerCase() : name;
  }

  /** Drops this writer's earlier receipts, so that repeated runs do not pile them up. */
  startAfresh(): void {
    fs.rmSync(this.#journal, { force: true });
  }

  async readReceipts(): Promise<void> {
    for (const name of fs.readdirSync(this.#state).filter((entry) => entry.endsWith('.receipts'))) {
      const input = fs.createReadStream(join(this.#state, name));
      for await (const line of createInterface({ input })) {
        if (RECEIPT.test(line)) this.#receipts.set(line, 1);
        else if (/^quoin-receipts \d+$/.test(line) && line !== HEADER) {
          input.destroy();
          const message = `"${this.#state}" was written by a later release of Quoin.`;
          throw new QuoinError('batch-format', message, 'Upgrade Quoin, or run without --resume.');
        }
      }
    }
  }

  /** Whether the job's file holds exactly the bytes that were once made for this very job. */
  async isFinished(job: Job): Promise<boolean> {
    const digest = await fileDigest(join(this.path, job.name));
    return digest !== undefined && this.#receipts.get(digestOf(job.key, digest)) !== undefined;
  }

  /** A path at which to write a PDF before it gets its name. */
  newDraft(): string {
    return join(this.#state, `${HOST}-${process.pid}-${LIFE}-${++drafts}.tmp`);
  }

  /** The receipt comes first: one without its file does no harm, while a file without one would be made again. */
  commit(job: Job, draft: string, digest: string): void {
    const target = this.#prepare(job.name);
    if (this.#descriptor === undefined) {
      this.#descriptor = fs.openSync(this.#journal, 'a');
      // A killed run may have left half a line.
      fs.appendFileSync(this.#descriptor, fs.fstatSync(this.#descriptor).size ? '\n' : `${HEADER}\n`);
    }
    fs.appendFileSync(this.#descriptor, `${digestOf(job.key, digest)}\n`);
    fs.renameSync(draft, target);
  }

  /** Makes a name's folders one at a time, so that nothing is made beyond a link. */
  #prepare(name: string): string {
    checkName(name);
    let path = this.path;
    for (const part of name.split('/').slice(0, -1)) {
      fs.mkdirSync(join(path, part), { recursive: true });
      path = fs.realpathSync(join(path, part));
      if (!join(path, sep).startsWith(join(this.path, sep))) throw outside(name);
    }
    return join(this.path, name);
  }

  /** Removes the drafts of processes that have died. */
  sweep(): void {
    for (const name of fs.existsSync(this.#state) ? fs.readdirSync(this.#state) : []) {
      const [, host, pid, life] = DRAFT.exec(name) ?? [];
      const path = join(this.#state, name);
      const stats = host && fs.statSync(path, { throwIfNoEntry: false });
      if (
        stats &&
        ((host === HOST && !isRunning(Number(pid), life)) || Date.now() - stats.mtimeMs > DRAFT_LIFE_MS)
      )
        fs.rmSync(path, { force: true });
    }
  }

  close(): void {
    if (this.#descriptor !== undefined) fs.closeSync(this.#descriptor);
    this.#descriptor = undefined;
    this.sweep();
  }
}

/** A pattern gives only names that pass. One that comes from a queue has not been through this process's pattern. */
export function checkName(name: string): void {
  if (!/\.pdf$/i.test(name) || name.split(/[\\/]/).some((part) => part === '' || part.startsWith('.')))
    throw outside(name);
}
