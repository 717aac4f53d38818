import { counted, onTerminal } from './messages.js';

const BAR_WIDTH = 24;
const MILLISECONDS_BETWEEN_DRAWINGS = 100;

function duration(seconds: number): string {
  const whole = Math.ceil(seconds);
  if (whole < 60) return `${whole} s`;
  return whole < 3600
    ? `${Math.floor(whole / 60)} min ${whole % 60} s`
    : `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

/** The count and the rate; and, where the share that is done is known, a bar that fills and the time left. */
export function progressLine(count: number, noun: string, seconds: number, share?: number): string {
  const figures = `${counted(count, noun)}  ${Math.round(count / seconds)}/s`;
  if (!share) {
    const lead = Math.floor(seconds * 10) % (BAR_WIDTH - 3);
    return `${'░'.repeat(lead)}████${'░'.repeat(BAR_WIDTH - 4 - lead)}  ${figures}`;
  }
  const done = Math.min(1, share);
  const bar = '█'.repeat(Math.round(done * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
  return `${bar}  ${Math.floor(done * 100)}%  ${figures}  ${duration((seconds * (1 - done)) / done)} left`;
}

/** A progress bar on standard error. It shows only on a terminal, and only once the job has taken a moment. */
export class Progress {
  readonly #start = performance.now();
  #drawn = this.#start;

  constructor(
    private readonly noun: string,
    private readonly visible = true,
  ) {}

  /** `share` is how much of the job is done, from 0 to 1. */
  update(count: number, share?: number): void {
    const now = performance.now();
    if (!this.visible || now - this.#drawn < MILLISECONDS_BETWEEN_DRAWINGS || !onTerminal()) return;
    this.#drawn = now;
    const line = progressLine(count, this.noun, (now - this.#start) / 1000, share);
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }

  clear(): void {
    if (this.#drawn > this.#start) process.stderr.write('\r\x1b[K');
  }
}
