// The practical limit on Node: only the work that no composer can skip, with nothing general about it.
// Kerned advances, greedy wrapping, operators, Flate and a font subset. ASCII only, no hyphenation.
import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import * as hb from 'harfbuzzjs';
import { FONT, FONT_BOLD, main } from '../harness.js';

function load(path, name) {
  const data = readFileSync(path);
  const face = new hb.Face(new hb.Blob(data));
  const [font, buffer] = [new hb.Font(face), new hb.Buffer()];
  const shape = (text) => {
    buffer.reset();
    buffer.addText(text);
    buffer.guessSegmentProperties();
    hb.shape(font, buffer);
    return Math.round((buffer.getGlyphPositions()[0].xAdvance * 1000) / face.upem);
  };
  const widths = Int16Array.from({ length: 128 }, (_, c) => (c < 32 ? 0 : shape(String.fromCharCode(c))));
  const pairs = new Int16Array(128 * 128).fill(9999);
  const kern = (a, b) => {
    const pair = a * 128 + b;
    if (pairs[pair] === 9999) pairs[pair] = shape(String.fromCharCode(a, b)) - widths[a];
    return pairs[pair];
  };
  const tables = {};
  for (let at = 12; at < 12 + 16 * data.readUInt16BE(4); at += 16) {
    const start = data.readUInt32BE(at + 8);
    tables[data.latin1Slice(at, at + 4)] = data.subarray(start, start + data.readUInt32BE(at + 12));
  }
  return { name, widths, kern, tables, used: new Uint8Array(128), glyph: (c) => font.nominalGlyph(c) };
}

/** A TrueType file holding the outlines in use, copied as bytes. Assumes no composite glyphs. */
function subset({ tables, used, glyph }) {
  const keep = new Set([...used.keys()].filter((c) => used[c]).map(glyph));
  used.fill(0);
  const count = Math.max(0, ...keep) + 1;
  const start = (id) =>
    tables.head.readUInt16BE(50) ? tables.loca.readUInt32BE(id * 4) : 2 * tables.loca.readUInt16BE(id * 2);
  const [loca, outlines] = [Buffer.alloc(4 * count + 4), []];
  for (let id = 0, size = 0; id < count; id++) {
    if (keep.has(id))
      size += outlines[outlines.push(tables.glyf.subarray(start(id), start(id + 1))) - 1].length;
    loca.writeUInt32BE(size, 4 * id + 4);
  }
  const patched = (tag, at, value) => {
    const copy = Buffer.from(tables[tag]);
    copy.writeUInt16BE(value, at);
    return copy;
  };
  const out = Object.entries({
    cmap: tables.cmap,
    'cvt ': tables['cvt '],
    fpgm: tables.fpgm,
    glyf: Buffer.concat(outlines),
    head: patched('head', 50, 1),
    hhea: patched('hhea', 34, count),
    hmtx: tables.hmtx.subarray(0, 4 * count),
    loca,
    maxp: patched('maxp', 4, count),
    prep: tables.prep,
  });
  const directory = Buffer.alloc(12 + 16 * out.length);
  directory.writeUInt32BE(0x10000);
  directory.writeUInt16BE(out.length, 4);
  let offset = directory.length;
  const bodies = out.map(([tag, body], i) => {
    directory.write(tag, 12 + 16 * i);
    directory.writeUInt32BE(offset, 20 + 16 * i);
    directory.writeUInt32BE(body.length, 24 + 16 * i);
    const padded = Buffer.concat([body], (body.length + 3) & ~3);
    offset += padded.length;
    return padded;
  });
  return Buffer.concat([directory, ...bodies]);
}

const [regular, bold] = [load(FONT, 'R'), load(FONT_BOLD, 'B')];

/** Lines of at most `width` points at 10 pt, each as [TJ operand, width]. */
function wrap(text, font, width) {
  const lines = [];
  let [ops, x, cut] = ['', 0, undefined];
  for (let i = 0; i < text.length; i++) {
    const c = text.charCodeAt(i) & 127;
    if (c === 32) cut = [ops, x, i];
    if (c === 10 || (x > width * 100 && cut)) {
      if (c !== 10) [ops, x, i] = cut;
      lines.push([ops, x / 100]);
      [ops, x, cut] = ['', 0, undefined];
      continue;
    }
    const kern = i + 1 < text.length ? font.kern(c, text.charCodeAt(i + 1) & 127) : 0;
    font.used[c] = 1;
    ops +=
      (c === 40 || c === 41 || c === 92 ? '\\' : '') + String.fromCharCode(c) + (kern ? `)${-kern}(` : '');
    x += font.widths[c] + kern;
  }
  lines.push([ops, x / 100]);
  return lines;
}

