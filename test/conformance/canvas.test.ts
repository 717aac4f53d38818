import { describe, expect, test } from 'vitest';
import type { Canvas } from '../../src/pdf/canvas/canvas.js';
import { Form } from '../../src/pdf/canvas/form.js';
import { drawPdf } from '../support/drawing.js';
import { pdfiumRender, pdfiumText } from '../support/pdfium.js';
import { pdfjsRender, pdfjsText } from '../support/pdfjs.js';
import { pixelAt } from '../support/pixels.js';
import { mupdfRender, popplerRender, popplerText, qpdfCheck } from '../support/tools.js';

const [WHITE, BLACK, RED, BLUE, PINK, PURPLE] = [
  [255, 255, 255],
  [0, 0, 0],
  [255, 0, 0],
  [0, 0, 255],
  [255, 128, 128],
  [128, 0, 128],
];
const cover = (canvas: Canvas) => canvas.rect(0, 0, 100, 100).fill();
const redToBlue = (canvas: Canvas) => canvas.linearGradient(20, 0, 80, 0, ['red', 'blue']);
const overlap = new Form(10, 10, (canvas) =>
  canvas.rect(0, 0, 6, 10).fill().fillColor('red').rect(4, 0, 6, 10).fill(),
);

/** A drawing on a page of 100 × 100, and the colours at some of its points. */
const scenes: Record<string, [(canvas: Canvas) => unknown, ...[x: number, y: number, color: number[]][]]> = {
  'corner radii run clockwise from the top left': [
    (canvas) => canvas.rect(0, 0, 100, 100, [60, 20, 0, 0]).fill(),
    [10, 90, WHITE],
    [90, 90, BLACK],
    [98, 98, WHITE],
    [98, 2, BLACK],
    [2, 2, BLACK],
  ],
  'an arc runs anticlockwise': [
    (canvas) => canvas.moveTo(50, 50).arc(50, 50, 40, 0, 270).fill(),
    [70, 70, BLACK],
    [30, 30, BLACK],
    [70, 30, WHITE],
    [85, 85, WHITE],
  ],
  'an even-odd clip lasts until restore': [
    (canvas) =>
      canvas
        .saved(() => cover(canvas.circle(50, 50, 40).circle(50, 50, 20).clip('evenodd')))
        .fillColor('red')
        .rect(0, 0, 9, 9)
        .fill(),
    [50, 50, WHITE],
    [50, 80, BLACK],
    [95, 95, WHITE],
    [4, 4, RED],
  ],
  'dashes and a blend mode': [
    (canvas) =>
      cover(canvas.fillColor('magenta'))
        .blendMode('multiply')
        .strokeColor('yellow')
        .lineWidth(20)
        .dash(20)
        .line(0, 50, 100, 50)
        .stroke(),
    [10, 50, RED],
    [30, 50, [255, 0, 255]],
  ],
  'a gradient follows the transformation, into an insertion too': [
    (canvas) => cover(canvas.translate(100, 0).rotate(90).insertion().fillColor(redToBlue(canvas))),
    [50, 10, RED],
    [50, 50, PURPLE],
    [50, 90, BLUE],
  ],
  'a gradient follows a form': [
    (canvas) =>
      canvas.form(new Form(100, 100, (inner) => cover(inner.fillColor(redToBlue(inner)))), 50, 0, {
        width: 50,
      }),
    [55, 25, RED],
    [95, 25, BLUE],
  ],
  'a radial gradient with a hard edge': [
    (canvas) =>
      cover(
        canvas.fillColor(canvas.radialGradient(50, 50, 40, ['red', [0.5, 'red'], [0.5, 'blue'], 'blue'])),
      ),
    [50, 65, RED],
    [50, 75, BLUE],
    [2, 2, BLUE],
  ],
  'a fade to transparent keeps its hue, and masks nothing else': [
    (canvas) =>
      cover(
        canvas.fillColor(
          canvas.linearGradient(10, 0, 40, 0, ['red', 'transparent'], { transform: [2, 0, 0, 1, 0, 0] }),
        ),
      )
        .fillColor('blue')
        .rect(90, 0, 10, 10)
        .fill(),
    [10, 50, RED],
    [50, 50, PINK],
    [90, 50, WHITE],
    [95, 5, BLUE],
  ],
  'a translucent gradient strokes a solid fill': [
    (canvas) =>
      canvas
        .strokeColor(canvas.linearGradient(0, 0, 100, 0, ['#ff000080', '#ff000080']))
        .fillColor('blue')
        .lineWidth(20)
        .rect(20, 20, 60, 60)
        .fillAndStroke(),
    [15, 50, PINK],
    [25, 50, PURPLE],
    [50, 50, BLUE],
  ],
  'a form inherits no colour': [
    (canvas) => cover(canvas.fillColor('blue')).form(overlap, 0, 0, { width: 100 }),
    [20, 50, BLACK],
  ],
  'opacity applies to a form as a whole': [
    (canvas) => canvas.opacity(0.5).form(overlap, 0, 0, { width: 100 }),
    [20, 50, [128, 128, 128]],
    [50, 50, PINK],
  ],
};

describe.each(Object.entries(scenes))('%s', (name, [draw, ...points]) => {
  test('passes qpdf', async () => {
    expect(qpdfCheck(await drawPdf(100, 100, draw))).toContain('No syntax or stream encoding errors');
  });

  // pdf.js makes a luminosity mask with an SVG filter, which it has only in a browser.
  const pdfjs = /transparent|translucent/.test(name) ? {} : { 'pdf.js': pdfjsRender };
  const readers = { PDFium: pdfiumRender, poppler: popplerRender, MuPDF: mupdfRender, ...pdfjs };

  test.each(Object.entries(readers))('in %s', async (_, render) => {
    const page = await render(await drawPdf(100, 100, draw));
    const seen = points.map(([x, y]) => pixelAt(page, x, 100 - y).slice(0, 3));
    // Within 5 of 255.
    expect(seen).toEqual(points.map(([, , color]) => color.map((value) => expect.closeTo(value, -1))));
  });
});

test('text stays text, with a fallback font and inside marked content', async () => {
  const text = 'Total (net) \\ Київ';
  const pdf = await drawPdf(200, 50, (canvas) =>
    canvas.beginMarkedContent('A b/c').font('Helvetica', 12, { bold: true }).text(text, 10, 20),
  );
  qpdfCheck(pdf);
  expect([await pdfiumText(pdf), await pdfjsText(pdf), popplerText(pdf)]).toEqual([[text], [text], [text]]);
});
