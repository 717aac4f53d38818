import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const PAGE = 'src/cli/preview/page';
const PDFJS = 'node_modules/pdfjs-dist';

/**
 * What the page needs of pdf.js, by its name in dist/preview/pdfjs. Copying these spares users the whole package
 * and its native canvas, some twenty times the size. The legacy build also runs in browsers that are a year old.
 */
const PDFJS_FILES = {
  'pdf.min.mjs': 'legacy/build/pdf.min.mjs',
  'pdf.worker.min.mjs': 'legacy/build/pdf.worker.min.mjs',
  standard_fonts: 'standard_fonts',
  cmaps: 'cmaps',
  wasm: 'wasm',
  LICENSE: 'LICENSE',
};

/** Writes all that `quoin preview` serves. */
export async function writePreviewPage(folder: string): Promise<void> {
  await build({
    entryPoints: ['main.ts', 'style.css', 'index.html'].map((name) => join(PAGE, name)),
    outdir: folder,
    bundle: true,
    format: 'esm',
    loader: { '.html': 'copy' },
    logLevel: 'warning',
  });
  for (const [name, source] of Object.entries(PDFJS_FILES))
    cpSync(join(PDFJS, source), join(folder, 'pdfjs', name), {
      recursive: true,
      filter: (path) => !path.includes('nowasm'),
    });
}
