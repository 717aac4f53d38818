// Renders one job and ends. A process of its own keeps a source's endless loop, crash or state from the server.

import { realpathSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve, sep } from 'node:path';
import { PlacedError } from '../../dsl/data/place.js';
import { Box } from '../../dsl/tree/nodes.js';
import type { Warning } from '../../pdf/base/errors.js';
import { MemorySink } from '../../pdf/writer/sink.js';
import { placeInStack } from '../code-module.js';
import type { FlagValues } from '../command.js';
import { describeError } from '../messages.js';
import { packageFile } from '../package.js';
import { loadSource, sourceKind } from '../source.js';
import { dataOptions, type SOURCE_FLAGS, sourceOptions } from '../source-flags.js';
import { readDataInput } from '../streams.js';
import { detailsOf, previewBox } from './boxes.js';
import type { Dependency, Outcome, Rendered } from './protocol.js';
import { onEveryRead } from './reads.js';
import { stampOf } from './watcher.js';

export interface Job {
  readonly source: string;
  readonly flags: FlagValues<typeof SOURCE_FLAGS> & { readonly data?: string; readonly debug?: boolean };
}

/** A stack trace for each box is slow. Later boxes take the place of the box that holds them. */
const MOST_LOCATED_BOXES = 20_000;
const OWN_FILES = packageFile('dist') + sep;
const BUNDLE = /^quoin-\w+[\\/]source\.mjs$/;
const TEMPORARY = join(realpathSync(tmpdir()), sep);

const files = new Set<string>();

function send(message: Outcome | Dependency): void {
  process.send?.(message);
}

function watch(path: string): void {
  if (files.has(path)) return;
  files.add(path);
  send({ path, stamp: stampOf(path) });
}

/** Whether it is a file of the user's, or may become one. */
function isInput(path: string): boolean {
  if (path.startsWith(OWN_FILES) || path.includes(`${sep}node_modules${sep}`)) return false;
  if (path.startsWith(TEMPORARY) && BUNDLE.test(path.slice(TEMPORARY.length))) return false;
  return stampOf(path) === 'missing' || statSync(path).isFile();
}

function locateBoxes(): void {
  let located = 0;
  Error.stackTraceLimit = 20;
  Box.locate = () =>
    ++located > MOST_LOCATED_BOXES ? undefined : placeInStack(new Error(), (file) => files.has(file));
}

const plain = ({ code, message, hint }: Warning): Warning => ({ code, message, hint });

async function render({ source: path, flags }: Job): Promise<Rendered> {
  if (sourceKind(path, flags.from) === 'code') locateBoxes();
  const warnings: Warning[] = [];
  const onWarning = (warning: Warning): void => void warnings.push(warning);
  const reading = { ...dataOptions(flags), onWarning };
  const source = await loadSource(path, { ...sourceOptions(flags), data: reading, onWarning });
  try {
    const data = flags.data === undefined ? undefined : await readDataInput(flags.data, reading);
    const composer = (await source.compose(data)).with({ debug: flags.debug });
    const sink = new MemorySink();
    const made = await composer.inspect(sink, detailsOf).catch((error: unknown) => {
      throw source.explain?.(error) ?? error;
    });
    return {
      pdf: sink.bytes(),
      password: made.password,
      boxes: made.pages.map(({ boxes }) => JSON.stringify(boxes.map((box) => previewBox(box)))),
      warnings: [...warnings, ...made.warnings].map(plain),
    };
  } finally {
    for (const file of source.files) watch(file);
  }
}

function fail(error: unknown): void {
  if (error instanceof PlacedError) watch(resolve(error.place.file));
  // The cure may be a new file, under a name that only the bundler would look for.
  for (const file of [...files]) watch(dirname(file));
  send({ error: plain(describeError(error)) });
}

process.on('disconnect', () => process.exit());
process.on('uncaughtException', fail);
process.once('message', (job: Job) => {
  onEveryRead((path) => {
    if (!files.has(path) && isInput(path)) watch(path);
  });
  render(job).then((rendered) => send({ rendered }), fail);
});
