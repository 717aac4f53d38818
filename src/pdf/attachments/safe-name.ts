/** File systems allow 255 bytes; this leaves room for a number. */
const LONGEST_BYTES = 200;
const MOST_COPIES = 10_000;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

/**
 * A stored name as one plain file name, the same on every system: no folders, drives, devices or streams, no
 * characters that disguise an extension, and no leading dot, since tools obey hidden files.
 */
export function safeFileName(stored: string): string {
  const last = stored.split(/[\\/]/).findLast((part) => /[^. ]/.test(part)) ?? '';
  const cleaned = last.replace(/[<>:"|?*\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/gu, '_');
  const [stem, extension] = split(cleaned);
  const chars = [...stem].slice(0, LONGEST_BYTES);
  while (new TextEncoder().encode(chars.join('') + extension).length > LONGEST_BYTES) chars.pop();
  const name = (chars.join('') + extension).replace(/^[. ]+/, '_').replace(/[. ]+$/, '') || 'attachment';
  return WINDOWS_DEVICE.test(name) ? `_${name}` : name;
}

/** `a.txt`, `a (2).txt`, `a (3).txt` and so on. */
export function* numberedNames(name: string): Iterable<string> {
  yield name;
  const [stem, extension] = split(name);
  for (let copy = 2; copy <= MOST_COPIES; copy++) yield `${stem} (${copy})${extension}`;
}

function split(name: string): [stem: string, extension: string] {
  const extension = /(?!^)\.\w{1,12}$/.exec(name)?.[0] ?? '';
  return [name.slice(0, name.length - extension.length), extension];
}
