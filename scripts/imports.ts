// The formatter starts every static import in column 0 and every comment line with `/` or `*`,
// which spares a parser. A bundler's list would not do: it leaves out imports of types.
const STATIC = /^(?:import|export)\s(?:[\w$\s,*]*(?:\{[^{}]*\})?\s*from\s+)?['"]([^'"]+)['"]/gm;
const DYNAMIC = /(?<![\w$.])import\(\s*(?:\/\*.*?\*\/\s*)?['"]([^'"]+)['"]/g;
const COMMENT_LINE = /^[ \t]*(?:\/\/|\/\*|\*).*$/gm;

/** What a source or declaration file imports, types included. */
export function importsOf(source: string): { specifier: string; line: number }[] {
  const code = source.replace(COMMENT_LINE, '');
  return [...code.matchAll(STATIC), ...code.matchAll(DYNAMIC)].map((match) => ({
    specifier: match[1],
    line: code.slice(0, match.index).split('\n').length,
  }));
}
