import { concatBytes, fromLatin1, toLatin1 } from '../../base/bytes.js';
import { boundsOf, transformOutline } from '../outline.js';
import { toPostScriptName } from '../sfnt/names.js';
import { writeCff } from '../sfnt/write-cff.js';
import { toOpenType } from './postscript-font.js';
import { drawCharString, type Type1Programs } from './type1-charstring.js';

const SEGMENT = 0x80;
const LAST_SEGMENT = 3;
const EEXEC_KEY = 55665;
const CHARSTRING_KEY = 4330;

/** The OpenType file for a Type 1 font, binary or ASCII (Adobe Type 1 Font Format). Its hints are dropped. */
export function fromType1(file: Uint8Array, afm?: string): Uint8Array {
  const whole = toLatin1(file[0] === SEGMENT ? joinSegments(file) : file);
  const start = /currentfile\s+eexec[ \t\r\n]+/.exec(whole);
  if (!start) throw new Error('it is PostScript, but no Type 1 font');
  const clear = whole.slice(0, start.index);
  const programs = readPrograms(
    toLatin1(decrypt(unhex(whole.slice(start.index + start[0].length)), EEXEC_KEY, 4)),
  );
  if (programs.glyphs.size === 0) throw new Error('it has no glyphs');

  const numbers = (key: string): number[] =>
    (new RegExp(`/${key}\\s*[[{]?([-+.\\deE\\s]+)`).exec(clear)?.[1].trim().split(/\s+/) ?? []).map(Number);
  const [a = 0.001, b = 0, c = 0, d = 0.001] = numbers('FontMatrix');
  const names = [...programs.glyphs.keys()].filter((name) => name !== '.notdef');
  const glyphs = ['.notdef', ...names].map((name) => {
    const { outline, width } = drawCharString(programs, name);
    const scaled = transformOutline(outline, [1000 * a, 1000 * b, 1000 * c, 1000 * d, 0, 0]);
    return { name, outline: scaled, width: width * 1000 * a };
  });
  const name = toPostScriptName(/\/FontName\s*\/(\S+)/.exec(clear)?.[1] ?? '');
  const box = boundsOf(glyphs.flatMap(({ outline }) => outline)) ?? [0, 0, 0, 0];
  return toOpenType(
    {
      name,
      weight: /\/Weight\s*\(([^)]*)/.exec(clear)?.[1] ?? name,
      unitsPerEm: 1000,
      box,
      italicAngle: numbers('ItalicAngle')[0] || 0,
      fixedPitch: /\/isFixedPitch\s+true/.test(clear),
      glyphs,
      encoding: new Map(
        Array.from(clear.matchAll(/dup\s+(\d+)\s*\/(\S+)\s+put/g), ([, code, glyph]) => [
          Number(code),
          glyph,
        ]),
      ),
      cff: writeCff(name, box.map(Math.round), glyphs, names),
      topOf: (glyph) => boundsOf(glyphs[glyph].outline)?.[3] ?? 0,
    },
    afm,
  );
}

/** A .pfb file is the same font in segments, each behind a type and a length. */
function joinSegments(file: Uint8Array): Uint8Array {
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  const pieces: Uint8Array[] = [];
  for (let at = 0; at + 6 <= file.length && file[at] === SEGMENT && file[at + 1] !== LAST_SEGMENT; ) {
    const end = at + 6 + view.getUint32(at + 2, true);
    if (end > file.length) throw new Error('the file is cut short');
    pieces.push(file.subarray(at + 6, end));
    at = end;
  }
  return concatBytes(pieces);
}

function unhex(text: string): Uint8Array {
  if (!/^[\da-f]{4}/i.test(text)) return fromLatin1(text);
  return Uint8Array.from(text.replace(/[^\da-f]/gi, '').match(/../g) ?? [], (pair) =>
    Number.parseInt(pair, 16),
  );
}

function decrypt(cipher: Uint8Array, key: number, skipped: number): Uint8Array {
  let state = key;
  const plain = cipher.map((byte) => {
    const value = byte ^ (state >> 8);
    state = (Math.imul(byte + state, 52845) + 22719) & 0xffff;
    return value;
  });
  return plain.subarray(skipped);
}

/** Each subroutine and glyph is a number or a name, a length, a word such as `RD`, a space and the data. */
function readPrograms(text: string): Type1Programs {
  const skipped = Number(/\/lenIV\s+(-?\d+)/.exec(text)?.[1] ?? 4);
  const glyphs = new Map<string, Uint8Array>();
  const subroutines = new Map<number, Uint8Array>();
  const entry = /(?:dup\s+(\d+)|\/([^\s/]{1,127}))\s+(\d+)\s+(?:RD|-\|) /g;
  for (let match = entry.exec(text); match; match = entry.exec(text)) {
    const [, number, name, length] = match;
    const data = fromLatin1(text.slice(entry.lastIndex, entry.lastIndex + Number(length)));
    if (data.length < Number(length)) throw new Error('the file is cut short');
    entry.lastIndex += data.length;
    const program = skipped < 0 ? data : decrypt(data, CHARSTRING_KEY, skipped);
    // A hybrid font has a second set, for high resolutions.
    if (name === undefined && !subroutines.has(Number(number))) subroutines.set(Number(number), program);
    else if (name !== undefined && !glyphs.has(name)) glyphs.set(name, program);
  }
  if (glyphs.size > 0 && !text.includes('definefont')) throw new Error('the file is cut short');
  return { glyphs, subroutines };
}
