import fc from 'fast-check';
import { Composer, loadImage, QuoinError } from 'quoin';
import { expect, test } from 'vitest';
import { failure } from '../../../test/support/pages.js';
import { pdfiumRender, pdfiumText } from '../../../test/support/pdfium.js';
import { pixelAt } from '../../../test/support/pixels.js';
import { svg, svgPage } from '../../../test/support/svg.js';

const RED = [255, 0, 0, 255];
const SQUARE = '<rect width="100" height="100" fill="red"/>';
const centre = async (bytes) => pixelAt(await pdfiumRender(bytes), 50, 50);

test.each([
  ['markup', `\n <?xml version="1.0"?><!--${' '.repeat(2000)}-->${svg(SQUARE)}`],
  ['a data URL', `data:image/svg+xml,${encodeURIComponent(svg(SQUARE))}`],
  ['UTF-8 with a byte order mark', Buffer.from(`\ufeff${svg(SQUARE)}`)],
  ['UTF-16', Buffer.from(`\ufeff${svg(SQUARE)}`, 'utf16le')],
  [
    'markup with plain entities',
    `<!DOCTYPE svg [<!ENTITY ink "red">]>${svg(SQUARE.replace('red', '&ink;'))}`,
  ],
  [
    'markup with a stroke of no real width',
    svg(`${SQUARE}<path d="M0 50.5H99" stroke="blue" stroke-width="2e-37"/>`),
  ],
  ['markup with variables', svg('<style>:root{--a:red}</style><circle r="99" style="fill:var(--a, blue)"/>')],
])('it comes from %s', async (_, source) => {
  const { bytes, warnings } = await svgPage(source);
  expect([await centre(bytes), warnings]).toEqual([RED, []]);
});

test.each([
  ['width="96" height="1in"', 72, 72],
  ['width="100%" viewBox="0 0 40 20"', 30, 15],
  ['height="30pt" viewBox="5 5 40 20"', 60, 30],
  ['', 225, 112.5],
])('%s is %d by %d pt', async (attributes, width, height) => {
  expect(await loadImage(svg('', attributes))).toMatchObject({ width, height });
});

test('text stays text, through canvas.image too, and a picture is stored once', async () => {
  const picture = await loadImage(
    svg('<text y="20" font-weight="bold">Łódź  &amp;\n <tspan>Київ</tspan></text>'),
  );
  const composer = new Composer().draw(({ canvas }) => canvas.image(picture, 50, 50).image(picture, 50, 300));
  const bytes = await composer.toBytes();
  expect(await pdfiumText(bytes)).toEqual(['Łódź & Київ Łódź & Київ']);
  expect(
    Buffer.from(bytes)
      .toString('latin1')
      .match(/\/Subtype ?\/Form/g),
  ).toHaveLength(1);
});

test.each([
  ['<foreignObject/>', 'svg-unsupported', '<foreignObject>'],
  ['<g filter="url(#f)"/>', 'svg-unsupported', 'a filter'],
  ['<style>@import url(a.css);</style>', 'svg-unsupported', '@import'],
  ['<style>a ~ b {}</style>', 'svg-unsupported', 'a ~ b'],
  ['<image href="photo.png"/>', 'svg-unsupported', 'outside resource "photo.png"'],
  ['<use href="other.svg#a"/>', 'svg-unsupported', 'outside resource "other.svg#a"'],
  ['<use href="#gone"/>', 'svg-faulty', '#gone'],
  ['<g id="a"><use href="#a"/></g>', 'svg-faulty', 'refer to itself'],
  ['<path d="M0 0 X"/>', 'svg-faulty', 'path data'],
  ['<image href="data:image/png;base64,AAAA"/>', 'svg-faulty', 'image'],
  ['<text font-family="Futura">a</text>', 'svg-font', 'Futura'],
])('%s gives one warning, and the rest is drawn', async (content, code, named) => {
  const { bytes, warnings } = await svgPage(svg(content + SQUARE));
  expect(warnings).toEqual([expect.objectContaining({ code, message: expect.stringContaining(named) })]);
  expect(await centre(bytes)).toEqual(RED);
});

test('outside and nested entities are not expanded', async () => {
  const doctype = '<!DOCTYPE svg [<!ENTITY a SYSTEM "package.json"><!ENTITY b "x"><!ENTITY c "&b;&b;">]>';
  const { bytes, warnings } = await svgPage(doctype + svg('<text y="20">(&a;&c;)</text>'));
  expect(await pdfiumText(bytes)).toEqual(['(&a;&c;)']);
  expect(warnings.map(({ message }) => /&\w;/.exec(message)?.[0])).toEqual(['&a;', '&c;']);
});

const doubling = Array.from(
  { length: 40 },
  (_, n) => `<g id="n${n + 1}"><use href="#n${n}"/><use href="#n${n}"/></g>`,
);

