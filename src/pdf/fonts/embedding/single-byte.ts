/** The characters from code 128 on (ISO 32000-2, D.2). A space marks a code that is not used. */
const UPPER_HALVES = {
  WinAnsi:
    '€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ ¡¢£¤¥¦§¨©ª«¬ ®¯°±²³´µ¶·¸¹º»¼½¾¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ',
  MacRoman:
    'ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨ ÆØ ±  ¥µ     ªº æø¿¡¬ ƒ  «»… ÀÃÕŒœ–—“”‘’÷ ÿŸ⁄¤‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ ÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ',
};

export type SingleByteName = keyof typeof UPPER_HALVES;

/** An encoding's codes, by code point. */
export function singleByteCodes(name: SingleByteName): Map<number, number> {
  const codes = new Map<number, number>();
  for (let code = 0x20; code < 0x7f; code++) codes.set(code, code);
  for (const [index, character] of [...UPPER_HALVES[name]].entries())
    if (character !== ' ') codes.set(character.charCodeAt(0), 0x80 + index);
  return codes;
}
