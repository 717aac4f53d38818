/** What a call to one of Acrobat's functions is given. */
export type Argument = string | number | boolean | readonly string[];

interface Call {
  readonly name: string;
  readonly args: readonly Argument[];
}

const TOKEN =
  /\s+|\/\/[^\r\n]*|\/\*[\s\S]*?\*\/|("(?:[^"\\\r\n]|\\[\s\S])*"|'(?:[^'\\\r\n]|\\[\s\S])*'|-?\d+(?:\.\d*)?|\w+|[()[\],;])/y;
const ESCAPE = /\\(?:u([0-9a-fA-F]{4})|x([0-9a-fA-F]{2})|([\s\S]))/g;
const CONTROLS: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/** A JavaScript literal in ASCII, which no text can break out of. */
export function literal(value: Argument): string {
  if (typeof value === 'object') return `new Array(${value.map(literal).join(', ')})`;
  return JSON.stringify(value).replace(
    /[^\x20-\x7e]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function writeCall(name: string, ...args: Argument[]): string {
  return `${name}(${args.map(literal).join(', ')});`;
}

/** Reads a script that is one call with literal arguments, and nothing else but comments. */
export function readCall(script: string): Call | undefined {
  const tokens = tokenize(script);
  while (tokens?.at(-1) === ';') tokens.pop();
  if (tokens?.[1] !== '(' || tokens.at(-1) !== ')') return undefined;
  const args: Argument[] = [];
  const end = tokens.length - 1;
  for (let at = 2; at < end; at++) {
    const isConstructor = tokens[at] === 'new' && tokens[at + 1] === 'Array' && tokens[at + 2] === '(';
    let argument: Argument | undefined;
    if (isConstructor || tokens[at] === '[') {
      const close = tokens.indexOf(isConstructor ? ')' : ']', at);
      if (close < 0 || close === end) return undefined;
      argument = readStrings(tokens.slice(at + (isConstructor ? 3 : 1), close));
      at = close;
    } else argument = readLiteral(tokens[at]);
    if (argument === undefined || (++at < end && tokens[at] !== ',')) return undefined;
    args.push(argument);
  }
  return { name: tokens[0], args };
}

function tokenize(script: string): string[] | undefined {
  const tokens: string[] = [];
  TOKEN.lastIndex = 0;
  while (TOKEN.lastIndex < script.length) {
    const match = TOKEN.exec(script);
    if (!match) return undefined;
    if (match[1]) tokens.push(match[1]);
  }
  return tokens;
}

function readStrings(tokens: readonly string[]): string[] | undefined {
  if (tokens.some((token, at) => (token === ',') !== (at % 2 === 1))) return undefined;
  const items = tokens.filter((token) => token !== ',').map(readLiteral);
  return items.every((item) => typeof item === 'string') ? items : undefined;
}

function readLiteral(token: string): Argument | undefined {
  if (token === 'true' || token === 'false') return token === 'true';
  if (!/^["']/.test(token)) return /^-?[\d.]+$/.test(token) ? Number(token) : undefined;
  return token.slice(1, -1).replace(ESCAPE, (_, unit?: string, byte?: string, char = '') => {
    const hex = unit ?? byte;
    return hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (CONTROLS[char] ?? char);
  });
}
