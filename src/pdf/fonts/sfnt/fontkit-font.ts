import { create, type Font, registerFormat } from 'fontkit/core';
import { TrueTypeCollection } from 'fontkit/formats/TrueTypeCollection';
import { TTFFont } from 'fontkit/formats/TTFFont';

let registered = false;

/** A TrueType or OpenType file, or the first face of a collection, as fontkit reads it. */
export function openWithFontkit(bytes: Uint8Array): Font {
  if (!registered) for (const format of [TTFFont, TrueTypeCollection]) registerFormat(format);
  registered = true;
  const file = create(bytes);
  return 'fonts' in file ? file.fonts[0] : file;
}
