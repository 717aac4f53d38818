import { join } from 'node:path';
import { barcode, Composer, qrCode } from 'quoin';
import { expect, test } from 'vitest';
import { writePng } from '../support/pixels.js';
import { popplerRender, run, scratchDir } from '../support/tools.js';

async function scan(box, tool, options) {
  const bytes = await new Composer({ page: { size: [320, 180], margin: 10 } }).add(box).toBytes();
  const path = join(scratchDir(), 'code.png');
  writePng(path, popplerRender(bytes, { scale: 3 }));
  return run(tool, [...options, path]).stdout.replace(/\n$/, '');
}

const PAYMENT = 'BCD\n002\n1\nSCT\n\nExample Paper Ltd\nDE02120300000000202051\nEUR12.30';

test.each([
  ['QR-Code:https://example.com/?a=1', qrCode(new URL('https://example.com/?a=1'))],
  [`QR-Code:${PAYMENT}`, qrCode(PAYMENT, { size: '30mm', errorCorrection: 'H' })],
  ['CODE-128:Order 1042/b^x', barcode('Order 1042/b^x')],
  ['CODE-128:1042', barcode(1042, { width: 200, height: 30 })],
  ['CODE-128:0109501101530003', barcode('(01)09501101530003', 'gs1-128')],
  ['CODE-39:AB-12', barcode('AB-12', 'Code 39')],
  ['I2/5:12345678', barcode('12345678', 'itf')],
  ['EAN-13:5901234123457', barcode('590123412345', 'ean13')],
  ['EAN-8:96385074', barcode('96385074', { type: 'ean8', showText: false })],
  ['EAN-13:0036000291452', barcode('03600029145', 'upca')],
])('ZBar reads %j', async (expected, box) => {
  expect(await scan(box, 'zbarimg', ['-q', '--nodbus'])).toBe(expected);
});

test('a QR code holds UTF-8', async () => {
  expect(
    await scan(qrCode('Łódź 東京'), 'zbarimg', ['-q', '--nodbus', '--raw', '--oneshot', '-Sbinary']),
  ).toBe('Łódź 東京');
});

test('libdmtx reads a Data Matrix', async () => {
  expect(await scan(barcode('Lot 7^A/2026', 'Data Matrix'), 'dmtxread', ['-N1'])).toBe('Lot 7^A/2026');
});
