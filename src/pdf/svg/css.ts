import { childrenOf, type SvgElement } from './xml.js';

interface Declaration {
  readonly name: string;
  readonly value: string;
  readonly important: boolean;
}

/** A compound selector, and whether it must be the parent of the one to its right. */
interface Step {
  readonly tests: readonly ((element: SvgElement) => boolean)[];
  readonly direct: boolean;
}

export interface Rule {
  /** From right to left. */
  readonly steps: readonly Step[];
  readonly specificity: number;
  readonly declarations: readonly Declaration[];
}

const SIMPLE_SELECTOR = /([.#:]?)([\w\u0080-\uffff-]+)|\*|\[([\w:-]+)(?:=["']?([^"'\]]*)["']?)?\]/gy;
/** What never holds on paper. */
const INTERACTIVE = /:(hover|focus|active|visited|target)/;
const FONT_SHORTHAND = /^((?:[\w-]+\s+){0,4}?)([\d.]+(?:[a-z]+|%))(?:\s*\/\s*\S+)?\s+(.+)$/is;

/** The rules of a style sheet, weakest first. */
export function parseStyleSheet(source: string, unsupported: (feature: string) => void): Rule[] {
  const rules: Rule[] = [];
  for (const [prelude, body] of statements(withoutComments(source))) {
    if (prelude.startsWith('@')) {
      unsupported(`the CSS rule ${/^@[\w-]*/.exec(prelude)?.[0]}`);
      continue;
    }
    const declarations = parseDeclarations(body);
    for (const selector of prelude.split(',').map((each) => each.trim())) {
      if (selector === '' || INTERACTIVE.test(selector)) continue;
      const parsed = parseSelector(selector);
      if (parsed) rules.push({ ...parsed, declarations });
      else unsupported(`the CSS selector "${selector}"`);
    }
  }
  return rules.sort((a, b) => a.specificity - b.specificity);
}

export function parseDeclarations(source: string): Declaration[] {
  return withoutComments(source)
    .split(';')
    .flatMap((declaration) => {
      const colon = declaration.indexOf(':');
      if (colon < 0) return [];
      const [value, priority] = declaration.slice(colon + 1).split('!');
      const longhands = expand(declaration.slice(0, colon).trim(), value.trim());
      return Object.entries(longhands).map(([name, value]) => ({
        name,
        value,
        important: priority !== undefined,
      }));
    });
}

export function matches({ steps }: Rule, element: SvgElement): boolean {
  if (!steps[0].tests.every((test) => test(element))) return false;
  // A set of candidates, where backtracking would be exponential.
  let reached = [element];
  for (const { tests, direct } of steps.slice(1)) {
    const above = new Set<SvgElement>();
    for (const from of reached) {
      for (let at = from.parent; at && !above.has(at); at = direct ? undefined : at.parent) above.add(at);
    }
    reached = [...above].filter((candidate) => tests.every((test) => test(candidate)));
  }
  return reached.length > 0;
}

function withoutComments(source: string): string {
  return source.replace(/\/\*.*?(\*\/|$)/gs, '');
}

/** Each top-level statement's prelude and block. */
function* statements(source: string): Generator<[prelude: string, body: string]> {
  let [start, open, depth] = [0, 0, 0];
  for (const { 0: sign, index } of source.matchAll(/"[^"\n]*"|'[^'\n]*'|\([^()]*\)|[{};]/g)) {
    if (sign === '{' && depth++ === 0) open = index;
    else if (sign === '}' && depth > 0 && --depth === 0) {
      yield [source.slice(start, open).trim(), source.slice(open + 1, index)];
      start = index + 1;
    } else if (sign === ';' && depth === 0) {
      yield [source.slice(start, index).trim(), ''];
      start = index + 1;
    }
  }
}

function parseSelector(selector: string): Omit<Rule, 'declarations'> | undefined {
  const steps: Step[] = [];
  const parts = selector.replaceAll('>', ' > ').trim().split(/\s+/);
  let specificity = 0;
  for (const [index, compound] of parts.entries()) {
    if (compound === '>') continue;
    const simple = [...compound.matchAll(SIMPLE_SELECTOR)];
    const tests = simple.map(testFor).filter((test) => test !== undefined);
    if (tests.length < simple.length || simple.map(([text]) => text).join('') !== compound) return undefined;
    for (const [text, sign] of simple)
      specificity += sign === '#' ? 1e6 : sign === '' ? 1 : text === '*' ? 0 : 1e3;
    steps.unshift({ tests, direct: parts[index + 1] === '>' });
  }
  return steps.length > 0 ? { steps, specificity } : undefined;
}

function testFor([text, sign, word, attribute, value]: RegExpMatchArray): Step['tests'][number] | undefined {
  if (text === '*') return () => true;
  if (attribute)
    return ({ attributes }) =>
      value === undefined ? attribute in attributes : attributes[attribute] === value;
  if (sign === '') return ({ name }) => name === word;
  if (sign === '#') return ({ attributes }) => attributes.id === word;
  if (sign === '.')
    return ({ attributes: { class: names } }) => !!names?.includes(word) && names.split(/\s+/).includes(word);
  if (word === 'root') return ({ parent }) => !parent;
  if (word === 'first-child')
    return (element) => !element.parent || childrenOf(element.parent)[0] === element;
  return undefined;
}

function expand(name: string, value: string): Record<string, string> {
  if (name === 'marker') return { 'marker-start': value, 'marker-mid': value, 'marker-end': value };
  const font = name === 'font' && FONT_SHORTHAND.exec(value);
  if (!font) return { [name]: value };
  return {
    'font-style': /italic|oblique/.test(font[1]) ? 'italic' : 'normal',
    'font-weight': /bold|\d+/.exec(font[1])?.[0] ?? 'normal',
    'font-size': font[2],
    'font-family': font[3],
  };
}
