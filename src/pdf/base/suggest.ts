const LONGEST_COMPARED = 200;
const MOST_LISTED = 16;

/** The candidates that `input` could be a slip for, nearest first. */
export function nearest(input: string, candidates: Iterable<string>, count = 1): string[] {
  const typed = input.slice(0, LONGEST_COMPARED).toLowerCase();
  const allowed = Math.max(2, typed.length / 3);
  return [...candidates]
    .map((candidate) => {
      const known = candidate.slice(0, LONGEST_COMPARED).toLowerCase();
      const overlaps =
        Math.min(typed.length, known.length) > 3 && (known.includes(typed) || typed.includes(known));
      const distance = editDistance(typed, known);
      return { candidate, distance, near: overlaps || distance <= allowed };
    })
    .filter(({ near }) => near)
    .sort((a, b) => a.distance - b.distance)
    .slice(0, count)
    .map(({ candidate }) => candidate);
}

/** A hint for an unknown name: the nearest valid one, or else the valid ones. */
export function suggest(input: string, candidates: Iterable<string>): string {
  const known = [...candidates];
  const [best] = nearest(input, known);
  if (best !== undefined) return `Did you mean "${best}"?`;
  if (known.length === 0) return 'None is defined.';
  const listed = known.slice(0, MOST_LISTED).map((name) => `"${name}"`);
  return `Use one of ${listed.join(', ')}${known.length > MOST_LISTED ? ', …' : '.'}`;
}

function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    previous = row;
  }
  return previous[b.length];
}
