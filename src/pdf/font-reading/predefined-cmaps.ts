import { type Code, codeBytes } from './cmap.js';

/** What the name of a predefined CMap (ISO 32000-2, table 116) tells: each but Identity is a character encoding. */
interface PredefinedCMap {
  readonly isIdentity: boolean;
  lengthAt(bytes: Uint8Array, at: number): number;
  text(code: Code): string | undefined;
}

type Length = PredefinedCMap['lengthAt'];

const doubleByte: Length = (bytes, at) => (bytes[at] > 0x80 && bytes[at] < 0xff ? 2 : 1);

/** A pattern of names, a label of `TextDecoder`, and how long a code is. */
const ENCODINGS: readonly (readonly [RegExp, string, Length])[] = [
  [/UCS2|UTF16/, 'utf-16be', (bytes, at) => ((bytes[at] & 0xfc) === 0xd8 ? 4 : 2)],
  [/UTF8/, 'utf-8', (bytes, at) => Math.min(4, Math.max(1, Math.clz32(~bytes[at] << 24)))],
  [/UTF32/, 'utf-32be', () => 4],
  [/RKSJ/, 'shift_jis', (bytes, at) => (bytes[at] >= 0xa0 && bytes[at] < 0xe0 ? 1 : doubleByte(bytes, at))],
  [/^EUC-/, 'euc-jp', doubleByte],
  [
    /^GB.*(EUC|2K)/,
    'gb18030',
    (bytes, at) => (bytes[at] > 0x80 && bytes[at + 1] < 0x3a ? 4 : doubleByte(bytes, at)),
  ],
  [/B5/, 'big5', doubleByte],
  [/^KSC.*(EUC|UHC)/, 'euc-kr', doubleByte],
];

export function predefinedCMap(name: string): PredefinedCMap {
  const known = ENCODINGS.find(([pattern]) => pattern.test(name));
  if (!known) return { isIdentity: name.startsWith('Identity'), lengthAt: () => 2, text: () => undefined };
  const decode = decoderFor(known[1]);
  return {
    isIdentity: false,
    lengthAt: known[2],
    text(code) {
      const text = decode(Uint8Array.from(codeBytes(code)));
      return text === '' || /[\ufffd\p{Surrogate}]/u.test(text) ? undefined : text;
    },
  };
}

function decoderFor(label: string): (bytes: Uint8Array) => string {
  if (label === 'utf-32be') {
    return (bytes) => {
      const value = bytes.length === 4 ? new DataView(bytes.buffer).getUint32(0) : Infinity;
      return value <= 0x10ffff ? String.fromCodePoint(value) : '';
    };
  }
  try {
    const decoder = new TextDecoder(label);
    return (bytes) => decoder.decode(bytes);
  } catch {
    // A runtime built without these encodings still has the font's ToUnicode.
    return () => '';
  }
}
