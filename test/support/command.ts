import { Readable } from 'node:stream';
import { vi } from 'vitest';
import { main } from '../../src/cli/main.js';

/** Runs the command line in this process. `bytes` is standard output as it was written. */
export async function quoin(line: string | string[], input?: string | Uint8Array) {
  const written = { stdout: [], stderr: [] };
  const spies = ['stdout', 'stderr'].map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((piece, ...rest) => {
      written[name].push(Buffer.from(piece));
      rest.find((each) => typeof each === 'function')?.();
      return true;
    }),
  );
  if (input !== undefined)
    spies.push(vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from([Buffer.from(input)])));
  try {
    const code = await main(Array.isArray(line) ? line : line.split(' ').filter(Boolean));
    const bytes = Buffer.concat(written.stdout);
    return { code, bytes, stdout: bytes.toString(), stderr: Buffer.concat(written.stderr).toString() };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
