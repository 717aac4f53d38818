import { BLANK, type ShapedText } from '../font.js';
import type { JoinedGlyph } from '../sfnt/subset.js';
import { clusterText, runsForwards } from '../shaping/clusters.js';
import { INVISIBLE, RIGHT_TO_LEFT } from '../shaping/unicode.js';
import type { Encoding } from './encoding.js';

/** A code, where it is shown in relation to the pen, and how far the pen then moves. */
interface PlacedCode {
  readonly code: number;
  readonly x: number;
  readonly y: number;
  readonly advance: number;
}

export interface ClusterCodes {
  readonly codes: readonly PlacedCode[];
  readonly text: string;
  /** Whether the codes alone copy as `text`. */
  readonly copies: boolean;
  /** Whether they show glyphs that were made for this cluster. */
  readonly isJoined: boolean;
}

/** What a glyph copies as when its cluster has more glyphs than characters. */
const NO_TEXT = '\u200b';
const TAKES_NO_ROOM = /^[\p{Mn}\p{Cf}]/u;
const FIXED_SPACE = /^[\u2000-\u200a\u202f\u205f\u3000]/;
/** pdf.js gives no width to a glyph whose text has a nonspacing mark, and drops one that ends in a format character. */
const PIECES = /^(.\P{Mn}*?)(\p{Mn}.*?)?(\p{Cf}*)$/su;

/**
 * The codes for the cluster of glyphs from `first` to before `after`.
 *
 * Readers take text from each glyph in turn and from its position, and several ignore ActualText. So where
 * the font program can be added to, a cluster becomes one new glyph that sits on the baseline and copies
 * as the cluster's text, whatever shaping did to the order and the number of its parts. Such a glyph
 * is wider than the cluster by `padding`.
 */
export function encodeCluster(
  encoding: Encoding,
  shaped: ShapedText,
  first: number,
  after: number,
  padding = 0,
): ClusterCodes {
  const { ids, advances, offsets } = shaped;
  const text = clusterText(shaped, first);
  const backwards = isShownBackwards(shaped);
  const pieces = text.length === 1 ? [text] : piecesOf(text, backwards);
  const moved = offsets !== undefined && (offsets[2 * first] !== 0 || offsets[2 * first + 1] !== 0);
  const blank = INVISIBLE.test(text) ? advances[first] === 0 : FIXED_SPACE.test(text) && text.length === 1;
  const join = (): ClusterCodes | undefined => {
    const { parts, width } = joined(shaped, first, after, blank);
    const codes = joinCluster(encoding, { parts, width: width + padding }, pieces);
    return codes && { codes, text, copies: true, isJoined: true };
  };
  const isTried =
    after - first > 1 || pieces.length > 1 || moved || blank || padding > 0 || ids[first] === BLANK;
  const whole = isTried ? join() : undefined;
  if (whole) return whole;
  const shares = share(text, after - first);
  if (backwards) shares.reverse();
  const codes = shares.map((part, index) => {
    const i = first + index;
    return {
      code: encoding.encode(ids[i], part),
      x: offsets?.[2 * i] ?? 0,
      y: offsets?.[2 * i + 1] ?? 0,
      advance: advances[i],
    };
  });
  // A raised glyph needs an operator of its own, which would cut a string that is read backwards.
  const copies =
    codes.length === 1 && encoding.texts[codes[0].code] === text && !(backwards && codes[0].y !== 0);
  // A font with fixed codes has only one text for each.
  const aliases = copies || isTried ? undefined : join();
  return aliases ?? { codes, text, copies, isJoined: false };
}

/** The one code that `encodeCluster` gives a glyph that sits in its place for one visible character; or else 0. */
export function plainCode(
  encoding: Encoding,
  { text, ids, clusters, offsets }: ShapedText,
  glyph: number,
): number {
  const at = clusters[glyph];
  if ((glyph + 1 < clusters.length ? clusters[glyph + 1] : text.length) !== at + 1) return 0;
  if (offsets !== undefined && (offsets[2 * glyph] !== 0 || offsets[2 * glyph + 1] !== 0)) return 0;
  const character = text[at];
  if (ids[glyph] === BLANK) return 0;
  if (character > '~' && (INVISIBLE.test(character) || FIXED_SPACE.test(character))) return 0;
  const code = encoding.encode(ids[glyph], character);
  return encoding.texts[code] === character ? code : 0;
}

/** Whether the codes of `shaped` go into a string in the reverse of reading order. */
export function isShownBackwards({ text, clusters }: ShapedText): boolean {
  if (!runsForwards(clusters)) return true;
  return text.length > 1 && clusters[0] === clusters[clusters.length - 1] && hasRightToLeftLetters(text);
}

function hasRightToLeftLetters(text: string): boolean {
  return RIGHT_TO_LEFT.test(text) && /[\p{L}\p{M}]/u.test(text);
}

/** The text in the pieces that need a glyph each, from left to right. Readers reverse right-to-left text by character. */
function piecesOf(text: string, backwards: boolean): string[] {
  const pieces = hasRightToLeftLetters(text) ? [...text] : piecesInOrder(text);
  return backwards ? pieces.reverse() : pieces;
}

function piecesInOrder(text: string): string[] {
  // MuPDF garbles a glyph's text if it has a surrogate pair and more. A joiner cannot stand alone, for pdf.js's sake.
  if (/^(?=.*[\u{10000}-\u{10ffff}])\P{Cf}+$/su.test(text)) return [...text];
  return PIECES.exec(text)?.slice(1).filter(Boolean) ?? [text];
}

function joined(
  { ids, advances, offsets }: ShapedText,
  first: number,
  after: number,
  blank: boolean,
): JoinedGlyph {
  const parts: [number, number, number][] = [];
  let width = 0;
  for (let i = first; i < after; i++) {
    if (!blank && ids[i] !== BLANK)
      parts.push([ids[i], width + (offsets?.[2 * i] ?? 0), offsets?.[2 * i + 1] ?? 0]);
    width += advances[i];
  }
  return { parts, width };
}

/** The first piece that takes room shows the whole cluster, and the others are blank. */
function joinCluster(
  encoding: Encoding,
  { parts, width }: JoinedGlyph,
  pieces: readonly string[],
): PlacedCode[] | undefined {
  const shown = Math.max(
    0,
    pieces.findIndex((piece) => !TAKES_NO_ROOM.test(piece)),
  );
  const isWide = (piece: string, index: number): boolean => index === shown || !TAKES_NO_ROOM.test(piece);
  let sharers = pieces.filter(isWide).length;
  let left = width;
  const codes = pieces.map((piece, index) => {
    const advance = isWide(piece, index) ? Math.round(left / sharers--) : 0;
    left -= advance;
    const glyph = { parts: index === shown ? parts : [], width: Math.max(0, advance) };
    return { code: encoding.join?.(glyph, piece) ?? 0, x: 0, y: 0, advance };
  });
  return codes.every(({ code }) => code !== 0) ? codes : undefined;
}

/** Deals a cluster's characters out to its glyphs, for readers that ignore ActualText. */
function share(text: string, count: number): string[] {
  if (count === 1) return [text];
  const characters = [...text];
  return Array.from(
    { length: count },
    (_, i) => (i < count - 1 ? characters[i] : characters.slice(i).join('')) || NO_TEXT,
  );
}
