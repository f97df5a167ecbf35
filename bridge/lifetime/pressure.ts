// Has V8 collect when native values have piled up behind wrappers that may be garbage: many of them, or large ones.
// It cannot see their memory. Worse, the records that wait for a finalizer survive the collection that frees their
// wrappers, so it takes them for live data and lets the heap grow further each time.
import { boundary } from '../base/boundary.js';
import { onSettle, scheduleSettle } from '../base/settle.js';
import * as lazyCollector from './collector.js';
import { frame } from './frame.js';
import { endRound, hasGrown, round } from './growth.js';
import { watchCalls } from './watchers.js';

/** How many values may pile up, at least, before a collection is asked for. */
const SLACK = 40_000;
/** V8 starts a full collection once external memory has grown by 64 MB. */
const BALLAST = 65 * 2 ** 20;

let owned = 0;
/** The fewest that were owned since the last request, which stands for how many are in use. */
let floor = 0;
/** Whether values were made since growth was last looked for. */
let unseen = false;
let due = false;

/** One kind of wrapper. Finalizers run only from the event loop, which a long loop may never reach. */
interface Owners {
  /** Stops holding the wrappers that C does not need. */
  loosen?(): void;
  /** Frees what collected wrappers owned. */
  sweep(): void;
}

const kinds: Owners[] = [];

export function onPressure(owners: Owners): void {
  kinds.push(owners);
}

function relieve(): void {
  due = false;
  endRound(() => {
    for (const kind of kinds) kind.loosen?.();
    lazyCollector.collectNow();
    for (const kind of kinds) kind.sweep();
  });
}

/** Inside a callback or a conversion, C may be using a value whose wrapper JavaScript has no more use for. */
function relieveBetweenCalls(): boolean {
  if (boundary.depth > 0) return false;
  if (due && frame.open === 0) relieve();
  return due;
}

function look(): void {
  unseen = false;
  due ||= hasGrown();
}

onSettle(() => {
  if (unseen) look();
  if (due) relieve();
});

export function countOwned(): void {
  scheduleSettle();
  unseen = true;
  // Reading the clock for each would slow small values down.
  if ((++round.made & 3) === 0 || round.made < 64) {
    look();
    if (due) watchCalls(relieveBetweenCalls);
  }
  if (++owned < 2 * floor + SLACK) return;
  floor = owned;
  // Its pages are never touched, so it takes no memory.
  void new ArrayBuffer(BALLAST);
}

export function countFreed(): void {
  round.freed++;
  if (--owned < floor) floor = owned;
}
