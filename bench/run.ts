// The benchmark's command line. docs/performance.md describes the jobs and the method.
import { writeFileSync } from 'node:fs';
import { cpus, loadavg, totalmem } from 'node:os';
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import {
  DEFAULT_JOBS,
  DEFAULT_PEERS,
  needsPeers,
  PEERS,
  prepareJob,
  preparePeers,
  SUITES,
} from './runner/jobs.js';
import { OUT } from './runner/measure.js';
import { findFonts, requireTools, SetupError } from './runner/setup.js';
import { formatTable } from './runner/table.js';

const USAGE = `npm run bench -- [--peers a,b] [--runs N] [job...]

  job      invoice:N, table:N, book:N, or a suite as NAME or NAME:CASE (${SUITES.join(', ')})
           Default: ${DEFAULT_JOBS.join(' ')}
  --peers  all, none, or some of ${PEERS.join(',')}
           Default: ${DEFAULT_PEERS.join(',')}
  --runs   How many runs the median is taken from. Default: 3`;

const OPTIONS = {
  peers: { type: 'string', default: DEFAULT_PEERS.join(',') },
  runs: { type: 'string', default: '3' },
  help: { type: 'boolean', short: 'h' },
} as const;

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  if (values.help) return console.log(USAGE);
  if (!/^[1-9]\d*$/.test(values.runs)) throw new SetupError(`--runs takes a count, not "${values.runs}".`);
  const names = positionals.length > 0 ? positionals : DEFAULT_JOBS;

  requireTools();
  Object.assign(process.env, findFonts());
  const { peers, versions } = preparePeers(names.some(needsPeers) ? values.peers : 'none');
  const jobs = await Promise.all(names.map((name) => prepareJob(name, peers)));

  const machine = `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`;
  console.log(`${machine}\n`);
  const reports = jobs.map((job) => {
    const report = { ...job(Number(values.runs)), load: loadavg()[0] };
    console.log(`${formatTable(report)}\n`);
    return report;
  });

  const path = join(OUT, 'results.json');
  writeFileSync(path, `${JSON.stringify({ machine, versions, reports }, undefined, 2)}\n`);
  console.log(`Figures in ${relative('.', path)}, with the PDFs beside it.`);

  // A peer that gives up is a result; Quoin or a suite's case failing is a fault.
  const failed = reports
    .flatMap(({ results }) => results)
    .some(({ name, error }) => error && !PEERS.includes(name));
  if (failed) process.exitCode = 1;
}

try {
  await main();
} catch (error) {
  const { code, message } = error as NodeJS.ErrnoException;
  if (!(error instanceof SetupError || code?.startsWith('ERR_PARSE_ARGS'))) throw error;
  console.error(message);
  process.exitCode = 2;
}
