import { readFileSync } from 'node:fs';
import { Composer, PdfDocument } from 'quoin';
import { describe, expect, test } from 'vitest';
import { ENCRYPTION_MODES } from '../support/encryption.js';
import { corpus, mupdfText, qpdfCheck, run, withPdfFile } from '../support/tools.js';

const manifest = JSON.parse(readFileSync(corpus('pdf', 'manifest.json'), 'utf8'));
const qpdf = (bytes, ...args) =>
  withPdfFile(bytes, (path) => run('qpdf', [...args, path], { statuses: [0, 3] }));
const latin1 = (bytes) => Buffer.from(bytes).toString('latin1');

describe.each(manifest.filter(({ encryption }) => encryption))('$file', (entry) => {
  const path = corpus('pdf', entry.file);
  const { userPassword, ownerPassword, userPasswordUnprepared } = entry;

  test('opens with each password, and with no other', async () => {
    for (const password of [userPassword, ownerPassword, userPasswordUnprepared].filter(
      (each) => each !== undefined,
    )) {
      const { pages, encryption } = await PdfDocument.open(path, { password });
      expect(pages).toHaveLength(entry.pages);
      expect(encryption).toMatchObject({ revision: entry.encryption, permissionsVerified: true });
      if (ownerPassword !== undefined)
        expect(encryption.openedWith).toBe(password === ownerPassword ? 'owner' : 'user');
    }
    if (userPassword === '') return;
    await expect(PdfDocument.open(path)).rejects.toMatchObject({ code: 'password-required' });
    await expect(PdfDocument.open(path, { password: 'wrong' })).rejects.toMatchObject({
      code: 'wrong-password',
    });
  });

  test('decrypts to what MuPDF reads in it', async () => {
    const pdf = await PdfDocument.open(path, { password: userPassword });
    const metadata = await pdf.getStream(pdf.catalog, 'Metadata')?.decode();
    if (metadata) expect(latin1(metadata)).toContain('rdf:RDF');
    const clear = await pdf.decrypt().toBytes();
    expect(qpdf(clear, '--show-encryption').stdout).toContain('not encrypted');
    expect(mupdfText(clear)).toEqual(mupdfText(readFileSync(path), userPassword));
  });
});

describe.each(ENCRYPTION_MODES)('%s', (_, options, __, revision) => {
  const encryption = {
    userPassword: 'user',
    ownerPassword: 'owner',
    permissions: { print: false },
    ...options,
  };
  const composer = (more) =>
    new Composer({ title: 'SECRET title', author: 'SECRET author', style: { font: 'Helvetica' }, ...more })
      .heading('SECRET heading', { id: 'SECRET-id' })
      .text('SECRET link', { link: 'https://example.com/SECRET', layer: 'SECRET layer' })
      .annotation({ type: 'note', text: 'SECRET note' })
      .attach(Buffer.from('SECRET data'), { name: 'SECRET.txt' });
  const opened = async () => PdfDocument.open(await composer().toBytes());

  test.each([
    ['composed', () => composer({ encryption }).toBytes()],
    ['rewritten', async () => (await opened()).encrypt(encryption).toBytes()],
    ['optimised', async () => (await opened()).encrypt(encryption).toBytes({ optimize: true })],
  ])('%s, it opens in qpdf and MuPDF, and shows none of its strings', async (_, write) => {
    const bytes = await write();
    expect(latin1(bytes)).not.toMatch(/SECRET|534543524554|Helvetica-?Bold\)|Quoin/i);
    for (const password of ['user', 'owner']) {
      const report = qpdfCheck(bytes, password);
      for (const fact of [`R = ${revision}`, `is ${password} password`, 'print low resolution: not allowed'])
        expect(report).toContain(fact);
      expect(mupdfText(bytes, password)[0]).toMatch(/^SECRET heading\s+SECRET link$/);
    }
    expect(qpdf(bytes, '--password=user', '--show-attachment=SECRET.txt').stdout).toBe('SECRET data');
    expect(qpdf(bytes, '--password=user', '--json').stdout).toContain('SECRET note');
  });
});

test.each([
  { only: ['attachments'] },
  { only: ['strings', 'streams'], algorithm: 'aes-128' },
  { encryptMetadata: false },
])('qpdf and MuPDF follow the crypt filters of %j', async (options) => {
  const composer = new Composer({ encryption: { userPassword: 'user', ...options } });
  const bytes = await composer
    .text('Hello')
    .attach('a.txt', Buffer.from('data '.repeat(99)))
    .toBytes();
  qpdfCheck(bytes, 'user');
  expect(mupdfText(bytes, 'user')).toEqual(['Hello']);
  expect(qpdf(bytes, '--password=user', '--show-attachment=a.txt').stdout).toBe('data '.repeat(99));
});

test.each(manifest.filter(({ attachments }) => attachments > 0))(
  'the attachments of $file are those that qpdf finds',
  async (entry) => {
    const path = corpus('pdf', entry.file);
    const pdf = await PdfDocument.open(path, { password: entry.userPassword });
    const ask = (...args) =>
      run('qpdf', [`--password=${entry.userPassword ?? ''}`, ...args, path], { statuses: [0, 3] });
    const theirs = Object.entries(JSON.parse(ask('--json', '--json-key=attachments').stdout).attachments);
    expect(pdf.attachments.list()).toHaveLength(entry.attachments);
    for (const [key, { preferredname }] of theirs) {
      const { bytes } = ask(`--show-attachment=${key}`);
      const ours = pdf.attachments.get(preferredname);
      expect([ours.size, bytes.equals(await ours.bytes())]).toEqual([bytes.length, true]);
    }
  },
);
