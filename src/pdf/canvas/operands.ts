import type { ByteBuffer } from '../base/byte-buffer.js';
import { toHex } from '../base/bytes.js';
import { PdfDict, PdfName, type PdfObject } from '../objects/objects.js';
import { PdfString } from '../objects/string.js';
import { badArgument } from './checks.js';

/** Writes a direct object as an operand. */
export function writeObject(out: ByteBuffer, object: PdfObject): void {
  if (object instanceof PdfName) {
    out.ascii(
      `/${object.value.replace(/[^\w.-]/g, (char) => `#${toHex(Uint8Array.of(char.charCodeAt(0)))}`)}`,
    );
  } else if (object instanceof PdfString) out.ascii(`<${toHex(object.bytes)}>`);
  else if (object instanceof PdfDict) {
    out.ascii('<<');
    for (const [key, value] of object)
      for (const part of [new PdfName(key), value]) writeObject(out.ascii(' '), part);
    out.ascii('>>');
  } else if (Array.isArray(object)) {
    out.ascii('[');
    for (const item of object) writeObject(out.ascii(' '), item);
    out.ascii(']');
  } else if (typeof object === 'number') out.number(object, 6);
  else if (object === null || typeof object === 'boolean') out.ascii(`${object}`);
  else
    throw badArgument('canvas.beginMarkedContent', object, 'Properties written in place hold no references.');
}
