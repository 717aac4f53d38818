import { barcode, Composer, qrCode } from 'quoin';
import { expect, test } from 'vitest';
import { boxesOf, failure } from '../../../test/support/pages.js';
import { pdfiumText } from '../../../test/support/pdfium.js';

test('a QR code has 2 pt modules and a quiet zone, or the size that it is given', async () => {
  const [page] = await new Composer()
    .add(qrCode('a'), qrCode('a', { quietZone: 0 }), qrCode('a', { size: '1in' }))
    .layout();
  expect(boxesOf(page, 'qrCode').map(({ width, height }) => [width, height])).toEqual([
    [58, 58],
    [42, 42],
    [72, 72],
  ]);
});

test('the digits are text, with the check digit added', async () => {
  const [text] = await pdfiumText(await new Composer().barcode('590123412345', 'EAN-13').toBytes());
  expect(text.replace(/\s/g, '')).toBe('5901234123457');
});

test.each([
  [() => barcode('5901234123450', { type: 'ean13' }), 'check digit'],
  [() => barcode('Łódź'), 'no bars for "Ł"'],
  [() => qrCode(''), 'empty'],
  [() => qrCode(undefined), 'not text'],
  [() => qrCode('x'.repeat(4000)), 'too long'],
])('a value that cannot be encoded is an error that says why (%#)', async (make, reason) => {
  const error = await failure(() => new Composer().add(make()).toBytes());
  expect(error.code).toBe('bad-barcode');
  expect(error.message).toContain(reason);
});

test('an unknown type suggests the nearest', async () => {
  expect((await failure(() => barcode('1', 'ean31'))).hint).toContain('Did you mean');
});
