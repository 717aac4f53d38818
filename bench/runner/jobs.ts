// Turns the names on the command line into jobs: who runs, and how their results compare.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { documents, WORKLOADS } from '../data.js';
import { type Contender, type Measurement, measure, OUT } from './measure.js';
import { BENCH, findBook, findPython, installPeers, SetupError } from './setup.js';

export interface Result extends Measurement {
  /** The figure that counts: the time per document if there are several, else the whole process's. */
  ms?: number;
  /** How many times as fast as the fastest peer. */
  speed?: number;
}

export interface Report {
  job: string;
  perDocument: boolean;
  results: Result[];
}

type Job = (rounds: number) => Report;

export const DEFAULT_JOBS = ['invoice:1', 'invoice:200', 'table:10000', 'book:1'];
export const DEFAULT_PEERS = ['floor', 'typst', 'reportlab', 'jspdf', 'pdfmake'];
export const PEERS = [...DEFAULT_PEERS, 'pdfkit', 'forme', 'react-pdf'];
export const SUITES = readdirSync(join(BENCH, 'suites')).map((file) => file.replace(/\.js$/, ''));

const unknown = (kind: string, name: string, valid: string[]): SetupError =>
  new SetupError(`No ${kind} "${name}". Choose from: ${valid.join(', ')}.`);

/** The peers that `--peers` names, each ready to run, and their versions. */
export function preparePeers(list: string): { peers: Contender[]; versions: Record<string, string> } {
  const names = { all: PEERS, none: [] }[list] ?? list.split(',');
  for (const name of names) if (!PEERS.includes(name)) throw unknown('peer', name, [...PEERS, 'all', 'none']);
  const versions = names.some((name) => name !== 'reportlab') ? installPeers() : {};
  const peers = names.map((name) => {
    if (name !== 'reportlab') return { name, command: [process.execPath, `peers/${name}.js`] };
    const { python, version } = findPython();
    versions.reportlab = version;
    return { name, command: [python, 'peers/platypus.py'] };
  });
  return { peers, versions };
}

export const needsPeers = (job: string): boolean => WORKLOADS.includes(job.split(':')[0]);

function report(job: string, measurements: Measurement[], perDocument = false): Report {
  const time = ({ msPerDoc, seconds }: Measurement): number =>
    perDocument && msPerDoc ? msPerDoc : 1000 * seconds;
  // The floor is a yardstick, not a library that anyone could use.
  const rivals = measurements.filter(({ name, error }) => !error && name !== 'floor' && PEERS.includes(name));
  const best = rivals.length > 0 ? Math.min(...rivals.map(time)) : undefined;
  const results = measurements.map((each) =>
    each.error ? each : { ...each, ms: time(each), speed: best && best / time(each) },
  );
  return { job, perDocument, results };
}

function sideBySide(job: string, peers: Contender[]): Job {
  const [workload, count = ''] = job.split(':');
  if (!/^[1-9]\d*$/.test(count)) throw new SetupError(`"${job}" needs a count, as in ${workload}:1.`);
  if (workload === 'book') process.env.BOOK = findBook();
  return (rounds) => {
    const data = documents(workload, Number(count));
    const stdin = join(OUT, 'data.json');
    mkdirSync(OUT, { recursive: true });
    writeFileSync(stdin, JSON.stringify(data));
    const contenders = [{ name: 'quoin', command: [process.execPath, 'quoin.js'] }, ...peers].map(
      ({ name, command }) => ({ name, command: [...command, workload, count], stdin }),
    );
    return report(job, measure(job, contenders, rounds), data.length > 1);
  };
}

async function suite(job: string): Promise<Job> {
  const [name, chosen] = job.split(':');
  const { cases, needsBook, needsPeers, timeLimit, nodeOptions = [] } = await import(`../suites/${name}.js`);
  if (needsPeers) installPeers();
  if (needsBook) process.env.BOOK = findBook();
  const names = chosen?.split(',') ?? Object.keys(cases);
  for (const each of names) if (!Object.hasOwn(cases, each)) throw unknown('case', each, Object.keys(cases));
  const contenders = names.map((each) => ({
    name: each,
    timeLimit,
    command: [process.execPath, ...nodeOptions, 'runner/case.js', name, each],
  }));
  return (rounds) => report(name, measure(name, contenders, rounds));
}

/** Finds a job and what it needs, so that a mistake shows before minutes have gone into other jobs. */
export async function prepareJob(job: string, peers: Contender[]): Promise<Job> {
  if (needsPeers(job)) return sideBySide(job, peers);
  if (SUITES.includes(job.split(':')[0])) return suite(job);
  throw unknown('job', job, [...WORKLOADS.map((workload) => `${workload}:N`), ...SUITES]);
}
