/** Case and separators are ignored, so that `itemsChanged` leads to `items-changed`. */
const squash = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();

/** How many letters must be added, dropped, replaced, or swapped with the next. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  const cost = (row: readonly number[], j: number): number => row[j] ?? Infinity;
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swap = a[i] === b[j - 1] && a[i - 1] === b[j] ? cost(older, j - 1) + 1 : Infinity;
      row.push(Math.min(cost(row, j) + 1, cost(last, j + 1) + 1, cost(last, j) + (a[i] === b[j] ? 0 : 1), swap));
    }
    [older, last] = [last, row];
  }
  return cost(last, b.length);
}

/**
 * Ends a message about an unknown name: `; did you mean 'title'?`, or nothing if no known name is close.
 * Of names that are equally close, the first wins.
 */
export function didYouMean(name: unknown, known: Iterable<string>): string {
  if (typeof name !== 'string') return '';
  const wanted = squash(name);
  let nearest: string | undefined;
  let least = Infinity;
  for (const candidate of known) {
    const squashed = squash(candidate);
    const allowed = Math.min(Math.floor(Math.max(wanted.length, squashed.length) / 3), 3, least - 1);
    if (candidate === name || Math.abs(wanted.length - squashed.length) > allowed) continue;
    const edits = distance(wanted, squashed);
    if (edits <= allowed) [nearest, least] = [candidate, edits];
  }
  return nearest === undefined ? '' : `; did you mean '${nearest}'?`;
}
