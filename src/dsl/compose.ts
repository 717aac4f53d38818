import { Paginator } from '../layout/pages/paginator.js';
import { type RenderOptions, render } from '../layout/pages/render.js';

import { DEFAULT_TEXT_STYLE } from '../layout/text/style.js';
import type { AttachmentSpec } from '../pdf/attachments/options.js';
import { messageOf, QuoinError, type Warning } from '../pdf/base/errors.js';
import { FontLibrary } from '../pdf/fonts/library.js';
import { DocumentWriter } from '../pdf/writer/document-writer.js';
import type { XmpSchema } from '../pdf/writer/metadata.js';
import type { Sink } from '../pdf/writer/sink.js';
import { bookOf } from './book/book.js';
import type { ComposerSpec } from './composer-options.js';
import { pageMasters } from './page/masters.js';
import type { PageSpec } from './page/page-style.js';
import { NO_DECLARATIONS } from './style/properties.js';
import { type Definition, StyleSheet } from './style/sheet.js';
import { buildStack } from './tree/content.js';
import { Box } from './tree/nodes.js';
import { DocumentState, rootScope } from './tree/scope.js';

/** All that a composer has been told, as it stood when the writing began. */
export interface Manuscript {
  readonly options: ComposerSpec;
  readonly styles: ReadonlyMap<string, Definition>;
  readonly pageStyles: ReadonlyMap<string, PageSpec>;
  readonly children: readonly unknown[];
  readonly attachments?: readonly AttachmentSpec[];
  readonly schemas?: readonly XmpSchema[];
  readonly amendments?: readonly Amendment[];
}

/** A change that must see the final options, or read a file, and so waits until the writing begins. */
export type Amendment = (manuscript: Manuscript) => Promise<Manuscript>;

/** What `write` resolves to: the number of pages, and the warnings. */
export interface WriteResult {
  readonly pages: number;
  readonly warnings: readonly Warning[];
}

/** A stream can warn on every page. The handler hears them all; the result keeps the first. */
const MOST_KEPT_WARNINGS = 1000;

/** Writes a manuscript to a sink. However it ends, every source is closed; unless it ends well, the sink is aborted. */
export async function compose(
  given: Manuscript,
  sink: Sink,
  onPaint?: RenderOptions['onPaint'],
): Promise<WriteResult> {
  const manuscript = await amended(given).catch(async (error: unknown) => {
    await sink.abort(error);
    throw error;
  });
  const { options } = manuscript;
  const warnings = new Map<string, Warning>();
  const warn = (warning: Warning): void => {
    if (warning.code === 'missing-glyph' && options.missingGlyphs === 'error')
      throw new QuoinError(warning.code, warning.message, warning.hint);
    if (warnings.has(warning.message)) return;
    if (warnings.size < MOST_KEPT_WARNINGS) warnings.set(warning.message, warning);
    options.onWarning?.(warning);
  };
  const state = new DocumentState(new StyleSheet(manuscript.styles), warn);
  let document: DocumentWriter | undefined;
  try {
    const fonts = new FontLibrary(options);
    const encryptor =
      options.encryption &&
      (await (await import('../pdf/security/create.js')).createEncryptor(options.encryption));
    const conforms = options.standard || options.tagged || options.outputIntent;
    const conformance = conforms
      ? await (await import('./standards.js')).conformanceOf(options, warn)
      : undefined;
    document = new DocumentWriter(
      sink,
      Object.assign({}, options, conformance?.writerOptions, { encryptor, fonts, onWarning: warn }),
    );
    const watchers = { onPaint, observers: conformance?.start(document) ?? [] };
    document.schemas.push(...(manuscript.schemas ?? []));
    if (manuscript.attachments?.length)
      (await import('../pdf/attachments/embed.js')).attachAll(document, manuscript.attachments);
    const pages = await untilAborted(
      writePages(manuscript, state, fonts, document, watchers),
      options.signal,
    );
    return { pages, warnings: [...warnings.values()] };
  } catch (error) {
    await (document ?? sink).abort(error);
    throw error;
  } finally {
    await Promise.all([...state.streams].map((stream) => stream.close()));
  }
}

async function amended(given: Manuscript): Promise<Manuscript> {
  let manuscript = await withMetadata(given);
  for (const amend of given.amendments ?? []) manuscript = await amend(manuscript);
  return manuscript;
}

/** Fills the options that are not set from the first top-level box that knows the document's metadata. */
async function withMetadata(manuscript: Manuscript): Promise<Manuscript> {
  const box = manuscript.children
    .flat()
    .find((child): child is Box => child instanceof Box && !!child.spec.metadata);
  return box
    ? { ...manuscript, options: { ...(await box.spec.metadata?.()), ...manuscript.options } }
    : manuscript;
}

async function writePages(
  { options, pageStyles, children }: Manuscript,
  state: DocumentState,
  fonts: FontLibrary,
  document: DocumentWriter,
  watchers: Pick<RenderOptions, 'onPaint' | 'observers'>,
): Promise<number> {
  const { signal, onProgress, lang, debug = false } = options;
  const { styles, warn } = state;
  await fonts.check();
  const declared = styles.cascade(
    NO_DECLARATIONS,
    options.style ?? NO_DECLARATIONS,
    () => "the composer's style",
  );
  const scope = rootScope(
    state,
    styles.text(styles.text(DEFAULT_TEXT_STYLE, lang ? { lang } : NO_DECLARATIONS), declared),
  );
  const book = bookOf(scope);
  book.numbering = options.numbering ?? {};
  book.text = scope.text;
  const paginator = new Paginator(
    buildStack(children, scope, 'the document'),
    pageMasters(pageStyles, scope),
    { fonts, warn, unobserved: !debug && !watchers.onPaint && watchers.observers.length === 0 },
    book.ledger,
  );
  const onPage: RenderOptions['onPage'] = onProgress && (({ number }) => onProgress({ pages: number }));
  const pages = await render(paginator, document, {
    numbering: { start: 1, style: 'decimal' },
    debug,
    signal,
    warn,
    onPage,
    ...watchers,
  });
  book.check();
  for (const warning of fonts.axes.warnings()) warn(warning);
  await state.finish();
  signal?.throwIfAborted();
  await document.finish();
  return pages;
}

/** Rejects as soon as the signal fires, even while a source or the sink is stalled. */
function untilAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => {
      const message = `The writing was aborted: ${messageOf(signal.reason)}`;
      reject(
        new QuoinError('aborted', message, "The signal's reason is the `cause` of this error.", {
          cause: signal.reason,
        }),
      );
    };
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
