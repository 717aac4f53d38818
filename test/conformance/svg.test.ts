import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { pdfiumRender } from '../support/pdfium.js';
import { differingShare, encodePng, meanDifference, type Pixels, readPng } from '../support/pixels.js';
import { svg, svgPage } from '../support/svg.js';
import { corpus, popplerRender, qpdfCheck, run, scratchDir } from '../support/tools.js';

/** Both renderers are given the same face for the families that the files name. */
const fontFile = (family) => run('fc-match', ['-f', '%{file}', family]).stdout;
const fonts = { 'Noto Sans': fontFile('Noto Sans'), 'DejaVu Sans': fontFile('DejaVu Sans') };

/** Averages squares of pixels, as renderers smooth edges differently. */
function shrink({ width, height, data }: Pixels, by: number): Pixels {
  const sums = new Float64Array(data.length / by / by);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < 4 * width; x++)
      sums[4 * (Math.floor(y / by) * (width / by) + Math.floor(x / 4 / by)) + (x % 4)] +=
        data[4 * y * width + x];
  return { width: width / by, height: height / by, data: Uint8Array.from(sums, (sum) => sum / by / by) };
}

async function expectLikeLibrsvg(source: string, points: number, render = pdfiumRender) {
  const { bytes, warnings, width, height } = await svgPage(source, points, { fonts });
  expect(warnings).toEqual([]);
  qpdfCheck(bytes);
  const path = join(scratchDir(), 'picture.svg');
  writeFileSync(path, source);
  const size = ['-w', `${4 * width}`, '-h', `${4 * height}`];
  const theirs = shrink(readPng(run('rsvg-convert', ['-b', 'white', ...size, path]).bytes), 4);
  const ours = shrink(await render(bytes, { scale: 4 }), 4);
  expect(meanDifference(ours, theirs)).toBeLessThan(3);
  expect(differingShare(ours, theirs, 48)).toBeLessThan(0.005);
}

describe('the corpus', () => {
  const names = readdirSync(corpus('images/svg'));
  test('is whole', () => expect(names).toHaveLength(12));
  test.each(names)('%s looks as in librsvg', (name) =>
    expectLikeLibrsvg(readFileSync(corpus('images/svg', name), 'utf8'), 300),
  );
});

const STOPS = '<stop stop-color="red"/><stop offset="1" stop-color="blue"/>';
const RED_BLUE = encodePng({
  width: 64,
  height: 32,
  data: Uint8Array.from({ length: 8192 }, (_, at) => [at < 4096 ? 255 : 0, 0, at % 256, 255][at % 4]),
});

test.each(
  Object.entries({
    shapes: `<g fill="gold" stroke="navy" stroke-width="2"><rect x="5" y="5" width="30%" height="20" rx="8"/>
      <ellipse cx="70" cy="15" rx="20" ry="8"/><polygon points="10,40 40,40 20,70"/><circle cx="75" cy="80" r="12" stroke-dasharray="5 3"/>
      <path d="M50 40q10-20 20 0t20 0a12 8 30 11-20 15zm-45 45h30v10" stroke-linecap="round" fill-rule="evenodd"/></g>`,
    transforms: `<g transform="translate(50) skewX(10)"><rect width="30" height="20" transform="rotate(30 5 5) scale(1 2)"/></g>
      <symbol id="s" viewBox="0 0 10 10" preserveAspectRatio="xMaxYMin"><circle cx="5" cy="5" r="5"/></symbol>
      <use xlink:href="#s" x="5" y="60" width="40" height="20" fill="teal"/><svg x="60" y="60" width="30" height="30"><circle r="35"/></svg>`,
    'style sheets': `<style>/* x */ rect { fill: red !important } g > .a, #b { fill: currentColor } g circle { fill: lime; stroke: black }</style>
      <g color="purple"><rect width="40" height="40" style="fill:blue"/><circle class="x a" cx="70" cy="20" r="15"/>
      <a><circle class="a" cx="20" cy="70" r="15" fill="red"/></a><circle id="b" cx="70" cy="70" r="15" display="none"/></g>`,
    opacity: `<rect y="40" width="100" height="20"/><g opacity=".5"><circle cx="30" cy="30" r="25" fill="red"/><circle cx="50" cy="40" r="25" fill="blue"/></g>
      <rect x="50" y="55" width="35" height="35" fill="gold" stroke="green" stroke-width="12" stroke-opacity=".5"/>
      <circle cx="20" cy="70" r="20" fill="cyan" style="mix-blend-mode:multiply"/>`,
    'repeating gradients': `<linearGradient id="a" x1=".4" x2=".6" spreadMethod="reflect">${STOPS}</linearGradient>
      <radialGradient id="b" href="#a" r=".2" fx=".45" spreadMethod="reflect"/><linearGradient id="c" href="#a" spreadMethod="repeat">
      <stop stop-color="red"/><stop offset=".3" stop-color="blue"/><stop offset="1" stop-color="red"/></linearGradient>
      <rect width="100" height="25" fill="url(#a)"/><rect y="25" width="100" height="25" fill="url(#c)"/>
      <rect x="5" y="55" width="90" height="40" fill="url(#b)" stroke="url(#a)" stroke-width="6"/>`,
    'clips and masks': `<clipPath id="a" clipPathUnits="objectBoundingBox"><circle cx=".3" cy=".5" r=".3"/><path d="M.4 .2h.5v.6h-.5z"/></clipPath>
      <mask id="m"><rect width="100" height="100" fill="#888"/><circle cx="50" cy="75" r="15" fill="white"/></mask>
      <g clip-path="url(#a)"><rect x="10" width="80" height="50" fill="green"/></g><rect y="55" width="100" height="40" fill="red" mask="url(#m)"/>`,
    'patterns and markers': `<pattern id="p" width="10" height="10" patternUnits="userSpaceOnUse" patternTransform="rotate(20)"><circle cx="5" cy="5" r="3" fill="teal"/></pattern>
      <marker id="m" viewBox="0 0 10 10" refX="5" refY="5" markerWidth="5" markerHeight="5" orient="auto-start-reverse"><path d="M0 0L10 5L0 10z"/></marker>
      <circle cx="50" cy="30" r="28" fill="url(#p)"/><path d="M10 90L40 70C60 70 70 95 90 75" fill="none" stroke="red" stroke-width="2" style="marker:url(#m)"/>`,
    text: `<linearGradient id="a">${STOPS}</linearGradient><g font-family="Noto Sans" font-size="20"><text x="95" y="20" text-anchor="end">A <tspan fill="red" dy="4">bc</tspan></text>
      <text x="5" y="55" fill="url(#a)" font-size="1.5em">Wave</text><text x="5" y="85" fill="none" stroke="blue" transform="rotate(-8)">Outline</text></g>`,
    images: `<image x="10" y="10" width="80" height="80" opacity=".7" href="data:image/png;base64,${Buffer.from(RED_BLUE).toString('base64')}"/>`,
  }),
)('%s look as in librsvg', (name, content) =>
  // PDFium paints any gradient in 256 steps, however often it repeats.
  expectLikeLibrsvg(svg(content), 200, name.includes('repeating') ? popplerRender : pdfiumRender),
);
