/** A string of bytes, which may hold text (ISO 32000-2, 7.3.4 and 7.9.2). */
export class PdfString {
  constructor(readonly bytes: Uint8Array) {}

  /** A text string: plain bytes for printable ASCII, UTF-16 for anything else. */
  static fromText(text: string): PdfString {
    if (/^[\x20-\x7e]*$/.test(text))
      return new PdfString(Uint8Array.from(text, (char) => char.charCodeAt(0)));
    const units = `\ufeff${text.replace(/\p{Surrogate}/gu, '\ufffd')}`;
    const bytes = new Uint8Array(units.length * 2);
    const view = new DataView(bytes.buffer);
    for (let i = 0; i < units.length; i++) view.setUint16(i * 2, units.charCodeAt(i));
    return new PdfString(bytes);
  }
}
