import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { scratchDir, shared } from './tools.js';

/** The rules that each file breaks in a veraPDF flavour such as `3b` or `ua1`; a file that passes is left out. One run takes seconds, so give it many files. */
export async function veraPdfFaults(
  flavour: string,
  files: Record<string, Uint8Array>,
): Promise<Record<string, string[]>> {
  const folder = scratchDir();
  const paths = Object.entries(files).map(([name, bytes]) => {
    writeFileSync(join(folder, name), bytes);
    return join(folder, name);
  });
  const { stdout, stderr } = await new Promise<{ stdout: string; stderr: string }>((resolve) => {
    execFile(shared('tools', 'verapdf'), [flavour, ...paths], { maxBuffer: 2 ** 26 }, (_, stdout, stderr) =>
      resolve({ stdout, stderr }),
    );
  });
  const verdicts = [...stdout.matchAll(/((?:^ {2}.*\n)*)^(PASS|FAIL) \S+ (.*)$/gm)];
  if (verdicts.length !== paths.length)
    throw new Error(`veraPDF judged ${verdicts.length} of ${paths.length} files: ${stderr.slice(0, 1000)}`);
  const failed = verdicts.filter(([, , verdict]) => verdict === 'FAIL');
  return Object.fromEntries(failed.map(([, rules, , path]) => [basename(path), rules.trim().split(/\n\s*/)]));
}
