// Text that is not Unicode names no encoding. It is taken as Windows-1252, and this says when to doubt that.

/** Windows-1252 from 0x80 to 0x9F. Some releases of Node decode that range as Latin-1. */
const HIGH_CONTROLS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** What other code pages look like in Windows-1252: long runs of accents, unused bytes, a symbol or a capital inside a word, kana. */
export const NOT_WESTERN =
  /(?!··)[^\p{ASCII}\xa0–—…•]{5}|[\x81-\x9d]|[a-zà-ÿ][£¥³¹¿][a-zà-öø-ÿ]|[£¥][à-öø-ÿ]|[a-zà-ÿ][ŠŽŸ]|(ƒ.){2}|(‚\P{ASCII}){2}/u;

/** Bytes that are other letters in Windows-1250. Those of à and å are left out, as its ŕ and ĺ are rare. */
const [WESTERN, CENTRAL] = [
  'ŒœŸÃÆÈÊÌÏÐÑÒÕØÙÛÞãæèêìïðñòõøùûþ£¥ª¯³¹º¼¾¿',
  'ŚśźĂĆČĘĚĎĐŃŇŐŘŮŰŢăćčęěďđńňőřůűţŁĄŞŻłąşĽľż',
];
const SIGNS = WESTERN.slice(WESTERN.indexOf('£'));
/** A sign counts only where a letter could stand, so not in £5 or m³. */
const TWO_READINGS = new RegExp(
  `[${WESTERN.slice(0, -SIGNS.length)}]|[${SIGNS}](?=\\p{L})|(?<=\\p{L}{2})[${SIGNS}]`,
  'u',
);

export function withHighControls(text: string): string {
  return text.replace(/[\x80-\x9f]/g, (control) => HIGH_CONTROLS[control.charCodeAt(0) - 0x80]);
}

/** The first character of Windows-1252 text that may have been saved as a letter of Windows-1250. */
export function centralReading(text: string): { index: number; letter: string } | undefined {
  const match = TWO_READINGS.exec(text);
  return match ? { index: match.index, letter: CENTRAL[WESTERN.indexOf(match[0])] } : undefined;
}
