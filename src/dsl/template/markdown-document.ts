import { text } from '../builders/text.js';
import { Composer } from '../composer.js';
import { decodeText } from '../data/decode.js';
import { frontMatter } from '../markdown/markdown.js';
import type { PageStyle } from '../page/page-style.js';
import { Files, folderOf } from './files.js';
import { Formats } from './formats.js';
import { markdownFile } from './markdown-form.js';
import { rootScope } from './scope.js';
import type { Template, TemplateOptions } from './template.js';

const PAGE: PageStyle = {
  margin: ['22mm', '26mm', '16mm'],
  footer: ({ first, last, label }) => !(first && last) && text(label, { textAlign: 'center', fontSize: 9 }),
};

/** A Markdown file as a whole document, under a template's rules for files. Given data, its `{{ }}` are bindings. */
export async function loadMarkdown(
  source: string | Uint8Array,
  { name = 'markdown', roots = [], ...decoding }: TemplateOptions,
): Promise<Template> {
  const isPath = typeof source === 'string';
  const file = isPath ? source : name;
  const files = new Files({ roots: isPath ? [folderOf(file), ...roots] : roots });
  const bytes = isPath ? await files.main(file) : source;
  const markdown = decodeText(bytes, file, decoding);
  const matter = await frontMatter(markdown);
  const setting = (key: string): string | undefined =>
    typeof matter[key] === 'string' ? matter[key] : undefined;
  const formats = new Formats({
    locale: setting('locale') ?? setting('lang'),
    currency: setting('currency'),
    timeZone: setting('timeZone'),
  });
  const plain = markdownFile(markdown, file, files, false);
  let bound: typeof plain | undefined;
  return {
    version: await files.version(bytes),
    get files() {
      return files.paths;
    },
    async compose(data, options) {
      if (data !== undefined) bound ??= markdownFile(markdown, file, files, true);
      const box = (data !== undefined && bound ? bound : plain)({ ...rootScope(data), formats });
      return new Composer({ page: PAGE, ...options }).add(box);
    },
  };
}
