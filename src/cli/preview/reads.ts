import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

type Reader = (path: unknown, ...rest: unknown[]) => unknown;

/**
 * Tells of every file that this process tries to read, before it does. So the preview follows what a source's own
 * code reads, and what a failed render was missing. It changes `node:fs`, which is why it runs in a process that
 * renders once.
 */
export function onEveryRead(listener: (path: string) => void): void {
  let listening = false;
  const tell = (path: unknown): void => {
    const name = path instanceof URL && path.protocol === 'file:' ? fileURLToPath(path) : path;
    if (listening || typeof name !== 'string') return;
    listening = true;
    try {
      listener(resolve(name));
    } finally {
      listening = false;
    }
  };
  const observe = (owner: object, names: readonly string[]): void => {
    for (const name of names) {
      const read: Reader = Reflect.get(owner, name);
      const observed: Reader = (path, ...rest) => {
        tell(path);
        return read(path, ...rest);
      };
      Reflect.set(owner, name, Object.assign(observed, read));
    }
  };
  observe(fs, ['readFile', 'readFileSync', 'createReadStream', 'statSync', 'realpathSync', 'existsSync']);
  observe(fs.promises, ['readFile', 'stat', 'realpath']);
  syncBuiltinESMExports();
}
