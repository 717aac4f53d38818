import { parseArgs } from 'node:util';
import { quote } from '../pdf/base/errors.js';
import { nearest, suggest } from '../pdf/base/suggest.js';
import { type Command, type Flag, type Flags, type FlagValues, UsageError } from './command.js';

export function longName(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

function readValue(flag: Flag, typed: string, value: string | undefined): string | number | boolean {
  if (!flag.value) {
    if (value === undefined) return true;
    throw new UsageError(`${typed} takes no value.`, `Write ${typed} alone.`);
  }
  if (value === undefined)
    throw new UsageError(
      `${typed} needs a value.`,
      `Write ${typed} ${flag.value}, or ${typed}=${flag.value} if it starts with a dash.`,
    );
  if (flag.choices && !flag.choices.includes(value))
    throw new UsageError(`${typed} cannot be ${quote(value)}.`, suggest(value, flag.choices));
  if (flag.least === undefined) return value;
  if (/^\d{1,15}$/.test(value) && Number(value) >= flag.least) return Number(value);
  throw new UsageError(
    `${typed} cannot be ${quote(value)}.`,
    `Give a whole number of ${flag.least} or more.`,
  );
}

/** Checks a command's arguments against its tables. */
export function parseArguments(
  name: string,
  command: Command,
  args: string[],
): { operands: string[]; flags: FlagValues<Flags> } {
  const byName = new Map(Object.entries(command.flags).map(([key, flag]) => [longName(key), { key, flag }]));
  const options = Object.fromEntries(
    [...byName].map(([long, { flag }]) => [
      long,
      { type: flag.value ? 'string' : 'boolean', ...(flag.short && { short: flag.short }) } as const,
    ]),
  );
  // Not strict, so that the messages are ours.
  const { tokens, positionals } = parseArgs({
    args,
    options,
    strict: false,
    allowPositionals: true,
    tokens: true,
  });
  const seeHelp = `See quoin ${name} --help.`;
  const values: Record<string, unknown> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const known = byName.get(token.name);
    if (!known) {
      const [guess] = nearest(token.name, byName.keys());
      throw new UsageError(
        `${name} has no option ${token.rawName}.`,
        guess ? `Did you mean --${guess}?` : seeHelp,
      );
    }
    const { key, flag } = known;
    const swallowed = !token.inlineValue && /^--?[a-z]/i.test(token.value ?? '');
    const value = readValue(flag, token.rawName, swallowed ? undefined : token.value);
    if (flag.value && !flag.multiple && key in values)
      throw new UsageError(`${token.rawName} is given twice.`, 'Give it once.');
    values[key] = flag.multiple ? [...((values[key] as unknown[]) ?? []), value] : value;
  }
  for (const { key, flag } of byName.values()) {
    const inherited = flag.env && process.env[flag.env];
    if (!inherited || key in values) continue;
    const value = readValue(flag, flag.env as string, inherited);
    values[key] = flag.multiple ? [value] : value;
  }

  const { operands } = command;
  const lacking = operands.filter((operand) => !operand.startsWith('['))[positionals.length];
  if (lacking)
    throw new UsageError(
      `${name} needs ${lacking.replace('...', '')}.`,
      `For example: ${command.examples[0]}`,
    );
  if (positionals.length > operands.length && !operands.some((operand) => operand.includes('...')))
    throw new UsageError(`${quote(positionals[operands.length])} is one argument too many.`, seeHelp);
  return { operands: positionals, flags: values as FlagValues<Flags> };
}
