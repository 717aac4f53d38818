import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ArrayStore, drawPdf } from '../../../test/support/drawing.js';
import {
  exifData,
  jfifSegment,
  jpegFile,
  jpegSegment,
  type PngParts,
  pngFile,
  profileHeader,
  u32,
} from '../../../test/support/image-files.js';
import { pdfiumRender } from '../../../test/support/pdfium.js';
import { pixelAt } from '../../../test/support/pixels.js';
import { scratchDir } from '../../../test/support/tools.js';
import { serialize } from '../objects/serialize.js';
import type { PdfStream } from '../objects/stream.js';
import { loadImage } from './load.js';

const RGB: PngParts = { width: 2, height: 1, colorType: 2, rows: [0, 255, 0, 0, 0, 0, 255] };
const png = (parts: Partial<PngParts> = {}) => pngFile({ ...RGB, ...parts });
const jpeg = (...segments: Uint8Array[]) => jpegFile([[0], [255]], segments);

async function embedded(...files: Uint8Array[]) {
  const store = new ArrayStore();
  for (const file of files) (await loadImage(file)).embed(store);
  return (store.objects as PdfStream[]).map(({ dict, source }) => ({
    dict: serialize(dict),
    data: Buffer.from(source as Uint8Array),
  }));
}

/** The left and right halves of the image on a green ground, in PDFium. */
async function halves(file: Uint8Array) {
  const image = await loadImage(file);
  const page = await pdfiumRender(
    await drawPdf(80, 40, (canvas) =>
      canvas.fillColor('lime').rect(0, 0, 80, 40).fill().image(image, 0, 0, 80, 40),
    ),
  );
  return [2, 77].map((x) => pixelAt(page, x, 20).slice(0, 3).join());
}

function patched(file: Buffer, at: number, ...values: number[]) {
  const copy = Buffer.from(file);
  copy.set(values, at);
  return copy;
}

describe('PNG', () => {
  test.each<[string, Partial<PngParts>, string[]]>([
    ['RGB', {}, ['255,0,0', '0,0,255']],
    ['interlaced', { interlaced: true, rows: [0, 255, 0, 0, 0, 0, 0, 255] }, ['255,0,0', '0,0,255']],
    ['filtered alpha', { colorType: 6, rows: [1, 255, 0, 0, 255, 0, 0, 0, 1] }, ['255,0,0', '0,255,0']],
    ['a colour key', { chunks: { tRNS: [0, 255, 0, 0, 0, 0] } }, ['0,255,0', '0,0,255']],
    [
      'a palette with alpha',
      { colorType: 3, depth: 1, rows: [0, 0x40], chunks: { PLTE: [9, 9, 9, 0, 0, 255], tRNS: [0] } },
      ['0,255,0', '0,0,255'],
    ],
    [
      '16-bit grey with a key',
      { colorType: 0, depth: 16, rows: [0, 0, 1, 0, 2], chunks: { tRNS: [0, 2] } },
      ['0,0,0', '0,255,0'],
    ],
    ['data past the last row', { rows: [...RGB.rows, 7, 7] }, ['255,0,0', '0,0,255']],
    ['a mirroring EXIF chunk', { chunks: { eXIf: exifData(2) } }, ['0,0,255', '255,0,0']],
  ])('shows %s', async (_, parts, expected) => {
    expect(await halves(png(parts))).toEqual(expected);
  });

  test('passes its compressed data through', async () => {
    const IDAT = deflateSync(Buffer.from(RGB.rows), { level: 0 });
    expect(await embedded(png({ chunks: { IDAT } }))).toMatchObject([{ data: IDAT }]);
  });

  test('drops an alpha channel that hides nothing', async () => {
    expect(await embedded(png({ colorType: 4, rows: [1, 5, 255, 5, 0] }))).toHaveLength(1);
  });

  test('shares a profile between images, and ignores one for another colour space', async () => {
    const chunks = (space: string) => ({ iCCP: [0x61, 0, 0, ...deflateSync(profileHeader(space))] });
    const rgb = chunks('RGB ');
    const objects = await embedded(
      png({ chunks: rgb }),
      png({ chunks: rgb, width: 1 }),
      png({ chunks: chunks('CMYK') }),
    );
    expect(objects.map(({ dict }) => /ICCBased 1 0 R|DeviceRGB/.exec(dict)?.[0])).toEqual([
      'DeviceRGB',
      'ICCBased 1 0 R',
      'ICCBased 1 0 R',
      'DeviceRGB',
    ]);
    expect(objects[0].data).toEqual(profileHeader('RGB '));
  });
});

describe('JPEG', () => {
  test('passes through, without what follows its end', async () => {
    expect(await embedded(Buffer.concat([jpeg(), Buffer.from('video')]))).toMatchObject([{ data: jpeg() }]);
  });

  test('turns as EXIF says, and survives damaged EXIF', async () => {
    const exif = (data: Uint8Array) => jpeg(jpegSegment(0xe1, 'Exif\0\0', data));
    expect(await halves(exif(exifData(3)))).toEqual(['255,255,255', '0,0,0']);
    expect(await loadImage(exif(exifData(6)))).toMatchObject({ width: 6, height: 12 });
    for (const damaged of [exifData(6).subarray(0, 15), exifData(77)]) {
      expect(await loadImage(exif(damaged))).toMatchObject({ width: 12, height: 6 });
    }
  });

  test('with components named R, G and B is not taken for YCbCr', async () => {
    expect(
      await halves(
        jpegFile(
          [
            [255, 0, 0],
            [0, 0, 255],
          ],
          [],
          'RGB',
        ),
      ),
    ).toEqual(['255,0,0', '0,0,255']);
  });

  test('joins a CMYK profile from its pieces, in their order', async () => {
    const profile = profileHeader('CMYK');
    const piece = (n: number) =>
      jpegSegment(0xe2, 'ICC_PROFILE\0', [n, 2], profile.subarray(100 * (n - 1), 100 * n));
    const [stored, image] = await embedded(jpegFile([[1, 2, 3, 4]], [piece(2), piece(1)]));
    expect(stored).toEqual({ dict: '<</N 4/Alternate/DeviceCMYK>>', data: profile });
    expect(image.dict).toContain('ICCBased 1 0 R');
  });
});

