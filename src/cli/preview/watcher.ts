import { statSync } from 'node:fs';
import type { Dependency } from './protocol.js';

const POLL_MS = 100;

/** Changes when a file is written, replaced, made or removed. */
export function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino}:${size}:${mtimeMs}:${ctimeMs}`;
  } catch {
    return 'missing';
  }
}

/**
 * Polls, because events miss too much: editors that save by renaming, files that do not exist yet, and folders
 * that are mounted from another machine.
 */
export class Watcher {
  readonly #stamps = new Map<string, string>();
  #timer: NodeJS.Timeout | undefined;
  #unsettled = false;

  constructor(private readonly onChange: () => void) {
    this.#poll();
  }

  add({ path, stamp }: Dependency): void {
    if (!this.#stamps.has(path)) this.#stamps.set(path, stamp);
  }

  keepOnly(paths: ReadonlySet<string>): void {
    for (const path of this.#stamps.keys()) if (!paths.has(path)) this.#stamps.delete(path);
  }

  close(): void {
    clearTimeout(this.#timer);
  }

  /** Reports a change after one quiet round, so that a file is not read half written. */
  #poll(): void {
    const started = performance.now();
    let changed = false;
    for (const [path, known] of this.#stamps) {
      const stamp = stampOf(path);
      changed ||= stamp !== known;
      this.#stamps.set(path, stamp);
    }
    // Thousands of pictures must not keep a core busy.
    this.#timer = setTimeout(() => this.#poll(), Math.max(POLL_MS, 10 * (performance.now() - started)));
    const settled = this.#unsettled && !changed;
    this.#unsettled = changed;
    if (settled) this.onChange();
  }
}
