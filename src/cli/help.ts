import { longName } from './arguments.js';
import type { Command, Flag } from './command.js';
import { COMMANDS } from './commands.js';

const WIDTH = 100;

function wrap(text: string, indent: number): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - indent - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return lines.join(`\n${' '.repeat(indent)}`);
}

function twoColumns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length)) + 2;
  return rows.map(([left, right]) => `  ${left.padEnd(width)}${wrap(right, width + 2)}`).join('\n');
}

export function generalHelp(): string {
  return `Quoin composes PDF documents, and opens, edits and fills existing ones.

Usage: quoin COMMAND [options]

Commands:
${twoColumns(Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary]))}

To start: quoin init invoice && quoin render invoice.yaml

quoin COMMAND --help lists a command's options, and quoin --version gives the release.
A file named - is standard input or output. The exit code is 0 for success, 1 for a failed job
and 2 for wrong usage.
`;
}

function flagRow([key, { short, value, help, choices, multiple, env }]: [string, Flag]): [string, string] {
  const notes = [
    choices && `: ${choices.join(', ')}`,
    multiple && ' (may be repeated)',
    env && ` (or $${env})`,
  ];
  return [
    `${short ? `-${short},` : '   '} --${longName(key)}${value ? ` ${value}` : ''}`,
    help + notes.filter(Boolean).join(''),
  ];
}

export function commandHelp(name: string, { operands, description, flags, examples }: Command): string {
  return `Usage: ${['quoin', name, ...operands, '[options]'].join(' ')}

${wrap(description, 0)}

Options:
${twoColumns(Object.entries({ ...flags, help: { short: 'h', help: 'Show this help' } }).map(flagRow))}

Examples:
${examples.map((example) => `  ${example}`).join('\n')}
`;
}
