// Fails if an import in ./src points up the layers, or reaches Node other than through #platform.
import { readdirSync, readFileSync } from 'node:fs';
import { sep } from 'node:path';
import { layerViolations } from './layers.js';

const paths = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .map((path) => `src/${path.replaceAll(sep, '/')}`)
  .filter((path) => /\.tsx?$/.test(path));
const violations = paths.flatMap((path) => layerViolations(path, readFileSync(path, 'utf8')));

for (const violation of violations) console.error(violation);
console.log(`Checked the imports of ${paths.length} files: ${violations.length} against the layers.`);
if (violations.length > 0) process.exitCode = 1;
