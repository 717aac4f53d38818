// Opening and rewriting other producers' files, beside the libraries that do the same; and what it costs to
// count the pages of a large file.
import { readFileSync, rmSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { PdfDocument, PdfStream, pdfDict } from '../../dist/pdf/index.js';

export const needsPeers = true;

const CORPUS = resolve(import.meta.dirname, '../..', process.env.QUOIN_SHARED ?? '../shared', 'corpus/pdf');
const ROUNDS = 3;

/** Each with its default settings. They set the title, since libpdf hands an unchanged file back unwritten. */
async function rewriters() {
  const [{ PDFDocument }, { PDF }] = await Promise.all([import('pdf-lib'), import('@libpdf/core')]);
  const peer = (library) => async (bytes) => {
    const pdf = await library.load(bytes);
    pdf.setTitle('Edited');
    return pdf.save();
  };
  return {
    quoin: async (bytes) => (await PdfDocument.open(bytes)).setMetadata({ title: 'Edited' }).toBytes(),
    'pdf-lib': peer(PDFDocument),
    libpdf: peer(PDF),
  };
}

/** Milliseconds of CPU time and by the clock, or nothing if the library fails. */
async function timesOf(work) {
  const [usage, start] = [process.cpuUsage(), performance.now()];
  try {
    await work();
  } catch {
    return undefined;
  }
  const { user, system } = process.cpuUsage(usage);
  return { cpu: (user + system) / 1000, clock: performance.now() - start };
}

async function rewriteCorpus() {
  const files = JSON.parse(readFileSync(resolve(CORPUS, 'manifest.json'), 'utf8'))
    .filter(({ encryption }) => encryption === null)
    .map(({ file }) => readFileSync(resolve(CORPUS, file)));
  const libraries = await rewriters();
  const times = Object.fromEntries(Object.keys(libraries).map((name) => [name, files.map(() => [])]));
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [name, rewrite] of Object.entries(libraries))
      for (const [at, bytes] of files.entries()) times[name][at].push(await timesOf(() => rewrite(bytes)));
  }
  // Only files that every library manages are counted. The first round, with its compiling, stands apart.
  const common = [...files.keys()].filter((at) => Object.values(times).every((list) => list[at][0]));
  const total = (name, measure, ...rounds) =>
    common.flatMap((at) => times[name][at].slice(...rounds)).reduce((sum, time) => sum + time[measure], 0);
  const ratio = (name, ...what) => total(name, ...what) / total('quoin', ...what);
  const ratios = (name) => ({
    [`${name} ÷ Quoin`]: ratio(name, 'cpu', 1),
    [`${name} ÷ Quoin, first round`]: ratio(name, 'cpu', 0, 1),
    [`${name} ÷ Quoin, by the clock`]: ratio(name, 'clock', 1),
    [`${name} ÷ Quoin, first round by the clock`]: ratio(name, 'clock', 0, 1),
  });
  return {
    files: common.length,
    'CPU ms': total('quoin', 'cpu', 1) / ROUNDS,
    ...ratios('pdf-lib'),
    ...ratios('libpdf'),
  };
}

async function countPages(path) {
  const large = `${path}.large`;
  const made = await PdfDocument.create();
  const blanks = new Uint8Array(100_000).fill(0x20);
  for (let page = 0; page < 2000; page++)
    made.pages.add().dict.set('Contents', made.add(new PdfStream(pdfDict(), blanks, [])));
  await made.write(large);
  const bytesRead = () => Number(/rchar: (\d+)/.exec(readFileSync('/proc/self/io', 'utf8'))[1]);
  const before = bytesRead();
  const { length } = (await PdfDocument.open(large)).pages;
  const figures = {
    counted: length,
    'kB read': (bytesRead() - before) / 1000,
    'MB in all': statSync(large).size / 1e6,
  };
  rmSync(large);
  return figures;
}

export const cases = { 'rewrite-corpus': rewriteCorpus, 'count-pages': countPages };
