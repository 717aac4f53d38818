import fc from 'fast-check';
import { Composer, PdfDocument, QuoinError } from 'quoin';
import { PdfStream, PdfString, pdfDict, pdfName, registerSecurityHandler } from 'quoin/pdf';
import { describe, expect, test } from 'vitest';
import { ENCRYPTION_MODES } from '../../../test/support/encryption.js';
import { pdfiumText } from '../../../test/support/pdfium.js';
import { pdfjsText } from '../../../test/support/pdfjs.js';
import { fromLatin1, toLatin1 } from '../base/bytes.js';
import { standardHandler } from './standard-handler.js';

const PASSWORDS = { userPassword: 'user', ownerPassword: 'owner' };
const make = (encryption) =>
  new Composer({ title: 'Payslip', style: { font: 'Helvetica' }, encryption })
    .text('Net pay')
    .attach(fromLatin1('gross,net'), { name: 'pay.csv' })
    .toBytes();
const open = (bytes, password) => PdfDocument.open(bytes, { password });
const titleOf = (pdf) => pdf.getText(pdf.trailer.get('Info'), 'Title');
const edited = (bytes, from, to) => {
  expect(toLatin1(bytes)).toContain(from);
  return fromLatin1(toLatin1(bytes).replace(from, to));
};

describe.each(ENCRYPTION_MODES)('%s', (_, options, version, revision) => {
  test('opens with either password, here and in pdf.js and PDFium', async () => {
    const bytes = await make({ ...PASSWORDS, ...options, permissions: { copy: false } });
    for (const password of ['user', 'owner']) {
      const pdf = await open(bytes, password);
      expect(pdf.encryption).toMatchObject({
        filter: 'Standard',
        version,
        revision,
        algorithm: options.algorithm ?? 'aes-256',
        openedWith: password,
        permissions: { copy: false, print: true },
        permissionsVerified: true,
      });
      expect(titleOf(pdf)).toBe('Payslip');
      expect(toLatin1(await pdf.attachments.list()[0].bytes())).toBe('gross,net');
    }
    expect(await pdfjsText(bytes, 'user')).toEqual(['Net pay']);
    expect(await pdfiumText(bytes, 'user')).toEqual(['Net pay']);
    await expect(open(bytes)).rejects.toMatchObject({
      code: 'password-required',
      message: expect.stringContaining(`${bytes.length} bytes`),
    });
    await expect(open(bytes, 'User')).rejects.toMatchObject({ code: 'wrong-password' });
  });

  test('keeps its passwords through a rewrite and an incremental save', async () => {
    const bytes = await make({ ...PASSWORDS, ...options });
    for (const incremental of [false, true]) {
      const pdf = await open(bytes, 'user');
      pdf.catalog.set('Note', PdfString.fromText('added later'));
      const saved = await pdf.toBytes({ incremental });
      expect(toLatin1(saved)).not.toContain('added later');
      const again = await open(saved, 'owner');
      expect([again.getText(again.catalog, 'Note'), titleOf(again)]).toEqual(['added later', 'Payslip']);
    }
  });
});

test('encrypt() and decrypt() change what a save writes', async () => {
  const pdf = await open(await make());
  expect(pdf.encryption).toBeUndefined();
  const locked = await open(await pdf.encrypt(PASSWORDS).toBytes(), 'user');
  const relocked = await locked
    .encrypt({ userPassword: 'new', algorithm: 'aes-128' })
    .toBytes({ optimize: true });
  await expect(open(relocked, 'user')).rejects.toMatchObject({ code: 'wrong-password' });
  expect(await pdfjsText(relocked, 'new')).toEqual(['Net pay']);
  const clear = await locked.decrypt().toBytes();
  expect(toLatin1(clear)).not.toMatch(/\/Encrypt|\/Standard/);
  expect(await pdfjsText(clear)).toEqual(['Net pay']);
  await expect(locked.toBytes({ incremental: true })).rejects.toBeInstanceOf(QuoinError);
});

