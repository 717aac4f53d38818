import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pngFile } from '../../support/image-files.js';
import { projectRoot } from '../../support/tools.js';

const ARABIC = 'node_modules/@expo-google-fonts/noto-naskh-arabic/400Regular/NotoNaskhArabic_400Regular.ttf';
const dataUrl = (type, bytes) => JSON.stringify(`data:${type};base64,${bytes.toString('base64')}`);

/** One red pixel, half transparent. */
export const png = pngFile({ width: 1, height: 1, colorType: 6, rows: [0, 255, 0, 0, 128] });

/** A module that reaches the shaper, hyphenation, a table, a PNG and every lazily loaded library. */
export const SAMPLE = `
import { Composer, flex, text } from 'quoin';
export async function sample(withFlex = true) {
  const fonts = { Naskh: ${dataUrl('font/ttf', readFileSync(join(projectRoot, ARABIC)))} };
  const composer = new Composer({ fonts, lang: 'en', date: '2026-01-01' })
    .image(${dataUrl('image/png', png)}, { width: 40, height: 40 })
    .heading('Official affairs')
    .text('السلام عليكم', { font: 'Naskh' })
    .text('Incomprehensible characteristics notwithstanding', { width: 70, hyphenate: true })
    .markdown('Some *Markdown*')
    .qrCode('1042')
    .barcode('1042')
    .chart('bar', { data: [{ x: 'a', y: 1 }], x: 'x', y: 'y' })
    .table({ rows: Array.from({ length: 40 }, (_, row) => ['Row ' + row, row]) })
    .add(withFlex && flex([text('left'), text('right')], { justifyContent: 'space-between' }));
  const bytes = [];
  const { warnings } = await composer.write(new WritableStream({ write(piece) { for (const byte of piece) bytes.push(byte); } }));
  return { bytes, warnings: warnings.map(({ code }) => code), layout: await composer.layout() };
}`;

export const PRINT_SAMPLE = `import { sample } from './sample.mjs';
sample().then((made) => console.log(JSON.stringify(made)));`;
