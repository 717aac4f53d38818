import { quote, type WarningHandler } from '../../pdf/base/errors.js';
import { readSource } from '../../pdf/base/source.js';
import { parseOptions } from '../../pdf/options/parse.js';
import { arrayOf, callback, integer, name, string } from '../../pdf/options/values.js';
import { Composer } from '../composer.js';
import type { ComposerOptions } from '../composer-options.js';
import type { DataOptions } from '../data/options.js';
import { at, PlacedError } from '../data/place.js';
import { readData } from '../data/read.js';
import { type MapTree, plainValue, type Tree } from '../data/yaml.js';
import type { PageStyle } from '../page/page-style.js';
import type { StyleDefinition } from '../style/types.js';
import type { Children } from '../tree/nodes.js';
import { Compiler, without } from './compiler.js';
import { DEFAULT_DATA, DOCUMENT, FORMAT_VERSION, SETTINGS } from './document.js';
import { Files, folderOf, type TemplateLoader } from './files.js';
import { type FormatSettings, Formats } from './formats.js';
import { DATA } from './forms.js';
import { loadIncludes, parseTemplateFile } from './includes.js';
import { rootScope } from './scope.js';

/** How a template is loaded, and what it may read. */
export interface TemplateOptions {
  /** Folders that it may read besides its own. A template given as text or bytes has no folder of its own. */
  readonly roots?: readonly string[];
  /** Supplies files where there is no file system, and URLs anywhere. */
  readonly loader?: TemplateLoader;
  /** What to call text or bytes in messages. Relative paths start from its folder, or else from the first root. */
  readonly name?: string;
  /** Of the template and its includes, if it is neither Unicode nor Windows-1252. */
  readonly encoding?: string;
  /** How many rounds the loops of one document may run. The default is 100,000. */
  readonly maxLoops?: number;
  /** Hears of a doubt about the encoding, and of what is passed over in the template's own `data` file. */
  readonly onWarning?: WarningHandler;
}

/** A template that has been read, checked and compiled. */
export interface Template {
  /** Binds data, or else the template's own `data` file. `options` are laid over the template's. */
  compose(data?: unknown, options?: ComposerOptions): Promise<Composer>;
  /** The real paths of the files that it has read so far. Those that the data names join as they are used. */
  readonly files: readonly string[];
  /** A digest of the template and of all the includes, fonts and images that it names outright. */
  readonly version: string;
}

const TEMPLATE_OPTIONS = {
  roots: arrayOf(string),
  loader: callback<TemplateLoader>(),
  name,
  encoding: name,
  maxLoops: integer(1, Number.MAX_SAFE_INTEGER),
  onWarning: callback<WarningHandler>(),
} satisfies Record<keyof TemplateOptions, unknown>;

interface BoundDocument extends ComposerOptions {
  readonly styles?: Record<string, StyleDefinition>;
  readonly pageStyles?: Record<string, PageStyle>;
  readonly attachments?: readonly Blob[];
  readonly content?: Children;
}

/** Loads a YAML or JSON template from a path, a URL or bytes. Load it once, and compose with it many times. */
export async function loadTemplate(
  source: string | URL | Uint8Array,
  options?: TemplateOptions,
): Promise<Template> {
  const settings = parseOptions(TEMPLATE_OPTIONS, options, () => 'loadTemplate');
  const { roots = [], loader } = settings;
  if (typeof source !== 'string' && !(source instanceof URL)) {
    const file = settings.name ?? `${roots[0] ? `${roots[0]}/` : ''}template`;
    return compile(
      await readSource(source),
      file,
      new Files({ roots, loader, virtualRoot: folderOf(file) }),
      settings,
    );
  }
  const file = /^file:\/\/\//i.test(`${source}`)
    ? decodeURIComponent(new URL(source).pathname).replace(/^\/(?=[a-z]:)/i, '')
    : `${source}`;
  const files = new Files({ roots: [folderOf(file), ...roots], loader });
  return compile(await files.main(file), file, files, settings);
}

/** As `loadTemplate`, from the template's text. */
export function parseTemplate(text: string, options?: TemplateOptions): Promise<Template> {
  return loadTemplate(new TextEncoder().encode(text), options);
}

function checkVersion(tree: Tree): asserts tree is MapTree {
  const version = tree.kind === 'map' ? tree.entries.get('quoin')?.value : undefined;
  if (!version) {
    const hint = `Start it with \`quoin: ${FORMAT_VERSION}\`, and put its elements under \`content:\`. If this file is data, pass it with --data.`;
    throw new PlacedError(
      tree.place,
      'template-version',
      'The template does not say which version of the format it is in.',
      hint,
    );
  }
  if (version.kind !== 'scalar' || Number(version.text) !== FORMAT_VERSION) {
    const message = `The template is in format ${quote(plainValue(version))}, and this release reads format ${FORMAT_VERSION}.`;
    throw new PlacedError(
      version.place,
      'template-version',
      message,
      'Upgrade Quoin, or correct the number.',
    );
  }
}

async function compile(
  bytes: Uint8Array,
  file: string,
  files: Files,
  options: TemplateOptions,
): Promise<Template> {
  const tree = parseTemplateFile(bytes, file, options);
  checkVersion(tree);
  const compiler = new Compiler(files, await loadIncludes(tree, files, options), DATA);
  const body = without(tree, ['quoin', '$schema', 'data', 'let', 'locale', 'currency', 'timeZone']);
  const document = DOCUMENT.compile(body, compiler);
  if (!tree.entries.has('content'))
    throw new PlacedError(
      tree.place,
      'bad-template',
      'The template has no `content`.',
      'List its elements under `content:`.',
    );
  const settings = SETTINGS.compile(
    without(
      tree,
      [...tree.entries.keys()].filter((key) => !SETTINGS.forms.has(key)),
    ),
    compiler,
  );
  const [names, sample] = [tree.entries.get('let')?.value, tree.entries.get('data')?.value];
  const define = names && compiler.names(names);
  const ownData = sample && compiler.value(DEFAULT_DATA, sample);

  const readOwnData = async (): Promise<unknown> => {
    const given = ownData?.(rootScope({})) as string | (DataOptions & { file?: string }) | undefined;
    if (!sample || !given) return {};
    const { file: path = '', ...reading } = typeof given === 'string' ? { file: given } : given;
    const named = { ...reading, name: files.address(path, sample.place), onWarning: options.onWarning };
    return readData(await files.read(path, sample.place), named);
  };

  return {
    version: await files.version(bytes),
    get files() {
      return files.paths;
    },
    async compose(data, overrides) {
      const plain = rootScope(data === undefined ? await readOwnData() : data, options.maxLoops);
      const { lang, ...formats } = settings(plain) as FormatSettings & { lang?: string };
      const formatted = { ...plain, formats: new Formats({ locale: lang, ...formats }) };
      const {
        styles = {},
        pageStyles = {},
        attachments = [],
        content,
        ...own
      } = document(define ? define(formatted) : formatted) as BoundDocument;
      return at(tree.place, () => {
        const composer = new Composer({ lang: formats.locale, ...own }).configure(overrides).styles(styles);
        for (const [pageStyle, properties] of Object.entries(pageStyles))
          composer.pageStyle(pageStyle, properties);
        for (const attachment of attachments) composer.attach(attachment);
        return composer.add(content);
      });
    },
  };
}
