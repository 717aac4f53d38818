import fc from 'fast-check';
import { type DataOptions, readData, readRecords } from 'quoin/template';
import { describe, expect, test } from 'vitest';
import { failure } from '../../../test/support/pages.js';
import { openCsv } from './csv.js';
import { csvDocument } from './csv-document.js';
import { decodePieces } from './decode.js';

const utf8 = (text) => new TextEncoder().encode(text);
const csv = (text, options?: DataOptions) =>
  readData(typeof text === 'string' ? utf8(text) : text, { name: 'a.csv', ...options });
async function* inPieces(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}
async function records(input, name) {
  const all = [];
  for await (const { line, value, error } of readRecords(typeof input === 'string' ? utf8(input) : input, {
    name,
  }))
    all.push([line, error?.code ?? value]);
  return all;
}

const CLEAN = 'name,zip,date,price\n"Café\n€",01234,2026-01-15,1234.5\nQuay,20095,2026-03-04,4.75\n';
const ROWS = [
  { name: 'Café\n€', zip: '01234', date: '2026-01-15', price: 1234.5 },
  { name: 'Quay', zip: '20095', date: '2026-03-04', price: 4.75 },
];

describe('CSV as people save it', () => {
  test.each([
    ['clean', utf8(CLEAN)],
    ['byte-order mark', utf8(`\ufeff${CLEAN}`)],
    ['UTF-16 LE', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['UTF-16 BE with no mark', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(CLEAN.replace('€', '\x80'), 'latin1')],
    ['CRLF', utf8(CLEAN.replaceAll('\n', '\r\n'))],
    ['CR', utf8(CLEAN.replaceAll('\n', '\r'))],
    ['tabs', utf8(CLEAN.replaceAll(',', '\t'))],
    ['sep=', utf8(`sep=|\n${CLEAN.replaceAll(',', '|')}`)],
    ['a title and empty rows', utf8(`Sales,,,\nExported, today\n\n${CLEAN},,,\n\n`)],
    [
      'German',
      utf8(' name ;zip;date;price\n"Café\n€";01234;15.01.2026;1.234,50\nQuay;20095;04.03.2026;4,75'),
    ],
    ['American', utf8('name,zip,date,price\n"Café\n€",01234,1/15/2026,"1,234.50"\nQuay,20095,3/4/2026,4.75')],
  ])('%s', async (_, bytes) => {
    expect(await csv(bytes)).toEqual(ROWS);
    expect(await csv(inPieces(bytes, 3))).toEqual(ROWS);
  });

  test.each([
    ['a,b\nx,03/04/2026', '--date-order', { dateOrder: 'mdy' }, '2026-03-04'],
    ['a;b\nx;1.234', '--decimal', { decimal: 'comma' }, 1234],
    ['a,b\nx,"1,234"', '--decimal', { textColumns: ['B'] }, '1,234'],
  ])('%j is ambiguous until an option settles it', async (text, flag, options, value) => {
    const error = await failure(() => csv(text));
    expect([error.code, error.message.slice(0, 8)]).toEqual(['ambiguous-data', 'a.csv:2:']);
    expect(error.hint).toContain(flag);
    expect(await csv(text, options)).toEqual([{ a: 'x', b: value }]);
  });

  test('another column settles a doubt, and a contradiction is an error', async () => {
    expect(await csv('a;b\n1.234;2,5')).toEqual([{ a: 1234, b: 2.5 }]);
    expect((await failure(() => csv('a;b\nx;2.5\ny;2,5'))).message).toMatch(/^a.csv:3:3: .*two ways/);
  });

  test('identifiers stay text, and a single column may have decimal commas', async () => {
    expect(await csv('a,b,c,d\n+35321,12345678901234567,TRUE,')).toEqual([
      { a: '+35321', b: '12345678901234567', c: true, d: null },
    ]);
    expect(await csv('price\n1,5\n2,25\n')).toEqual([{ price: 1.5 }, { price: 2.25 }]);
  });

  test('negatives as accountants write them, and a warning of a total', async () => {
    const warnings = [];
    const rows = await csv('a,b,c\nx,(20.00),(1)\ny,3.50-,(2)\nTotal,-23.50,', {
      onWarning: ({ code }) => warnings.push(code),
    });
    expect([rows.map(({ b }) => b), rows[0].c, warnings]).toEqual([[-20, -3.5, -23.5], '(1)', ['total-row']]);
  });

  test('another code page must be named', async () => {
    const bytes = Uint8Array.from([...utf8('a,b\nx,'), 0xcc, 0xee, 0xf1, 0xea, 0xe2, 0xe0]);
    expect((await failure(() => csv(bytes))).message).toMatch(/^a.csv:2:3: .*encoding/);
    expect(await csv(bytes, { encoding: 'windows-1251' })).toEqual([{ a: 'x', b: 'Москва' }]);
  });

  test('any text survives quoting, however the bytes arrive', () => {
    const cell = fc
      .string({ unit: fc.constantFrom('a', 'é', '😀', '"', ',', ';', '\n', ' ') })
      .map((text) => `x${text}x`);
    const property = fc.asyncProperty(
      fc.array(fc.record({ a: cell, b: cell }), { minLength: 1 }),
      fc.integer({ min: 500, max: 9000 }),
      async (some, size) => {
        const rows = Array.from({ length: 2500 }, (_, index) => some[index % some.length]);
        const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
        const text = `a,b\n${rows.map(({ a, b }) => `${quoted(a)},${quoted(b)}`).join('\n')}`;
        expect(await csv(inPieces(utf8(text.replaceAll('\n', '\r\n')), size))).toEqual(rows);
      },
    );
    return fc.assert(property, { seed: 9, numRuns: 3 });
  });
});

describe('records', () => {
  test.each([
    [
      'a.csv',
      'a,b\n"x\ny",1\n\np,2,3\n"open,4\nz,5\nw,6',
      [
        [2, { a: 'x\ny', b: 1 }],
        [5, 'bad-data'],
        [6, 'bad-data'],
        [7, { a: 'z', b: 5 }],
        [8, { a: 'w', b: 6 }],
      ],
    ],
    [
      'a.jsonl',
      '{"a":1}\n\n{"a":\n{"a":3}',
      [
        [1, { a: 1 }],
        [3, 'bad-data'],
        [4, { a: 3 }],
      ],
    ],
    [
      'a.json',
      '\n[\n {"a":"],\\""},\n {"a":x},\n [3]\n]\n',
      [
        [3, { a: '],"' }],
        [4, 'bad-data'],
        [5, [3]],
      ],
    ],
    [
      'a.yaml',
      '- a: 007\n\n- a: 2',
      [
        [1, { a: '007' }],
        [3, { a: 2 }],
      ],
    ],
    [
      'stdin',
      '{"a":1}\n{"a":12345678901234567890}',
      [
        [1, { a: 1 }],
        [2, { a: '12345678901234567890' }],
      ],
    ],
  ])('of %s have lines, and a bad one fails alone', async (name, text, expected) => {
    expect(await records(text, name)).toEqual(expected);
  });

  test('an endless source is read as needed, and closed', async () => {
    let closed = false;
    async function* endless() {
      try {
        yield utf8('a,b\n');
        for (;;) yield utf8('x,1\n'.repeat(1000));
      } finally {
        closed = true;
      }
    }
    for await (const { line } of readRecords(endless(), { format: 'csv' })) if (line > 12_000) break;
    expect(closed).toBe(true);
  });

  test.each([
    ['{\n  "a": 1,\n}', 'a.json:3:1'],
    ['{\n  "a": secret }', 'a.json:2:8'],
  ])('bad JSON %j has a place and is not quoted', async (text, place) => {
    const { message } = await failure(() => readData(utf8(text), { name: 'a.json' }));
    expect(message).toContain(`${place}: `);
    expect(message).not.toContain('secret');
  });
});

test('a CSV file alone is a table, on a page that is as wide as it needs', async () => {
  const [page] = await (await csvDocument(utf8(CLEAN))).layout();
  expect(page.boxes[0].text).toMatch(/01234\n2026-01-15\n1,234.50\nQuay/);
  const wide = ['heading', 'some words'].map((cell) => Array(40).fill(cell).join()).join('\n');
  expect((await (await csvDocument(utf8(wide))).layout())[0].width).toBeGreaterThan(842);
});

test.each([
  [
    ['$1,234.50', '($18.50)', '-$2', 'US$ 3'],
    [1234.5, -18.5, -2, 3],
  ],
  [
    ['1.234 €', '-7,50 €', '2,5 zł', '4 kr.'],
    [1234, -7.5, 2.5, 4],
  ],
  [
    ["CHF 1'200.50", '7%', '+1.1 %', '12 kg'],
    [1200.5, 0.07, 0.011, '12 kg'],
  ],
])('numberColumns reads %j', async (cells, values) => {
  const file = `Item\tAmount\n${cells.map((cell) => `x\t${cell}\n`).join('')}`;
  const amounts = async (options?) => (await csv(file, options)).map((row) => row.Amount);
  expect(await amounts({ numberColumns: ['amount'] })).toEqual(values);
  expect(await amounts()).toEqual(cells);
});

test('numberColumns does not guess the decimal mark', async () => {
  await expect(csv('a;b\nx;1.234 €', { numberColumns: ['b'] })).rejects.toMatchObject({
    code: 'ambiguous-data',
  });
});

test.each([
  ['Polish', 'a,b\n\xa3\xf3d\x9f,1'],
  ['Japanese', '\x96\xbc\x91O,\x8b\xe0\x8az\nx,1'],
])('a short file in a %s code page is not taken for Windows-1252', async (_, bytes) => {
  await expect(csv(Buffer.from(bytes, 'latin1'))).rejects.toMatchObject({ code: 'bad-encoding' });
});

test('a table by itself sets amounts with signs at the right', async () => {
  const { columns } = await openCsv(decodePieces([utf8('a;b;c;d\nx;7,00 €;01067;3%')], 'a.csv'), 'a.csv', {});
  expect(columns.map((column) => column.hasAmounts)).toEqual([false, true, false, true]);
});

test.each([
  ['a,b\nx,y\n"p,""q"" ",r, s', 'a.csv:3:14: This row has 3 cells'],
  ['a;b;c\nx;y;z\n"two\nlines";y;1.234', 'a.csv:4:10: In the column "c"'],
  ['a,b,c\nx,y,z\nx,"y,1","open\nx,y,z', 'a.csv:3:9: This quoted cell'],
  ['a,b\r\nx,y\r\nx,"y"z\r\nx,y', 'a.csv:3:3: This quoted cell'],
  ['a,b\r\nx,y\r\nx,\0', 'a.csv:3:3: The file is not text'],
])('a fault in %j has its line and column', async (text, start) => {
  const padded = utf8(`${text}${'\n'.repeat(70)}`);
  for (const input of [padded, inPieces(padded, 1)])
    expect((await failure(() => csv(input, { headerLine: 1 }))).message.slice(0, start.length)).toBe(start);
});

test('a fault in an item of a JSON array has the column in the file', async () => {
  const messages = [];
  for await (const { error } of readRecords(utf8(' [1, {"a":x},\n 2, y]'), { name: 'a.json' }))
    if (error) messages.push(error.message.split(' ')[0]);
  expect(messages).toEqual(['a.json:1:11:', 'a.json:2:5:']);
});

describe('text that is not Unicode', () => {
  async function doubts(bytes, options?) {
    const warnings = [];
    const rows = await csv(Buffer.from(`a,b\n${bytes},1\n${bytes},2`, 'latin1'), {
      ...options,
      onWarning: ({ code, message }) => warnings.push(`${code} ${message}`),
    });
    return { word: rows[0].a, warnings };
  }

  test.each([
    ['Dvo\xf8\xe1k', 'Dvořák', 4, 'ř'],
    ['\xa3ukasz', 'Łukasz', 1, 'Ł'],
    ['Micha\xb3', 'Michał', 6, 'ł'],
    ['Gy\xf5r', 'Győr', 3, 'ő'],
    ['Bucure\xbati', 'Bucureşti', 7, 'ş'],
  ])('%j has one warning, until its encoding is named', async (bytes, word, column, letter) => {
    expect((await doubts(bytes)).warnings).toEqual([
      expect.stringMatching(`^guessed-encoding a.csv:2:${column}: .*Windows-1250 has "${letter}"`),
    ]);
    expect(await doubts(bytes, { encoding: 'windows-1250' })).toEqual({ word, warnings: [] });
    expect((await doubts(bytes, { encoding: 'windows-1252' })).warnings).toEqual([]);
  });

  test.each(['Café à Genf', 'Müßig £5 m³', 'Håkan'])('%j is Windows-1252 beyond doubt', async (word) => {
    expect(await doubts(word)).toEqual({ word, warnings: [] });
  });
});