test('the empty password is tried first, and never owns a file that was given no owner password', async () => {
  const bytes = await make({ ownerPassword: 'owner' });
  const roles = await Promise.all(
    [undefined, 'wrong', 'owner'].map(async (each) => (await open(bytes, each)).encryption.openedWith),
  );
  expect(roles).toEqual(['user', 'user', 'owner']);
  for (const algorithm of ['aes-256', 'rc4-128']) {
    expect((await open(await make({ algorithm, ownerPassword: '' }))).encryption.openedWith).toBe('user');
    expect((await open(await make({ algorithm, userPassword: 'u' }), 'u')).encryption.openedWith).toBe(
      'user',
    );
  }
});

test('passwords are Latin-1 up to revision 4, and then SASLprep cut to 127 bytes', async () => {
  expect(await pdfjsText(await make({ userPassword: 'pässé', algorithm: 'aes-128' }), 'pässé')).toEqual([
    'Net pay',
  ]);
  expect(await pdfjsText(await make({ userPassword: 'I\u00adX\u00a0\u2168' }), 'IX IX')).toEqual(['Net pay']);
  const long = await make({ userPassword: `${'x'.repeat(127)}a` });
  expect(titleOf(await open(long, `${'x'.repeat(127)}b`))).toBe('Payslip');
  await expect(open(long, 'x'.repeat(126))).rejects.toMatchObject({ code: 'wrong-password' });
  expect(titleOf(await open(await make({ userPassword: 'سر1ي' }), 'سر1ي'))).toBe('Payslip');
  for (const options of [
    { userPassword: 'Łódź', algorithm: 'aes-128' },
    { ownerPassword: 'a\nb' },
    { userPassword: '\u06271' },
    { userPassword: '\u00ad' },
  ])
    await expect(make(options)).rejects.toMatchObject({ code: 'bad-password' });
});

test('permissions are an object of exceptions, or a list of all that is allowed', async () => {
  const allowed = async (permissions) => {
    const { encryption } = await open(await make({ permissions, algorithm: 'aes-128' }));
    return Object.keys(encryption.permissions).filter((name) => encryption.permissions[name]);
  };
  expect(await allowed(['print', 'fillForms'])).toEqual(['print', 'printHighQuality', 'fillForms']);
  expect(await allowed({ printing: false, modify: false, assemble: false })).toEqual([
    'copy',
    'annotate',
    'fillForms',
    'accessibility',
  ]);
  expect(await allowed([])).toEqual([]);
});

test('changed permissions are noticed, and the sealed ones reported', async () => {
  const pdf = await open(edited(await make({ permissions: { copy: false } }), '/P -20', '/P -04'));
  expect(pdf.encryption).toMatchObject({ permissionsVerified: false, permissions: { copy: false } });
  expect(pdf.warnings.map(({ code }) => code)).toEqual(['permissions-changed']);
});

test.each(['aes-256', 'aes-128', 'rc4-128'])('%s can leave metadata in the clear', async (algorithm) => {
  const bytes = await make({ ...PASSWORDS, algorithm, encryptMetadata: false });
  expect(toLatin1(bytes)).toContain('>Payslip<');
  const pdf = await open(bytes, 'user');
  expect(toLatin1(await pdf.getStream(pdf.catalog, 'Metadata').decode())).toContain('>Payslip<');
  expect(await pdfjsText(bytes, 'user')).toEqual(['Net pay']);
});

test.each([
  [['attachments'], 'none', 'none', 'aes-256'],
  [['strings'], 'aes-256', 'none', 'none'],
  [['streams', 'strings'], 'aes-256', 'aes-256', 'none'],
])('only %j are encrypted', async (only, strings, streams, attachments) => {
  const bytes = await make({ ...PASSWORDS, only });
  const raw = toLatin1(bytes);
  expect([raw.includes('(pay.csv)'), raw.includes('>Payslip<'), raw.includes('gross,net')]).toEqual([
    false,
    streams === 'none',
    attachments === 'none',
  ]);
  const pdf = await open(await (await open(bytes, 'user')).toBytes(), 'user');
  expect(pdf.encryption).toMatchObject({ strings, streams, attachments });
  expect([titleOf(pdf), toLatin1(await pdf.attachments.get('pay.csv').bytes())]).toEqual([
    'Payslip',
    'gross,net',
  ]);
});

