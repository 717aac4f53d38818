import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

// A recorded address would send every install to the registry that its author happened to use.
test.each(['package-lock.json', 'bench/package-lock.json'])('%s names no registry', (path) => {
  const { packages } = JSON.parse(readFileSync(new URL(`../${path}`, import.meta.url), 'utf8'));
  expect(Object.keys(packages).filter((name) => 'resolved' in packages[name])).toEqual([]);
});
