import { readFile } from 'node:fs/promises';

/** A file in UTF-8, or in UTF-16 with a byte-order mark, with one kind of line end. A code page is not guessed. */
export async function readText(path: string): Promise<string> {
  const bytes = await readFile(path);
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, '\n');
  const lines = text.split('\n');
  const bad = lines.findIndex((line) => line.includes('\ufffd') || line.includes('\0'));
  if (bad >= 0)
    throw new Error(`Line ${bad + 1} of ${path} is not ${encoding.toUpperCase()} text. Save it as UTF-8.`);
  return text.normalize();
}
