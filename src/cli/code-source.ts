import { Composer } from '../dsl/composer.js';
import { isNothing } from '../dsl/tree/content.js';
import type { Children } from '../dsl/tree/nodes.js';
import { QuoinError } from '../pdf/base/errors.js';
import { isRecord } from '../pdf/options/parse.js';
import { importCode } from './code-module.js';
import type { LoadedSource } from './source.js';

const SHAPE = "Write: export default (data) => new Composer().text('Hello').";

/** A source whose default export is a function, sync or async, from the data to a Composer or to boxes. */
export async function loadCodeSource(path: string): Promise<LoadedSource> {
  const { exports, files, version, explain } = await importCode(path);
  // CommonJS that was compiled from a module keeps its default one level down.
  const make = isRecord(exports.default) ? exports.default.default : exports.default;
  if (typeof make !== 'function')
    throw new QuoinError('bad-code', `The default export of ${path} is not a function.`, SHAPE);
  return {
    files,
    version,
    explain,
    async compose(data) {
      try {
        const made: unknown = await make(data);
        if (isNothing(made))
          throw new QuoinError('bad-code', `The function in ${path} returned nothing.`, SHAPE);
        return made instanceof Composer ? made : new Composer().add(made as Children);
      } catch (error) {
        throw explain(error);
      }
    },
  };
}
