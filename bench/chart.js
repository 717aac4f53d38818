// Draws the chart of docs/performance.md from the last run of the four jobs: `node bench/chart.js`.
// It needs the built package and poppler's pdftoppm.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Composer, chart, flex } from '../dist/index.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { reports } = JSON.parse(readFileSync(process.argv[2] ?? here('../out/bench/results.json'), 'utf8'));

const charts = reports.map(({ job, perDocument, results }) => {
  const ranked = results.filter(({ name, ms }) => name !== 'floor' && ms).sort((a, b) => a.ms - b.ms);
  const bars = (own) => ranked.map(({ name, ms }) => ((name === 'quoin') === own ? ms : null));
  const labels = ranked.map(({ name, ms }) => `${name}: ${ms < 100 ? ms.toFixed(1) : Math.round(ms)}`);
  return chart({
    title: `${job}, ms${perDocument ? ' per document' : ''}`,
    labels,
    series: [
      { name: 'Quoin', values: bars(true), color: '#0f5c63' },
      { name: 'Peers', values: bars(false), color: '#b4bcc6' },
    ],
    horizontal: true,
    stacked: true,
    legend: false,
    width: 270,
    height: 140,
  });
});

const composer = new Composer({ lang: 'en', page: { size: [600, 'auto'], margin: 18 } });
const input = await composer.add(flex(charts, { flexWrap: true, gap: 22 })).toBytes();
execFileSync('pdftoppm', ['-png', '-r', '110', '-singlefile', '-', here('../docs/images/performance')], {
  input,
});
