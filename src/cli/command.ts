import { QuoinError } from '../pdf/base/errors.js';

/** One `--option`. Its key in the table is its name in camel case. */
export interface Flag {
  readonly help: string;
  /** What its value is called in the help. Without one it is a switch. */
  readonly value?: string;
  readonly short?: string;
  readonly choices?: readonly string[];
  /** Makes the value a whole number of at least this. */
  readonly least?: number;
  readonly multiple?: boolean;
  /** The environment variable that stands in for it, as for a password. */
  readonly env?: string;
}

export type Flags = Readonly<Record<string, Flag>>;

type FlagValue<F extends Flag> = F extends { least: number }
  ? number
  : F extends { choices: readonly (infer Choice)[] }
    ? Choice
    : F extends { value: string }
      ? string
      : boolean;

export type FlagValues<Table extends Flags> = {
  readonly [Name in keyof Table]?: Table[Name] extends { multiple: true }
    ? FlagValue<Table[Name]>[]
    : FlagValue<Table[Name]>;
};

export interface Command<Table extends Flags = Flags> {
  /** As in the help: `FILE` is required, `[FILE]` optional, and `FILE...` one or more. */
  readonly operands: readonly string[];
  readonly description: string;
  readonly flags: Table;
  readonly examples: readonly string[];
  /** Resolves to the exit code, or to nothing for 0. A `UsageError` gives 2, and any other error 1. */
  // biome-ignore lint/suspicious/noConfusingVoidType: most commands have no code of their own to return
  run(operands: string[], flags: FlagValues<Table>): Promise<number | void>;
}

/** Types a command's `run` from its flags. */
export function defineCommand<const Table extends Flags>(command: Command<Table>): Command {
  return command as unknown as Command;
}

/** The command was called wrongly, and no job was tried. */
export class UsageError extends QuoinError {
  constructor(message: string, hint: string) {
    super('usage', message, hint);
  }
}
