// Guesses which name was meant.

/** The candidates that `name` could be a slip for, likeliest first. */
export function similarNames(name: string, candidates: Iterable<string>): string[] {
  const lower = name.toLowerCase();
  const tolerance = Math.max(1, Math.min(3, Math.floor(name.length / 3)));
  const found: [string, number][] = [];
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > tolerance) continue;
    const distance = editDistance(lower, candidate.toLowerCase());
    if (distance <= tolerance && distance < name.length) found.push([candidate, distance]);
  }
  return found.sort((a, b) => a[1] - b[1]).map(([candidate]) => candidate);
}

/** Insertions, deletions, substitutions, and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 1; row <= a.length; row++) {
    const current = [row];
    for (let column = 1; column <= b.length; column++) {
      const substitution = last[column - 1] + (a[row - 1] === b[column - 1] ? 0 : 1);
      const isSwap =
        row > 1 && column > 1 && a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      const swap = isSwap ? beforeLast[column - 2] + 1 : Infinity;
      current.push(Math.min(last[column] + 1, current[column - 1] + 1, substitution, swap));
    }
    beforeLast = last;
    last = current;
  }
  return last[b.length];
}
