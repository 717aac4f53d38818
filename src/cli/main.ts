import { readFileSync } from 'node:fs';
import { QuoinError, quote } from '../pdf/base/errors.js';
import { suggest } from '../pdf/base/suggest.js';
import { parseArguments } from './arguments.js';
import { UsageError } from './command.js';
import { COMMANDS } from './commands.js';
import { commandHelp, generalHelp } from './help.js';
import { Interrupted } from './interrupt.js';
import { reportError } from './messages.js';
import { packageFile } from './package.js';

const isHelp = (argument: string): boolean => argument === '--help' || argument === '-h';

async function dispatch([name, ...args]: string[]): Promise<number> {
  if (name === undefined) {
    process.stderr.write(generalHelp());
    return 2;
  }
  if (name === 'help' && args.length > 0) return dispatch([args[0], '--help']);
  if (name === 'help' || isHelp(name)) return print(generalHelp());
  if (['--version', '-v', '-V'].includes(name))
    return print(`${JSON.parse(readFileSync(packageFile('package.json'), 'utf8')).version}\n`);
  if (!Object.hasOwn(COMMANDS, name)) {
    const hint = /\.\w+$/.test(name)
      ? `Did you mean quoin render ${name}?`
      : suggest(name, Object.keys(COMMANDS));
    throw new UsageError(`${quote(name)} is not a command.`, hint);
  }
  const { command } = await COMMANDS[name].load();
  if (args.slice(0, args.includes('--') ? args.indexOf('--') : undefined).some(isHelp))
    return print(commandHelp(name, command));
  const { operands, flags } = parseArguments(name, command, args);
  return (await command.run(operands, flags)) ?? 0;
}

function print(text: string): number {
  process.stdout.write(text);
  return 0;
}

/** Node leaves without a word, and with code 13, if all that is left is a promise that nothing will settle. */
function reportStall(): void {
  reportError(
    new QuoinError(
      'source-failed',
      'The code waits for a promise that can never settle.',
      'Check that each promise and async iterable in the source comes to an end.',
    ),
  );
  process.exitCode = 1;
}

/** Runs the command line, and gives its exit code. */
export async function main(args: string[]): Promise<number> {
  // A reader such as `head` may leave early. Whoever is writing hears of it from the write itself.
  if (process.stdout.listenerCount('error') === 0) process.stdout.on('error', () => {});
  process.once('beforeExit', reportStall);
  try {
    return await dispatch(args);
  } catch (error) {
    if (error instanceof Interrupted) return error.exitCode;
    reportError(error);
    return error instanceof UsageError ? 2 : 1;
  } finally {
    process.off('beforeExit', reportStall);
  }
}
