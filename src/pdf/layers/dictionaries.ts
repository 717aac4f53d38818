import { type PdfDict, type PdfObject, PdfRef, pdfDict, pdfName } from '../objects/objects.js';
import { PdfString } from '../objects/string.js';
import type { LayerOptions, Membership } from './options.js';

/** An optional content group (ISO 32000-2, 8.11.2.1). */
export function groupDict(name: string, { print }: LayerOptions): PdfDict {
  const usage = pdfDict({ Print: pdfDict({ PrintState: pdfName(print ? 'ON' : 'OFF') }) });
  return pdfDict({
    Type: pdfName('OCG'),
    Name: PdfString.fromText(name),
    Usage: print === undefined ? undefined : usage,
  });
}

/** A membership dictionary (8.11.2.2). `groupOf` gives a name's group, or the condition that it stands for. */
export function membershipDict(
  membership: Membership,
  groupOf: (name: string) => PdfRef | PdfObject[],
): PdfDict {
  const { policy, members } = membership;
  const groups = members.map((member) => (typeof member === 'string' ? groupOf(member) : undefined));
  const dict = pdfDict({ Type: pdfName('OCMD') });
  // More readers know the plain form.
  if (groups.every((group) => group instanceof PdfRef))
    return dict.set('OCGs', groups).set('P', pdfName(`A${policy.slice(1)}`));
  const expression = expressionOf(membership, groupOf);
  // Some readers look no further in a dictionary that lists no groups.
  return dict.set('OCGs', [...new Set(groupsIn(expression))]).set('VE', expression);
}

/** A visibility expression. */
export function expressionOf(
  { policy, members }: Membership,
  groupOf: (name: string) => PdfRef | PdfObject[],
): PdfObject[] {
  const operands = members.map((member) =>
    typeof member === 'string' ? groupOf(member) : expressionOf(member, groupOf),
  );
  const joined = [pdfName(policy === 'allOn' || policy === 'anyOff' ? 'And' : 'Or'), ...operands];
  return policy.endsWith('On') ? joined : [pdfName('Not'), joined];
}

function groupsIn(expression: PdfObject): PdfRef[] {
  if (Array.isArray(expression)) return expression.flatMap(groupsIn);
  return expression instanceof PdfRef ? [expression] : [];
}

/** Makes viewers heed the groups' `Usage` when they print (8.11.4.4). */
export function printUsage(groups: PdfObject[]): PdfDict {
  return pdfDict({ Event: pdfName('Print'), Category: [pdfName('Print')], OCGs: groups });
}
