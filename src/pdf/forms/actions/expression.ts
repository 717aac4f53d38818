import { QuoinError, quote } from '../../base/errors.js';
import { checked } from '../../objects/misuse.js';
import { storedNumber } from './numbers.js';
import { literal } from './script.js';

/** An operator or a parenthesis, a number, or a field. */
type Token = string | number | { readonly field: string };

const TOKEN = /([-+*/()])|((?:\\[\s\S]|[^-+*/()\s\\])+)|\S/g;
const NUMBER = /^(\d+([.,]\d*)?|[.,]\d+)$/;
const DEEPEST = 200;

/** A field's name as an expression spells it. */
export function escapeFieldName(name: string): string {
  return checked(name, 'a string', 'escapeFieldName()').replace(/^\d|[^\p{L}\p{N}_]/gu, '\\$&');
}

/** An expression with each field's name changed, and the rest as it is. */
export function renameFields(source: string, rename: (name: string) => string): string {
  return source.replace(TOKEN, (token, _, word: string | undefined) =>
    word === undefined || NUMBER.test(word) ? token : escapeFieldName(rename(unescaped(word))),
  );
}

function unescaped(word: string): string {
  return word.replace(/\\([\s\S])/g, '$1');
}

/** A calculation in Acrobat's simplified field notation: `+ - * /`, parentheses, numbers and field names. */
export class Expression {
  readonly #source: string;
  readonly #place: string;
  readonly #tokens: readonly Token[];

  /** `place` completes "The calculation of …". */
  constructor(source: string, place = 'a field') {
    this.#source = source;
    this.#place = place;
    this.#tokens = Array.from(source.matchAll(TOKEN), ([char, , word]): Token => {
      if (word === undefined) return char;
      return NUMBER.test(word) ? Number(word.replace(',', '.')) : { field: unescaped(word) };
    });
    // A dry run finds what is wrong with the syntax.
    this.evaluate(() => 0);
  }

  get fields(): string[] {
    return this.#tokens.flatMap((token) => (typeof token === 'object' ? [token.field] : []));
  }

  /** The notation. Its spaces and escapes see to it that it cannot end the comment that it is stored in. */
  get notation(): string {
    return this.#spell(escapeFieldName);
  }

  get javaScript(): string {
    return this.#spell((name) => `AFMakeNumber(getField(${literal(name)}).value)`);
  }

  evaluate(numberOf: (field: string) => number): number {
    const tokens = this.#tokens;
    let at = 0;
    const sum = (depth: number): number => {
      let total = product(depth);
      while (tokens[at] === '+' || tokens[at] === '-')
        total += (tokens[at++] === '+' ? 1 : -1) * product(depth);
      return total;
    };
    const product = (depth: number): number => {
      let total = factor(depth);
      while (tokens[at] === '*' || tokens[at] === '/')
        total = tokens[at++] === '*' ? total * factor(depth) : total / factor(depth);
      return total;
    };
    const factor = (depth: number): number => {
      if (depth > DEEPEST) throw this.#fault(`is nested more than ${DEEPEST} deep`);
      const token = tokens[at++];
      if (typeof token === 'number') return token;
      if (typeof token === 'object') return numberOf(token.field);
      if (token === '+' || token === '-') return (token === '+' ? 1 : -1) * factor(depth + 1);
      if (token !== '(') throw this.#unexpected(token, 'a number or a field');
      const inner = sum(depth + 1);
      if (tokens[at] !== ')') throw this.#unexpected(tokens[at], '")"');
      at++;
      return inner;
    };
    const result = sum(0);
    if (at < tokens.length) throw this.#unexpected(tokens[at], 'an operator');
    return result;
  }

  #spell(field: (name: string) => string): string {
    const spell = (token: Token): string =>
      typeof token === 'object'
        ? field(token.field)
        : typeof token === 'number'
          ? storedNumber(token)
          : token;
    return this.#tokens.map(spell).join(' ');
  }

  #unexpected(token: Token | undefined, wanted: string): QuoinError {
    const found =
      token === undefined ? 'ends' : `has ${quote(typeof token === 'object' ? token.field : token)}`;
    return this.#fault(`${found} where ${wanted} should be`);
  }

  #fault(cause: string): QuoinError {
    return new QuoinError(
      'bad-calculation',
      `The calculation of ${this.#place}, ${quote(this.#source)}, ${cause}.`,
      'Use + - * /, parentheses, numbers and field names. In a name, put a backslash before a space or an operator.',
    );
  }
}