test.each([
  [svg('<g>'), 'line 1'],
  ['<feed/>', '<feed>'],
  [Buffer.from(svg('<text>é</text>'), 'latin1'), 'cannot be read as UTF-8'],
  [svg('', 'width="0" height="5"'), '0 × 5'],
  [svg('<g>'.repeat(20_000) + '</g>'.repeat(20_000)), 'nested'],
  [
    svg(`<defs><path id="n0" d="M0 0${'h1'.repeat(500)}"/>${doubling.join('')}</defs><use href="#n40"/>`),
    'too many shapes',
  ],
])('what cannot be drawn is an error that says why (%#)', async (source, reason) => {
  const error = await failure(() => svgPage(source));
  expect([error.code, error.message]).toEqual(['bad-image', expect.stringContaining(reason)]);
});

test('any values give a PDF or a bad-image error', async () => {
  const template =
    svg(`<linearGradient id="a" x2="?" gradientTransform="scale(?)" spreadMethod="repeat"><stop offset="?"/><stop stop-opacity="?"/></linearGradient>
    <radialGradient id="b" href="#a" r="?" fr="?" fx="?"/><pattern id="p" width="?" height="?"><circle r="?"/></pattern>
    <marker id="m" markerWidth="?" viewBox="0 0 ? ?" orient="auto"><rect width="?" height="9"/></marker>
    <g transform="scale(?) skewX(?)" opacity="?" stroke="url(#a)" stroke-width="?" stroke-dasharray="? ?" font-size="?">
    <path d="M? 0A? ? ? 0 1 9 9Z" fill="url(#b)" marker-end="url(#m)"/><rect width="?" height="9" rx="?" fill="url(#p)"/><text dx="?">a</text></g>`);
  const value = fc.constantFrom('0', '1', '1', '.5', '-3', '90', '1e999', '1e-300', '50%', 'NaN', '');
  await fc.assert(
    fc.asyncProperty(fc.infiniteStream(value), async (values) => {
      const outcome = await svgPage(template.replaceAll('?', () => values.next().value)).catch(
        (error) => error,
      );
      expect(
        outcome instanceof QuoinError ? outcome.code === 'bad-image' : outcome.bytes?.length > 0,
        outcome.stack,
      ).toBe(true);
    }),
    { seed: 7, numRuns: 150 },
  );
});

const WHITE = [255, 255, 255, 255];
async function colours(content: string, ...points: [number, number][]) {
  const pixels = await pdfiumRender((await svgPage(svg(content))).bytes);
  return points.map(([x, y]) => pixelAt(pixels, x, y));
}

test.each(['X', 'L0', '0', 'L0 NaN', 'z 0 100', 'A5 5 0 2 0 0 100', 'L,0 100'])(
  'a path is drawn up to an error such as "%s"',
  async (error) => {
    const path = `<path d="M0 0 50,0a9 9 0 0150 0L100 100 ${error} L0 100" fill="red"/>`;
    expect(await colours(path, [80, 20], [20, 80])).toEqual([RED, WHITE]);
  },
);

test('a symbol is cropped to its viewport, and not to its viewBox (SVG 2, 8.6)', async () => {
  const used = (fit) =>
    `<symbol id="s" viewBox="0 0 10 10" preserveAspectRatio="xMinYMax ${fit}"><circle r="99" fill="red"/></symbol>
    <use href="#s" x="20" y="40" width="60" height="20"/>`;
  for (const fit of ['slice', 'meet'])
    expect(await colours(used(fit), [22, 42], [78, 58], [50, 38], [82, 50])).toEqual([
      RED,
      RED,
      WHITE,
      WHITE,
    ]);
});

test('a clip path is the union of its shapes, whichever way they wind (CSS Masking 1, 6.1)', async () => {
  const clip = '<clipPath id="c"><path d="M10 10h50v50h-50z"/><path d="M40 40v50h50v-50z"/></clipPath>';
  const seen = await colours(
    `${clip}<g clip-path="url(#c)">${SQUARE}</g>`,
    [20, 20],
    [50, 50],
    [80, 80],
    [80, 20],
  );
  expect(seen).toEqual([RED, RED, RED, WHITE]);
});

test('a repeating gradient starts again with a hard edge', async () => {
  const content = `<linearGradient id="g" x1=".4" x2=".6" spreadMethod="repeat"><stop stop-color="red"/>
    <stop offset="1" stop-color="blue"/></linearGradient><rect width="100" height="100" fill="url(#g)"/>`;
  const columns = [1, 18, 21, 38, 41, 50, 58, 61, 78, 81, 98];
  const seen = await colours(content, ...columns.map((x): [number, number] => [x, 50]));
  // PDFium paints the whole gradient in 256 steps, which shifts it by up to a pixel and a half.
  for (const [at, x] of columns.entries())
    expect(Math.abs(seen[at][2] - (255 * ((x + 0.5) % 20)) / 20)).toBeLessThan(20);
});
