import { existsSync } from 'node:fs';
import { copyFile, mkdir, readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { templateSchema } from '../../dsl/template/schema.js';
import { QuoinError, quote } from '../../pdf/base/errors.js';
import { suggest } from '../../pdf/base/suggest.js';
import { defineCommand, UsageError } from '../command.js';
import { say } from '../messages.js';
import { packageFile } from '../package.js';

const STARTERS = ['invoice', 'report', 'book'];
const SCHEMA_FILE = 'quoin.schema.json';

export const command = defineCommand({
  operands: [STARTERS.join('|'), '[FOLDER]'],
  description: `Writes a template with sample data into FOLDER, or into the current one. It renders as it is. ${SCHEMA_FILE}, beside it, lets an editor complete and check it.`,
  flags: { force: { short: 'f', help: 'Replace files that exist' } },
  examples: ['quoin init invoice', 'quoin init book my-book'],
  async run([name, folder = '.'], { force }) {
    if (!STARTERS.includes(name))
      throw new UsageError(`There is no starter ${quote(name)}.`, suggest(name, STARTERS));
    const starter = packageFile('starters', name);
    const files = (await readdir(starter)).sort();
    const existing = files.map((file) => join(folder, file)).filter((path) => existsSync(path));
    if (existing.length > 0 && !force)
      throw new QuoinError(
        'file-exists',
        `Nothing is written, because it would replace ${existing.join(', ')}.`,
        'Name another folder, or add --force.',
      );
    await mkdir(folder, { recursive: true });
    for (const file of files) await copyFile(join(starter, file), join(folder, file));
    await writeFile(join(folder, SCHEMA_FILE), `${JSON.stringify(templateSchema())}\n`);
    say(`Wrote ${[...files, SCHEMA_FILE].map((file) => join(folder, file)).join(', ')}`);
    say(`Next: quoin render ${join(folder, `${name}.yaml`)}`);
  },
});
