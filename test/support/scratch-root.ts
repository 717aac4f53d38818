import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Vitest's global set-up: one folder holds every `scratchDir()` of a run, and goes with the run. */
export default function setup(): () => void {
  const root = mkdtempSync(join(tmpdir(), 'quoin-tests-'));
  process.env.QUOIN_SCRATCH = root;
  return () => rmSync(root, { recursive: true, force: true });
}
