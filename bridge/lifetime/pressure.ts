// Tells V8 when native values have piled up behind wrappers that may be garbage.
// It cannot see their memory. Worse, the records that wait for a finalizer survive the collection that frees their
// wrappers, so it takes them for live data and lets the heap grow further each time.

/** How many values may pile up, at least, before a collection is asked for. */
const SLACK = 20_000;
/** V8 starts a full collection once external memory has grown by 64 MB. */
const BALLAST = 65 * 2 ** 20;

let owned = 0;
/** The fewest that were owned since the last request, which stands for how many are in use. */
let floor = 0;

export function countOwned(): void {
  if (++owned < 2 * floor + SLACK) return;
  floor = owned;
  // Its pages are never touched, so it takes no memory.
  void new ArrayBuffer(BALLAST);
}

export function countFreed(): void {
  if (--owned < floor) floor = owned;
}
