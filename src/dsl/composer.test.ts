import { Composer } from 'quoin';
import { expect, test } from 'vitest';
import eInvoice from '../../examples/e-invoice.js';
import { MemorySink } from '../pdf/writer/sink.js';

test('the copy that the command line writes holds all that the composer does', async () => {
  const composer = await eInvoice();
  expect(Buffer.compare(await composer.with({}).toBytes(), await composer.toBytes())).toBe(0);
});

test('a copy keeps the password, and changes apart from its original', async () => {
  const original = new Composer({ encryption: { userPassword: 'secret' } }).text('one');
  const copy = original.with({ page: { size: [200, 100] } }).text('two');
  const { password, pages } = await copy.inspect(new MemorySink(), () => ({}));
  expect(password).toBe('secret');
  expect(pages).toMatchObject([{ width: 200, boxes: [{ text: 'one' }, { text: 'two' }] }]);
  expect(await original.layout()).toMatchObject([{ width: 595.28, boxes: [{ text: 'one' }] }]);
});

test('a date that no calendar has is refused', () => {
  expect(() => new Composer({ date: '2026-02-31' })).toThrow('date cannot be "2026-02-31"');
});
