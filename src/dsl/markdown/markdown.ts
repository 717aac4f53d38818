import { Stack } from '../../layout/flow/stack.js';
import type { LayoutBox } from '../../layout/protocol.js';
import type { Sequence } from '../../layout/sequence.js';
import { QuoinError, quote } from '../../pdf/base/errors.js';
import { Lazy } from '../../pdf/base/pending.js';
import { arrayOf, callback, either, name as nonEmpty, string, valueType } from '../../pdf/options/values.js';
import { hasShell } from '../style/box-model.js';
import { BuilderOptions } from '../style/properties.js';
import type { Style } from '../style/types.js';
import { buildBox } from '../tree/build.js';
import { streamChildren } from '../tree/content.js';
import { Box } from '../tree/nodes.js';

/** The options of `markdown`, beside any style property. */
export interface MarkdownOptions extends Style {
  /** The folder that images' relative paths start from: a path or a file URL. The default is the working one. */
  readonly baseDir?: string | URL;
  /** Reads every image file, in place of the file system. It gets the path joined to `baseDir`, and may throw to refuse. */
  readonly readFile?: (path: string | URL) => Uint8Array | Promise<Uint8Array>;
  /** Words and phrases that `index()` lists wherever they stand, spelt just so, outside code. */
  readonly indexTerms?: readonly string[];
}

export const MARKDOWN_OPTIONS = new BuilderOptions({
  baseDir: either(
    string,
    valueType('a file URL', undefined, (value) => (value instanceof URL ? value : undefined)),
  ),
  readFile: callback<NonNullable<MarkdownOptions['readFile']>>(),
  indexTerms: arrayOf(nonEmpty),
});

/** CommonMark, with GitHub's tables, task lists, strike-through and footnotes, and YAML front matter. */
export function markdown(source: string, options?: MarkdownOptions): Box {
  return filledMarkdown(source, [], options);
}

/** Markdown whose placeholders give way to `values` once it is parsed. */
export function filledMarkdown(source: string, values: readonly string[], options?: MarkdownOptions): Box {
  checkSource(source);
  const name = (): string => 'Markdown';
  const { options: own, style } = MARKDOWN_OPTIONS.parse(options, name);
  return new Box({
    type: 'markdown',
    baseStyle: 'markdown',
    name,
    style,
    metadata: async () => (await import('./front-matter.js')).metadataOf(source, values),
    content(scope, declared) {
      const children = new Lazy(async () => {
        const boxes = await (await import('./convert.js')).convert(source, own, scope.document, values);
        return streamChildren(boxes, scope, name(), (box) => buildBox(box, scope));
      });
      return new Stack(onceLoaded(children), { open: !hasShell(declared) });
    },
  });
}

/** The YAML front matter of a Markdown source, or an empty object. */
export async function frontMatter(source: string): Promise<Record<string, unknown>> {
  checkSource(source);
  return (await (await import('./front-matter.js')).splitFrontMatter(source)).data;
}

/** Unlike an async iterable, this is never read ahead, so boxes are built strictly in reading order. */
function onceLoaded(children: Lazy<Sequence<LayoutBox>>): Sequence<LayoutBox> {
  return {
    at: (index) => children.get().at(index),
    consumed: (index) => children.get().consumed?.(index),
    get start() {
      return children.get().start;
    },
  };
}

function checkSource(source: unknown): void {
  if (typeof source === 'string') return;
  throw new QuoinError(
    'bad-value',
    `Markdown cannot come from ${quote(source)}.`,
    "Pass its text: await readFile(path, 'utf8').",
  );
}
