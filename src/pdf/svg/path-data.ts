const NUMBER = /\s*(?:,\s*)?[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
const FLAG = /\s*(?:,\s*)?[01]/y;
const COMMAND = /\s*([mlhvcsqtaz])/iy;
const OPERANDS: Readonly<Record<string, number>> = {
  m: 2,
  l: 2,
  h: 1,
  v: 1,
  c: 6,
  s: 4,
  q: 4,
  t: 2,
  a: 7,
  z: 0,
};

/** Path data up to the last whole segment before its first error, which is what must be drawn (SVG 2, 9.5.4). */
export function beforeError(data: string): string {
  let at = 0;
  const take = (token: RegExp): RegExpExecArray | null => {
    token.lastIndex = at;
    const found = token.exec(data);
    if (found) at = token.lastIndex;
    return found;
  };
  let whole = 0;
  let command = '';
  for (;;) {
    const named = take(COMMAND)?.[1].toLowerCase();
    if (!named && (command === '' || command === 'z')) break;
    if (named && (command === '' ? named !== 'm' : data[at] === ',')) break;
    command = named ?? command;
    let count = 0;
    while (count < OPERANDS[command] && take(command === 'a' && (count === 3 || count === 4) ? FLAG : NUMBER))
      count++;
    if (count < OPERANDS[command]) break;
    whole = at;
  }
  return data.slice(0, whole);
}