class Pages {
  done = [];
  ops = '';
  y = 806;
  show(font, [line], x, y) {
    this.ops += `BT/${font.name} 10 Tf ${Math.round(x * 100) / 100} ${y} Td[(${line})]TJ ET\n`;
  }
  turn() {
    this.show(regular, wrap(`Page ${this.done.length + 1}`, regular, 99)[0], 280, 20);
    this.done.push(deflateSync(Buffer.from(this.ops, 'latin1')));
    [this.ops, this.y] = ['', 806];
  }
  text(text, font = regular) {
    for (const line of wrap(text, font, 518)) {
      if (this.y < 47.5) this.turn();
      this.y -= 11.5;
      this.show(font, line, 36, this.y);
    }
    this.y -= 6;
  }
  row(row, font, data) {
    const cells = row.map((text, i) => wrap(text, font, data.widths[i] - 6));
    const height = 6 + 11.5 * Math.max(...cells.map((lines) => lines.length));
    if (this.y - height < 36) {
      this.turn();
      this.row(data.head, bold, data);
    }
    let x = 36;
    cells.forEach((lines, i) => {
      const width = data.widths[i];
      lines.forEach((line, n) => {
        const left = i < data.firstNumeric ? x + 3 : x + width - 3 - line[1];
        this.show(font, line, left, this.y - 12 - 11.5 * n);
      });
      this.ops += `${x} ${this.y} ${width} ${-height} re S\n`;
      x += width;
    });
    this.y -= height;
  }
  table(data) {
    this.row(data.head, bold, data);
    for (const row of data.rows) this.row(row, regular, data);
  }
  bytes() {
    this.turn();
    const objects = [null, null];
    const add = (dict, data) =>
      objects.push(
        data
          ? [`<<${dict}/Filter/FlateDecode/Length ${data.length}>>stream\n`, data, '\nendstream']
          : [`<<${dict}>>`],
      );
    const fonts = [regular, bold].map((font) => {
      const file = add('', deflateSync(subset(font)));
      const descriptor = add(
        `/Type/FontDescriptor/FontName/${font.name}/Flags 32/FontBBox[0 0 1000 1000]/FontFile2 ${file} 0 R`,
      );
      return `/${font.name} ${add(`/Type/Font/Subtype/TrueType/BaseFont/${font.name}/Encoding/WinAnsiEncoding/FirstChar 0/LastChar 127/Widths[${font.widths.join(' ')}]/FontDescriptor ${descriptor} 0 R`)} 0 R`;
    });
    const kids = this.done.map(
      (data) => `${add(`/Type/Page/Parent 2 0 R/Contents ${add('', data)} 0 R`)} 0 R`,
    );
    objects[0] = ['<</Type/Catalog/Pages 2 0 R>>'];
    objects[1] = [
      `<</Type/Pages/Count ${kids.length}/Kids[${kids.join(' ')}]/MediaBox[0 0 595 842]/Resources<</Font<<${fonts.join('')}>>>>>>`,
    ];
    const parts = [Buffer.from('%PDF-1.7\n')];
    let [offset, xref] = [9, '0000000000 65535 f \n'];
    objects.forEach((object, i) => {
      xref += `${String(offset).padStart(10, '0')} 00000 n \n`;
      for (const part of [`${i + 1} 0 obj\n`, ...object, '\nendobj\n'])
        offset += parts[parts.push(Buffer.from(part)) - 1].length;
    });
    const size = objects.length + 1;
    return Buffer.concat([
      ...parts,
      Buffer.from(
        `xref\n0 ${size}\n${xref}trailer<</Size ${size}/Root 1 0 R>>\nstartxref\n${offset}\n%%EOF\n`,
      ),
    ]);
  }
}

const render = (fill) => (data) => {
  const pages = new Pages();
  fill(pages, data);
  return pages.bytes();
};

await main({
  invoice: render((pages, data) => {
    for (const text of [data.title, data.from, data.to]) pages.text(text);
    pages.table(data);
    pages.text(data.totals, bold);
    pages.text(data.footer);
  }),
  table: render((pages, data) => pages.table(data)),
  book: render((pages, data) => {
    for (const text of data.paragraphs) pages.text(text);
  }),
});
