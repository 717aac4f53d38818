import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

const FACES = { regular: 'Regular', bold: 'Bold', italic: 'It', 'bold-italic': 'BoldIt' };

/** One of Adobe's Source families, byte for byte: their licence reserves the name for unmodified files. */
function sourceFamily(name, filePrefix) {
  const manifest = pathToFileURL(createRequire(import.meta.url).resolve(`${name}/package.json`));
  return {
    manifest,
    files() {
      const licence = readFileSync(new URL('LICENSE.md', manifest), 'utf8');
      const files = { [`LICENSE-${name}.md`]: licence };
      for (const [face, suffix] of Object.entries(FACES)) {
        const base64 = readFileSync(new URL(`TTF/${filePrefix}-${suffix}.ttf`, manifest), 'base64');
        const notice = `/*! ${licence.split(/\r?\n/)[0]} SIL Open Font License 1.1. */`;
        files[`${name}-${face}.ts`] = `${notice}\nexport const base64: string = '${base64}';\n`;
      }
      return files;
    },
  };
}

export const defaultFamily = sourceFamily('source-sans', 'SourceSans3');
export const monospaceFamily = sourceFamily('source-code-pro', 'SourceCodePro');