test("a signature's value and an Identity stream stay in the clear, and nothing else of them", async () => {
  const pdf = await open(await make());
  const text = PdfString.fromText;
  pdf.catalog.set(
    'Signed',
    pdf.add(pdfDict({ Type: pdfName('Sig'), Contents: text('the signature'), Reason: text('the reason') })),
  );
  pdf.catalog.set(
    'Open',
    pdf.add(new PdfStream(pdfDict({ Filter: pdfName('Crypt') }), fromLatin1('for anybody'))),
  );
  const bytes = await pdf.encrypt(PASSWORDS).toBytes({ optimize: true });
  expect(
    toLatin1(bytes)
      .match(/the signature|the reason|for anybody/g)
      .sort(),
  ).toEqual(['for anybody', 'the signature']);
  const again = await open(bytes, 'user');
  expect(['Contents', 'Reason'].map((key) => again.getText(again.catalog.get('Signed'), key))).toEqual([
    'the signature',
    'the reason',
  ]);
  expect(toLatin1(await again.getStream(again.catalog, 'Open').decode())).toBe('for anybody');
});

test('handlers are found by filter or by sub-filter', async () => {
  const bytes = await make(PASSWORDS);
  const vault = edited(bytes, '/Filter/Standard', '/Filter/KeyVault');
  const format = edited(bytes, '/Filter/Standard/V 5/R 6/Length 256', '/Filter/Other/SubFilter/kv1/V 5/R 6');
  for (const file of [vault, format])
    await expect(open(file, 'user')).rejects.toMatchObject({ code: 'unknown-security-handler' });
  registerSecurityHandler({
    filter: 'KeyVault',
    subFilters: ['kv1'],
    unlock: (request) => standardHandler.unlock({ ...request, password: 'owner' }),
  });
  for (const file of [vault, format]) expect(titleOf(await open(file))).toBe('Payslip');
});

test.each([
  ['/R 6', '/R 7', 'unsupported-encryption'],
  ['/V 5', '/V 9', 'unsupported-encryption'],
  ['/AESV3', '/AESV4', 'unsupported-encryption'],
  ['/UE', '/UX', 'bad-encryption'],
  ['/StmF/StdCF', '/StmF/Other', 'bad-encryption'],
])('%s changed to %s is %s', async (from, to, code) => {
  const bytes = toLatin1(await make(PASSWORDS));
  const at = bytes.lastIndexOf('/Filter/Standard');
  await expect(
    open(fromLatin1(bytes.slice(0, at) + bytes.slice(at).replace(from, to)), 'user'),
  ).rejects.toMatchObject({ code });
});

test('bad options are refused at once, and no message shows a password', () => {
  const refusal = (encryption) => {
    try {
      return new Composer({ encryption });
    } catch (error) {
      expect(error.message + error.hint).not.toContain('4711');
      return error.code;
    }
  };
  expect(refusal({ userPasword: '4711' })).toBe('unknown-option');
  expect(refusal({ permissions: { prnt: true } })).toBe('unknown-option');
  for (const options of [
    '4711',
    { userPassword: 4711 },
    { algorithm: 'des' },
    { version: 4 },
    { algorithm: 'rc4-40', encryptMetadata: false },
  ])
    expect(refusal(options)).toBe('bad-value');
});

test('a damaged encryption dictionary opens or gives a QuoinError', async () => {
  for (const algorithm of ['aes-256', 'aes-128', 'rc4-40']) {
    const bytes = await make({ algorithm });
    const start = toLatin1(bytes).lastIndexOf('/Filter/Standard');
    const length = toLatin1(bytes).indexOf('endobj', start) - start;
    const property = fc.asyncProperty(
      fc.nat(length),
      fc.constantFrom(...'0159-/<>[(. Ra'),
      async (at, char) => {
        const damaged = bytes.slice();
        damaged[start + at] = char.charCodeAt(0);
        await open(damaged)
          .then((pdf) => pdf.toBytes())
          .catch((error) => expect(error).toBeInstanceOf(QuoinError));
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 40 });
  }
});
