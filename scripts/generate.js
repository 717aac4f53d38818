// Writes the modules that hold font data, the shaper and one language's patterns. They come from npm packages and are never committed.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { churchSlavonic } from './generate/church-slavonic.js';
import { collections } from './generate/collections.js';
import { glyphNames } from './generate/glyph-names.js';
import { harfBuzz } from './generate/harfbuzz.js';
import { defaultFamily, monospaceFamily } from './generate/source-families.js';
import { standardFonts } from './generate/standard-fonts.js';

const folder = new URL('../src/pdf/fonts/generated/', import.meta.url);
const stampFile = new URL('stamp.json', folder);
const generators = [
  churchSlavonic,
  collections,
  glyphNames,
  defaultFamily,
  monospaceFamily,
  standardFonts,
  harfBuzz,
];

/** Changes when a generator does, or the version of a package that it reads. */
function fingerprint() {
  const hash = createHash('sha256');
  const scripts = new URL('generate/', import.meta.url);
  for (const name of readdirSync(scripts).sort()) hash.update(readFileSync(new URL(name, scripts)));
  for (const { manifest } of generators) hash.update(readFileSync(manifest));
  return hash.digest('hex');
}

function isCurrent(inputs) {
  if (!existsSync(stampFile)) return false;
  const stamp = JSON.parse(readFileSync(stampFile, 'utf8'));
  return stamp.inputs === inputs && stamp.files.every((name) => existsSync(new URL(name, folder)));
}

const inputs = fingerprint();
if (!isCurrent(inputs)) {
  const files = Object.assign({}, ...generators.map((generator) => generator.files()));
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(new URL(name, folder), content);
  writeFileSync(stampFile, JSON.stringify({ inputs, files: Object.keys(files) }));
}
