import { fromLatin1 } from '../base/bytes.js';
import { QuoinError } from '../base/errors.js';
import { PdfString } from '../objects/string.js';

const LONGEST = 127;
const NOT_LATIN1 = /[\u0100-\uffff]/;

// The tables of RFC 3454 that SASLprep (RFC 4013) uses: C.1.2, B.1, C.2 to C.9, and D.1 by script.
const SPACES = /[\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000]/g;
const IGNORED = /[\u00ad\u1806\u200b-\u200d\u2060\ufeff]|\u034f|[\u180b-\u180d]|[\ufe00-\ufe0f]/g;
const PROHIBITED =
  /[\p{Cc}\p{Co}\p{Cs}\p{Noncharacter_Code_Point}\u06dd\u070f\u180e\u200e\u200f\u2028-\u202e\u2061-\u2063\u206a-\u206f\u2ff0-\u2ffb\ufff9-\ufffd\u{1d173}-\u{1d17a}\u{e0001}\u{e0020}-\u{e007f}]/u;
const RIGHT_TO_LEFT = /(?![\p{M}\p{N}])[\u05be-\u07b1\ufb1d-\ufdfc\ufe70-\ufefc]/u;

const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

function saslPrep(password: string): string {
  return password.replace(IGNORED, '').replace(SPACES, ' ').normalize('NFKC');
}

/** RFC 3454, section 6: right-to-left text starts and ends so, and has no letters that run the other way. */
function mixesDirections(text: string): boolean {
  const chars = [...text];
  const rightToLeft = chars.map((char) => RIGHT_TO_LEFT.test(char));
  if (!rightToLeft.includes(true)) return false;
  if (!rightToLeft[0] || !rightToLeft.at(-1)) return true;
  return chars.some((char, at) => !rightToLeft[at] && /\p{L}/u.test(char));
}

/** The bytes that a new file's password stands for. `role` is `user` or `owner`. */
export function encodePassword(password: string, revision: number, role: string): Uint8Array {
  const refuse = (reason: string, hint: string): QuoinError =>
    new QuoinError('bad-password', `The ${role} password ${reason}.`, hint);
  if (revision <= 4) {
    const composed = password.normalize('NFC');
    if (!NOT_LATIN1.test(composed)) return fromLatin1(composed);
    throw refuse('has a character outside Latin-1', "Use the algorithm 'aes-256', which takes Unicode.");
  }
  const prepared = saslPrep(password);
  if (PROHIBITED.test(prepared))
    throw refuse(
      'has a character that SASLprep forbids',
      'Leave out line ends and other control characters.',
    );
  if (mixesDirections(prepared))
    throw refuse(
      'mixes writing directions, which SASLprep forbids',
      'Start and end it with right-to-left letters, and use no left-to-right ones.',
    );
  if (prepared === '' && password !== '')
    throw refuse('has only invisible characters, and would protect nothing', 'Choose another.');
  return utf8(prepared).subarray(0, LONGEST);
}

/** What a password may have been stored as: the standard's bytes first, then what producers really write. */
export function passwordSpellings(password: string, revision: number): Uint8Array[] {
  if (revision >= 5) {
    const texts = [...new Set([saslPrep(password), password])].map(utf8);
    return [
      ...texts.map((bytes) => bytes.subarray(0, LONGEST)),
      ...texts.filter(({ length }) => length > LONGEST),
    ];
  }
  if (/^[ -~]*$/.test(password)) return [fromLatin1(password)];
  const composed = password.normalize('NFC');
  return [fromLatin1(composed), docEncoded(composed), utf8(password)].filter(
    (_, at) => at > 0 || !NOT_LATIN1.test(composed),
  );
}

/** PDFDocEncoding, which has the euro sign and a few letters that Latin-1 lacks. */
function docEncoded(text: string): Uint8Array {
  const all = new PdfString(Uint8Array.from({ length: 256 }, (_, code) => code)).toText();
  return Uint8Array.from(text, (char) => Math.max(0, all.indexOf(char)));
}
