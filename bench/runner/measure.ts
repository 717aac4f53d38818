// Measures whole processes, from outside, so that every language is charged alike.
import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { BENCH } from './setup.js';

export const OUT = join(BENCH, '../out/bench');

export interface Contender {
  name: string;
  /** Is given the path for its PDF as a last argument, and prints a JSON object as its last line. */
  command: string[];
  /** Seconds, where the usual limit is too short. */
  timeLimit?: number;
  /** The path of a file for its standard input. */
  stdin?: string;
}

export interface Run {
  seconds: number;
  cpuSeconds: number;
  peakMiB: number;
  /** Timed inside the process, so without its start and its imports. */
  msPerDoc?: number;
  /** What a suite's case returned, by column heading. */
  figures?: Record<string, number>;
  /** Why the process did not finish. */
  error?: string;
  stderr?: string;
}

export interface Measurement extends Run {
  name: string;
  bytes?: number;
  pages?: number;
  allSeconds?: number[];
}

const TIME_LIMIT_SECONDS = 90;
const DATA_LIMIT_BYTES = 10 * 2 ** 30;
/** A run this long is not repeated: noise is small beside it. */
const LONG_RUN_SECONDS = 20;
const TIMED_OUT = 124;

function runOnce({ command, stdin, timeLimit = TIME_LIMIT_SECONDS }: Contender, pdf: string): Run {
  const usageFile = join(OUT, 'usage');
  const limits = ['timeout', `${timeLimit}`, 'prlimit', '--core=0', `--data=${DATA_LIMIT_BYTES}`];
  // Extra certificates cost every Node process tens of milliseconds at its start.
  const env = { ...process.env, NODE_ENV: 'production', NODE_EXTRA_CA_CERTS: undefined };
  const input = stdin ? openSync(stdin, 'r') : 'ignore';
  rmSync(pdf, { force: true });
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    'time',
    ['-q', '-f', '%U %S %M', '-o', usageFile, ...limits, ...command, pdf],
    { stdio: [input, 'pipe', 'pipe'], encoding: 'utf8', cwd: BENCH, env },
  );
  const seconds = (performance.now() - start) / 1000;
  if (input !== 'ignore') closeSync(input);

  const [user, system, kib] = readFileSync(usageFile, 'utf8').split(' ').map(Number);
  const usage = { seconds, cpuSeconds: user + system, peakMiB: kib / 1024 };
  if (status === TIMED_OUT) return { ...usage, error: `over ${timeLimit} s` };
  if (status !== 0)
    return { ...usage, error: stderr.match(/^\w*Error\b.*/m)?.[0] ?? `exit ${status}`, stderr };
  return { ...usage, ...JSON.parse(stdout.trim().split('\n').at(-1) ?? '') };
}

function describePdf(path: string): { bytes?: number; pages?: number } {
  if (!existsSync(path)) return {};
  const info = execFileSync('pdfinfo', [path], { encoding: 'utf8' });
  return { bytes: statSync(path).size, pages: Number(info.match(/^Pages:\s+(\d+)/m)?.[1]) };
}

const wantsMore = (runs: Run[]): boolean =>
  runs.every((run) => !run.error && run.seconds <= LONG_RUN_SECONDS);

/** The median run of each contender. They take turns, so that a busy spell slows all of them. */
export function measure(job: string, contenders: Contender[], rounds: number): Measurement[] {
  mkdirSync(OUT, { recursive: true });
  const entries = contenders.map((contender) => ({
    ...contender,
    pdf: join(OUT, `${`${job}-${contender.name}`.replace(/[^\w-]+/g, '-')}.pdf`),
    runs: [] as Run[],
  }));
  for (let round = 0; round < rounds; round++) {
    for (const entry of entries) if (wantsMore(entry.runs)) entry.runs.push(runOnce(entry, entry.pdf));
  }
  return entries.map(({ name, pdf, runs }) => {
    const failed = runs.find((run) => run.error);
    if (failed) return { name, ...failed };
    const median = runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];
    return { name, ...median, ...describePdf(pdf), allSeconds: runs.map((run) => run.seconds) };
  });
}
