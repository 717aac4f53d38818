import { type ChildProcess, fork } from 'node:child_process';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { Dependency, Outcome } from './protocol.js';
import type { Job } from './render-process.js';
import { stampOf, Watcher } from './watcher.js';

interface RenderListener {
  started(): void;
  finished(outcome: Outcome): void;
}

function startProcess(): ChildProcess {
  const entry = createRequire(import.meta.url).resolve('#preview-process');
  // What a source logs goes with the messages, to standard error.
  return fork(entry, { serialization: 'advanced', stdio: ['ignore', 2, 2, 'ipc'] });
}

/** Renders a job now, and again whenever a file that it read changes. A change ends the render under way. */
export class Renderer {
  readonly #watcher = new Watcher(() => this.#render());
  #running: ChildProcess | undefined;
  /** Started ahead, so that an edit does not wait for Node and Quoin to load. */
  #spare: ChildProcess | undefined;

  constructor(
    private readonly job: Job,
    private readonly listener: RenderListener,
  ) {
    this.#render();
  }

  close(): void {
    this.#watcher.close();
    this.#stop();
    this.#spare?.kill('SIGKILL');
  }

  #stop(): void {
    this.#running?.kill('SIGKILL');
    this.#running = undefined;
  }

  #render(): void {
    this.#stop();
    const child = this.#spare?.connected ? this.#spare : startProcess();
    [this.#running, this.#spare] = [child, undefined];
    const named = [this.job.source, this.job.flags.data ?? []].flat().map((path) => resolve(path));
    const read = new Set(named);
    for (const path of named) this.#watcher.add({ path, stamp: stampOf(path) });

    const finish = (outcome: Outcome): void => {
      if (this.#running !== child) return;
      this.#stop();
      // A failed render may not have come to all its files, so the earlier ones stay.
      if ('rendered' in outcome) this.#watcher.keepOnly(read);
      this.listener.finished(outcome);
      this.#spare = startProcess().on('error', () => {});
    };
    const crashed = (cause: unknown): void => {
      const message = `The rendering ended before the document was made (${cause}).`;
      const hint = 'Look for a call of process.exit, or for content without end.';
      finish({ error: { code: 'source-failed', message, hint } });
    };
    child.on('message', (message: Outcome | Dependency) => {
      if (!('path' in message)) return finish(message);
      read.add(message.path);
      this.#watcher.add(message);
    });
    child.on('error', crashed).on('close', (code, signal) => crashed(signal ?? `exit code ${code}`));
    child.send(this.job);
    this.listener.started();
  }
}
