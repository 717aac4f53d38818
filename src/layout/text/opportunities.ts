import { Lazy } from '../../pdf/base/pending.js';

const library = new Lazy(() => import('linebreak'));

// Line breaking classes of UAX #14, one bit each so that a rule tests a set in one step.
const AL = 1 << 0;
const NU = 1 << 1;
const SP = 1 << 2;
const BK = 1 << 3;
const GL = 1 << 4;
const OP = 1 << 5;
const CL = 1 << 6;
const CP = 1 << 7;
const EX = 1 << 8;
const IS = 1 << 9;
const SY = 1 << 10;
/** PR and PO, which no rule tells apart among these classes. */
const AFFIX = 1 << 11;
const HY = 1 << 12;
const HH = 1 << 13;
const BA = 1 << 14;
const B2 = 1 << 15;
const IN = 1 << 16;
const CB = 1 << 17;
const QU_PLAIN = 1 << 18;
const QU_INITIAL = 1 << 19;
const QU_FINAL = 1 << 20;
const QU = QU_PLAIN | QU_INITIAL | QU_FINAL;

const LETTER_RANGES = [
  [0x21, 0x7e],
  [0xc0, 0x2af],
  [0x386, 0x482],
  [0x48a, 0x52f],
  [0x1e00, 0x1ffc],
];

const MEMBERS: readonly [number, string][] = [
  [AL, '§©ª®²³µ¶¹º¼½¾†‡•™'],
  [NU, '0123456789'],
  [SP, ' '],
  [BK, '\n'],
  [GL, '\u00a0\u202f\u2011'],
  [OP, '([{¡¿‚„'],
  [CL, '}'],
  [CP, ')]'],
  [EX, '!?'],
  [IS, ',.:;\u00b7\u0387'],
  [SY, '/'],
  [AFFIX, '$+\\%¢£¥°±‰€₹₽№−'],
  [HY, '-'],
  [HH, '\u2010\u00ad'],
  [BA, '\t|–\u2009'],
  [B2, '—'],
  [IN, '…'],
  [QU_PLAIN, '"\''],
  [QU_INITIAL, '«‘“‹'],
  [QU_FINAL, '»’”›'],
];

const CLASSES = new Int32Array(0x2213);
for (const [first, last] of LETTER_RANGES) CLASSES.fill(AL, first, last + 1);
for (const [type, members] of MEMBERS) for (const member of members) CLASSES[member.charCodeAt(0)] = type;

/** Zero for a character that the table lacks. The end of the text acts as a newline. */
function classAt(text: string, offset: number): number {
  if (offset < 0 || offset >= text.length) return BK;
  const code = text.charCodeAt(offset);
  if (code < CLASSES.length) return CLASSES[code];
  return code === 0xfffc ? CB : 0;
}

/** The offsets within `text` at which a new line may start (UAX #14). May signal `Pending`. */
export function breakOpportunities(text: string): number[] {
  return commonOpportunities(text) ?? withWordBreaks(text, allOpportunities(text));
}

/** Thai, Lao, Burmese and Khmer, which put no space between words. */
const UNSPACED =
  /(?!\p{M})[\u0e01-\u0e3a\u0e40-\u0e4e\u0e81-\u0ece\u1000-\u103f\u1050-\u108f\u1780-\u17d3]{2,}/gu;
/** Marks of repetition and abbreviation, which belong to the word before them. */
const WORD_ENDINGS = 'ๆฯໆຯ';

let words: Intl.Segmenter | undefined;

/** Adds the breaks that UAX #14 leaves to a dictionary. */
function withWordBreaks(text: string, offsets: number[]): number[] {
  for (const { 0: phrase, index: start } of text.matchAll(UNSPACED)) {
    words ??= new Intl.Segmenter('en', { granularity: 'word' });
    for (const { index } of words.segment(phrase))
      if (index > 0 && !WORD_ENDINGS.includes(phrase[index])) offsets.push(start + index);
  }
  return offsets.sort((a, b) => a - b);
}

export function allOpportunities(text: string): number[] {
  const breaker = new (library.get().LineBreaker)(text);
  const offsets: number[] = [];
  for (let found = breaker.nextBreak(); found && found.position < text.length; found = breaker.nextBreak())
    offsets.push(found.position);
  return offsets;
}

/** The same for common Latin, Greek and Cyrillic text, with nothing to load; nothing for any other text. */
export function commonOpportunities(text: string): number[] | undefined {
  const offsets: number[] = [];
  let left = BK;
  let beforeSpaces = -1;
  for (let at = 0; at < text.length; at++) {
    const right = classAt(text, at);
    if (right === AL && left === AL) continue;
    if (right === 0) return undefined;
    if (left !== SP) beforeSpaces = at - 1;
    if (right !== SP && at > 0) {
      const betweenWords = left === SP && right === AL && classAt(text, beforeSpaces) === AL;
      if (betweenWords || breaksAt(text, at, left, right, beforeSpaces)) offsets.push(at);
    } else if (left === BK && at > 0) offsets.push(at);
    left = right;
  }
  return offsets;
}

function breaksAt(text: string, at: number, left: number, right: number, beforeSpaces: number): boolean {
  if (left === BK) return true; // LB4
  if (right & (SP | BK | CL | CP | EX | SY) || left === GL) return false; // LB6, LB7, LB12, LB13
  if (right === GL && !(left & (SP | HY | HH))) return false; // LB12a
  const base = classAt(text, beforeSpaces);
  if (base === OP) return false; // LB14
  if (base === QU_INITIAL && classAt(text, beforeSpaces - 1) & (BK | OP | QU | GL | SP)) return false; // LB15a
  const next = classAt(text, at + 1);
  if (right === QU_FINAL && next & (SP | GL | CL | QU | CP | EX | IS | SY | BK)) return false; // LB15b
  if (right === IS) return left === SP && next === NU; // LB15c, LB15d
  if (base === B2 && right === B2) return false; // LB17
  return left === SP || breaksInWord(text, at, left, right); // LB18
}

function breaksInWord(text: string, at: number, left: number, right: number): boolean {
  if ((left | right) & QU) return false; // LB19
  if ((left | right) & CB) return true; // LB20
  if (right & (BA | HH | HY | IN)) return false; // LB21, LB22
  if (left & (HY | HH) && right === AL) return !(classAt(text, at - 2) & (BK | SP | CB | GL)); // LB20a
  if (right === AL) return !(left & (AL | NU | AFFIX | IS | CP)); // LB23, LB24, LB28 to LB30
  if (right === NU) return !(left & (AL | AFFIX | HY | IS | CP) || endsNumber(text, at)); // LB23, LB25, LB30
  if (right === AFFIX) return left !== AL && !endsNumber(text, left & (CL | CP) ? at - 1 : at); // LB24, LB25
  if (right !== OP) return true;
  if (left !== AFFIX) return !(left & (AL | NU)); // LB30
  return classAt(text, classAt(text, at + 1) === IS ? at + 2 : at + 1) !== NU; // LB25
}

/** Whether a digit and any separators come just before `end`. */
function endsNumber(text: string, end: number): boolean {
  let at = end - 1;
  while (classAt(text, at) & (SY | IS)) at--;
  return classAt(text, at) === NU;
}
