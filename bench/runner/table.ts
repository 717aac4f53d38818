import type { Report, Result } from './jobs.js';

type Column = [
  heading: string,
  value: (result: Result) => number | undefined,
  format: (value: number) => string,
];

const digits = new Intl.NumberFormat('en', { minimumSignificantDigits: 3, maximumSignificantDigits: 3 })
  .format;
const whole = new Intl.NumberFormat('en', { maximumFractionDigits: 0 }).format;
const duration = (ms: number): string => (ms < 999.5 ? `${digits(ms)} ms` : `${digits(ms / 1000)} s`);

/** The columns that some result fills. */
function columnsOf({ perDocument, results }: Report): Column[] {
  const figures = new Set(results.flatMap((result) => Object.keys(result.figures ?? {})));
  const columns: Column[] = [
    [perDocument ? 'Per document' : 'Time', (result) => result.ms, duration],
    ['Speed vs fastest peer', (result) => result.speed, (speed) => `${speed.toFixed(2)}×`],
    ['Process CPU', (result) => result.cpuSeconds, (seconds) => `${seconds.toFixed(2)} s`],
    ['Peak memory', (result) => result.peakMiB, (mib) => `${whole(mib)} MiB`],
    ['Size', (result) => result.bytes, (bytes) => `${whole(bytes / 1000)} kB`],
    ['Pages', (result) => result.pages, whole],
    ...[...figures].map((name): Column => [name, (result) => result.figures?.[name], digits]),
  ];
  return columns.filter(([, value]) => results.some((result) => value(result) !== undefined));
}

/** One job's report as a Markdown table that also reads well in a terminal. */
export function formatTable(report: Report): string {
  const columns = columnsOf(report);
  const cell = (result: Result, [, read, format]: Column): string => {
    const value = read(result);
    return value === undefined ? '' : format(value);
  };
  const head = [report.job, ...columns.map(([heading]) => heading)];
  const body = report.results
    .filter((result) => !result.error)
    .map((result) => [result.name, ...columns.map((column) => cell(result, column))]);
  const widths = head.map((_, i) => Math.max(...[head, ...body].map((row) => row[i].length)));
  const line = (row: string[]): string =>
    `| ${row.map((text, i) => (i ? text.padStart(widths[i]) : text.padEnd(widths[i]))).join(' | ')} |`;
  const rule = widths.map((width, i) => (i ? ':' : '-').padStart(width, '-'));
  const failures = report.results
    .filter(({ error }) => error)
    .map(({ name, error }) => `\n${name}: ${error}`);
  return [...[head, rule, ...body].map(line), ...failures].join('\n');
}
