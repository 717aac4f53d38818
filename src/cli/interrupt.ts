const EXIT_CODES = { SIGINT: 130, SIGTERM: 143 } as const;

/** The user stopped the job. It ends with the shell's code for the signal, and no message. */
export class Interrupted extends Error {
  constructor(readonly exitCode: number) {
    super('Interrupted');
  }
}

/** Runs work that tidies up when its signal fires, as it does on Ctrl-C. A second Ctrl-C ends the process at once. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const stop = (name: keyof typeof EXIT_CODES): void => {
    controller.abort(new Interrupted(EXIT_CODES[name]));
    // An open input must not keep the process waiting.
    setTimeout(() => process.exit(EXIT_CODES[name]), 1000).unref();
  };
  process.once('SIGINT', stop).once('SIGTERM', stop);
  try {
    return await work(controller.signal);
  } catch (error) {
    throw controller.signal.aborted ? controller.signal.reason : error;
  } finally {
    process.off('SIGINT', stop).off('SIGTERM', stop);
  }
}