test.each([
  ['no resolution', png(), 1.5],
  ['300 dpi', png({ chunks: { pHYs: [...u32(11811), ...u32(11811), 1] } }), 0.48],
  ['a mere aspect ratio', png({ chunks: { pHYs: [...u32(11811), ...u32(11811), 0] } }), 1.5],
  ['144 dpi', jpeg(jfifSegment(1, 144)), 8],
  ['1 dpi', jpeg(jfifSegment(1, 1)), 12],
])('the natural width with %s', async (_, file, width) => {
  expect((await loadImage(file)).width).toBe(width);
});

describe('bad input', () => {
  const frame = jpeg().indexOf(Buffer.from([0xff, 0xc0]));

  test.each([
    ['it is empty', Buffer.alloc(0)],
    ['no known image format', Buffer.from('plain text')],
    ['WebP format', Buffer.from('RIFF\0\0\0\0WEBPVP8 ')],
    ['copied as text', patched(png(), 4, 0x0a)],
    ['IDAT chunk at byte 33 fails its checksum', patched(png(), 44, 0x55)],
    ['compressed data is damaged', png({ chunks: { IDAT: [1, 2, 3] } })],
    ['too little data for its 2 × 9000 pixels', png({ height: 9000 })],
    ['4000000000 × 1 pixels, which is too large', png({ width: 4e9 })],
    ['0 × 1 pixels', png({ width: 0 })],
    ['no colour type 2 with a depth of 4', png({ depth: 4 })],
    ['no valid palette', png({ colorType: 3 })],
    ['unknown filter 9', png({ rows: [9, 0, 0, 0, 0, 0, 0] })],
    ['arithmetic-coded', patched(jpeg(), frame + 1, 0xc9)],
    ['12-bit samples', patched(jpeg(), frame + 4, 12)],
    ['65535 × 65535 pixels', patched(jpeg(), frame + 5, 255, 255, 255, 255)],
    ['bytes can hold', patched(jpeg(), frame + 5, 16, 0, 16, 0)],
  ])('%s', async (cause, file) => {
    await expect(loadImage(file)).rejects.toMatchObject({
      code: 'bad-image',
      message: expect.stringContaining(cause),
    });
  });

  test('a file cut anywhere is refused', async () => {
    for (const file of [png(), jpeg(jfifSegment(1, 72))]) {
      for (let length = 0; length < file.length; length++) {
        await expect(loadImage(file.subarray(0, length))).rejects.toMatchObject({ code: 'bad-image' });
      }
    }
  });

  test('any damage gives an image of finite size, or a bad-image error', async () => {
    const rich = jpeg(jfifSegment(1, 72), jpegSegment(0xe1, 'Exif\0\0', exifData(6)));
    const bytes = fc.uint8Array({ maxLength: 14 });
    const files = fc.oneof(
      fc.tuple(fc.nat(rich.length - 1), fc.nat(255)).map(([at, value]) => patched(rich, at, value)),
      fc
        .record({
          colorType: fc.nat(6),
          depth: fc.constantFrom(1, 8, 16),
          interlaced: fc.boolean(),
          rows: fc.array(fc.nat(4), { maxLength: 30, size: 'max' }),
          chunks: fc.dictionary(fc.constantFrom('PLTE', 'tRNS', 'pHYs', 'iCCP', 'eXIf'), bytes),
        })
        .map(png),
    );
    const outcomes = fc.asyncProperty(files, (file) =>
      loadImage(file).then(
        (image) => image.embed(new ArrayStore()).number > 0 && Number.isFinite(image.width / image.height),
        (error) => error.code === 'bad-image',
      ),
    );
    await fc.assert(outcomes, { seed: 1, numRuns: 2000 });
  });
});

describe('the cache', () => {
  test('keeps an image until its file changes, and never keeps a failure', async () => {
    const path = join(scratchDir(), 'logo.png');
    await expect(loadImage(path)).rejects.toMatchObject({ code: 'file-not-found' });
    writeFileSync(path, png().subarray(0, 40));
    await expect(loadImage(path)).rejects.toThrow(
      `The image in "${path}" cannot be used: the PNG is cut short after 40 bytes.`,
    );
    writeFileSync(path, png());
    const first = await loadImage(path);
    expect(await loadImage(path)).toBe(first);
    expect((await loadImage(png())).key).toBe(first.key);
    writeFileSync(path, jpeg());
    expect((await loadImage(path)).width).toBe(12);
  });

  test('drops the images that were used least lately', async () => {
    const numbered = (n: number) => loadImage(png({ chunks: { tEXt: u32(n) } }));
    const [idle, busy] = [await numbered(0), await numbered(1)];
    for (let n = 2; n < 300; n++) await Promise.all([numbered(n), numbered(1)]);
    expect(await numbered(1)).toBe(busy);
    expect(await numbered(0)).not.toBe(idle);
  });

  test('is safe from a caller who reuses the buffer', async () => {
    const file = () => jpegFile([[77]]);
    const buffer = file();
    await loadImage(buffer);
    buffer.fill(0);
    expect(await embedded(file())).toMatchObject([{ data: file() }]);
  });
});
