import { QuoinError } from '../../pdf/base/errors.js';
import { isRecord, type OptionTable } from '../../pdf/options/parse.js';

/** Names from CSS and other libraries, for which the nearest spelling would be the wrong advice. */
const INSTEAD: Readonly<Record<string, string>> = {
  fontStyle: 'italic: true',
  textDecoration: 'underline: true, or strikethrough: true',
  breakInside: 'keepTogether: true',
  pageBreakInside: 'keepTogether: true',
  borderColor: 'border: { width, color }',
  borderWidth: 'border: { width, color }',
  borderStyle: 'border: { width, style }',
  maxHeight: "height, with overflow: 'clip'",
  transform: 'rotate: degrees',
  display: 'flex(children), or leave the box out to hide it',
  flexDirection: 'flex(children, { flexDirection })',
  justifyContent: 'flex(children, { justifyContent })',
  alignItems: 'flex(children, { alignItems })',
};

export function refuseForeignNames(table: OptionTable, options: unknown, where: () => string): void {
  if (!isRecord(options)) return;
  for (const name in options) {
    if (Object.hasOwn(table, name) || !Object.hasOwn(INSTEAD, name)) continue;
    throw new QuoinError(
      'unknown-option',
      `In ${where()}, "${name}" is not an option.`,
      `Use ${INSTEAD[name]}.`,
    );
  }
}
