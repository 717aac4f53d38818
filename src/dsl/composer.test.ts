import { expect, test } from 'vitest';
import eInvoice from '../../examples/e-invoice.js';

test('the copy that the command line writes holds all that the composer does', async () => {
  const composer = await eInvoice();
  expect(Buffer.compare(await composer.with({}).toBytes(), await composer.toBytes())).toBe(0);
});
