import { readdirSync, readFileSync } from 'node:fs';
import { createCanvas, loadImage as loadWithSkia } from '@napi-rs/canvas';
import { describe, expect, test } from 'vitest';
import { loadImage } from '../../src/pdf/images/load.js';
import { drawPdf } from '../support/drawing.js';
import { adobeSegment, jpegFile } from '../support/image-files.js';
import { pdfiumRender } from '../support/pdfium.js';
import { pdfjsRender } from '../support/pdfjs.js';
import { maxDifference, meanDifference, type Pixels, pixelAt, readPng } from '../support/pixels.js';
import { corpus, mupdfRender, popplerRender, qpdfCheck, run, withPdfFile } from '../support/tools.js';

const readers = { PDFium: pdfiumRender, 'pdf.js': pdfjsRender, poppler: popplerRender, MuPDF: mupdfRender };
const filesIn = (folder: string, ending: string) =>
  readdirSync(corpus('images', folder)).filter((name) => name.endsWith(ending));
const jpeg = (name: string) => corpus('images', 'jpeg', name);

function pixelsOf(width: number, height: number, colorAt: (x: number, y: number) => number[]): Pixels {
  const data = new Uint8Array(4 * width * height);
  for (let i = 0; i < width * height; i++) data.set(colorAt(i % width, Math.floor(i / width)), 4 * i);
  return { width, height, data };
}

describe.each(Object.entries(readers))('in %s', (reader, render) => {
  test('every PngSuite file, on a red ground, has the pixels that pngjs decodes', async () => {
    // Each pixel is drawn large and sampled at its centre, away from any smoothing at its edges.
    const [zoom, cell, columns] = [5, 42, 13];
    const names = filesIn('pngsuite', '.png');
    expect(names.length).toBeGreaterThan(150);
    const images = await Promise.all(names.map((name) => loadImage(corpus('images', 'pngsuite', name))));
    const references = names.map((name) => readPng(corpus('images', 'pngsuite', name)));
    const corner = (index: number) => [
      (index % columns) * cell * zoom,
      Math.floor(index / columns) * cell * zoom,
    ];
    const side = columns * cell * zoom;
    const pdf = await drawPdf(side, side, (canvas) => {
      canvas.fillColor('red').rect(0, 0, side, side).fill();
      for (const [index, { width, height }] of references.entries()) {
        const [left, top] = corner(index);
        canvas.image(images[index], left, side - top - height * zoom, width * zoom, height * zoom);
      }
    });
    qpdfCheck(pdf);
    const page = await render(pdf);
    const wrong = references.flatMap((reference, index) => {
      const [left, top] = corner(index);
      const { width, height } = reference;
      const drawn = pixelsOf(width, height, (x, y) =>
        pixelAt(page, left + (x + 0.5) * zoom, top + (y + 0.5) * zoom),
      );
      const onRed = pixelsOf(width, height, (x, y) => {
        const [red, green, blue, alpha] = pixelAt(reference, x, y);
        return [red * alpha + 255 * (255 - alpha), green * alpha, blue * alpha, 255 * 255].map((value) =>
          Math.round(value / 255),
        );
      });
      // pdf.js leaves out the last seven pixels of every 1-bit grey image.
      if (reader === 'pdf.js' && names[index].endsWith('0g01.png'))
        drawn.data.set(onRed.data.subarray(-28), drawn.data.length - 28);
      const difference = maxDifference(drawn, onRed);
      return difference > 3 ? [`${names[index]}: ${difference}`] : [];
    });
    expect(wrong).toEqual([]);
  });

  test.each(filesIn('jpeg', '.jpg'))('%s looks as Skia decodes it', async (name) => {
    const decoded = await loadWithSkia(readFileSync(jpeg(name)));
    const { width, height } = decoded;
    const context = createCanvas(width, height).getContext('2d');
    context.drawImage(decoded, 0, 0);
    const reference = { width, height, data: new Uint8Array(context.getImageData(0, 0, width, height).data) };
    const image = await loadImage(jpeg(name));
    expect(image.width / image.height).toBeCloseTo(width / height);
    const page = await render(
      await drawPdf(width, height, (canvas) => canvas.image(image, 0, 0, width, height)),
    );
    // Each reader has its own idea of how inks look on a screen, and poppler resamples even at full size.
    const tolerance = name.startsWith('cmyk') ? 40 : reader === 'poppler' ? 12 : 2;
    expect(meanDifference(page, reference)).toBeLessThan(tolerance);
  });

  const inks = [
    [255, 0, 0, 0],
    [0, 204, 204, 0],
    [51, 0, 153, 102],
  ];
  const inverted = inks.map((ink) => ink.map((amount) => 255 - amount));
  const ycck = inks.map(([c, m, y, k]) => {
    const luma = 0.299 * c + 0.587 * m + 0.114 * y;
    return [luma, 128 + (y - luma) / 1.772, 128 + (c - luma) / 1.402, 255 - k].map((value) =>
      Math.min(255, Math.round(value)),
    );
  });

  test.each([
    ['CMYK with no Adobe marker', jpegFile(inks)],
    ['CMYK with an Adobe marker', jpegFile(inverted, [adobeSegment(0)])],
    ['YCCK', jpegFile(ycck, [adobeSegment(2)])],
  ])('%s has the colours of the same inks painted directly', async (_, file) => {
    const image = await loadImage(file);
    const pdf = await drawPdf(24, 16, (canvas) => {
      canvas.image(image, 0, 8, 24, 8);
      for (const [index, ink] of inks.entries()) {
        canvas.fillColor({ space: 'cmyk', components: ink.map((amount) => amount / 255), alpha: 1 });
        canvas.rect(8 * index, 0, 8, 8).fill();
      }
    });
    const page = await render(pdf);
    const row = (y: number) => pixelsOf(3, 1, (x) => pixelAt(page, 8 * x + 4, y));
    expect(maxDifference(row(4), row(12))).toBeLessThan(8);
  });
});

test('orientations 5 to 8 swap width and height', async () => {
  const images = await Promise.all(
    [1, 2, 3, 4, 5, 6, 7, 8].map((n) => loadImage(jpeg(`orientation-${n}.jpg`))),
  );
  const [tall, wide] = [
    { width: 61.5, height: 97.5 },
    { width: 97.5, height: 61.5 },
  ];
  expect(images).toMatchObject([tall, tall, tall, tall, wide, wide, wide, wide]);
});

test('JPEGs come out of the PDF byte for byte, once each, with their profiles', async () => {
  const paths = ['rgb-icc.jpg', 'progressive-icc.jpg', 'cmyk-adobe-photoshop.jpg'].map(jpeg);
  const images = await Promise.all([...paths, ...paths.map((path) => readFileSync(path))].map(loadImage));
  const pdf = await drawPdf(100, 100, (canvas) => {
    for (const image of images) canvas.image(image, 0, 0);
  });
  for (const path of paths) {
    const file = readFileSync(path);
    expect(Buffer.from(pdf).indexOf(file)).toBeGreaterThan(0);
    expect(Buffer.from(pdf).indexOf(file)).toBe(Buffer.from(pdf).lastIndexOf(file));
  }
  const listing = withPdfFile(pdf, (path) => run('pdfimages', ['-list', path]).stdout);
  expect(listing.match(/\b(icc|cmyk|rgb)\b/g)?.slice(0, 3)).toEqual(['icc', 'icc', 'cmyk']);
});
