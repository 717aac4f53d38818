import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

const manifest = pathToFileURL(createRequire(import.meta.url).resolve('source-sans/package.json'));
const FACES = { regular: 'Regular', bold: 'Bold', italic: 'It', 'bold-italic': 'BoldIt' };

/** Source Sans 3, byte for byte: its licence reserves the name for unmodified files. */
export const defaultFamily = {
  manifest,
  files() {
    const licence = readFileSync(new URL('LICENSE.md', manifest), 'utf8');
    const files = { 'LICENSE-source-sans.md': licence };
    for (const [face, suffix] of Object.entries(FACES)) {
      const base64 = readFileSync(new URL(`TTF/SourceSans3-${suffix}.ttf`, manifest), 'base64');
      const notice = `/*! ${licence.split(/\r?\n/)[0]} SIL Open Font License 1.1. */`;
      files[`source-sans-${face}.ts`] = `${notice}\nexport const base64: string = '${base64}';\n`;
    }
    return files;
  },
};
