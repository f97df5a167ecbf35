// Decides when the process has grown enough to be worth a collection. No library says how large its values are, so
// this watches the memory that the process uses outside V8's heap.
//
// Freed memory may stay with malloc or in a library's pool, where its reuse shows no growth, and each round would then
// be longer than the last. So growth also sets a pace: a collection for as many values as it took. Ever more rarely, a
// round is left to run on, to see whether the values are still large.
import { openSync, readSync } from 'node:fs';

const MB = 2 ** 20;
/** The growth that calls for a collection. A larger heap takes longer to collect, and is allowed its own size. */
const SLACK = 48 * MB;
/** What a small value takes. Their count asks for collections soon enough, as long as finalizers get to run. */
const SMALL = 400;
/** The growth that shows that values are still large. */
const STEP = 4 * MB;
/** Milliseconds between samples while memory is steady. One takes some 30 µs. */
const INTERVAL = 4;
/** With more values in a round than this, they are small, and their count is what asks for collections. */
const MANY = 10_000;

/** Values that come faster than this, in each millisecond, are small too. */
const FASTEST = 100;

// Taken now, so that fake timers cannot stop it.
const { now } = Date;

let status: { readonly file: number; readonly text: Buffer } | null | undefined;

/** Resident memory. Where Linux tells them apart, the pages of libraries and other files are left out. */
function resident(): number | undefined {
  try {
    if (status === undefined) status = { file: openSync('/proc/self/status', 'r'), text: Buffer.alloc(4096) };
    const text = status?.text.toString('latin1', 0, readSync(status.file, status.text, 0, status.text.length, 0));
    const [, anonymous, shared] = /RssAnon:\s*(\d+)[\s\S]*?RssShmem:\s*(\d+)/.exec(text ?? '') ?? [];
    if (anonymous) return (Number(anonymous) + Number(shared)) * 1024;
  } catch {
    status = null;
  }
  return undefined;
}

interface Pace {
  /** How many values make a round. */
  readonly quota: number;
  readonly patience: number;
  /** How many more rounds the quota ends. */
  rounds: number;
}

/** What has happened since the last collection. */
export const round = { made: 0, freed: 0, isGrowing: false };

let pace: Pace | undefined;
let level = Infinity;
let floor = Infinity;
/** How many values the round had made when the level was last near the floor. */
let madeAtFloor = 0;
let heap = Infinity;
let sampledAt = 0;
let startedAt = 0;
let madeBefore = 0;
/** The level at which growth last ended a round. */
let peak = 0;

function sample(): void {
  const { rss, heapTotal, heapUsed } = process.memoryUsage();
  const before = level;
  level = (resident() ?? rss) - heapTotal;
  round.isGrowing = level - before > MB;
  floor = Math.min(floor, level);
  if (level < floor + STEP) madeAtFloor = round.made;
  heap = Math.min(heap, heapUsed);
}

/** Whether values have lately been few and large. */
export const isPaced = (): boolean => pace !== undefined || round.isGrowing;

export function hasGrown(): boolean {
  const time = now();
  const { made, freed } = round;
  if (pace && made > 8 * pace.quota) pace = undefined;
  // If the last collection freed little, the values are in use, and more collections would be of no help.
  const steady = pace && 2 * made >= pace.quota && 2 * freed >= madeBefore ? pace : undefined;
  if (steady && steady.rounds > 0 && made >= steady.quota && time - startedAt >= Math.max(2, made / FASTEST)) {
    steady.rounds--;
    return true;
  }
  if (!round.isGrowing && Math.abs(time - sampledAt) < (pace ? 1 : made > MANY ? 4 * INTERVAL : INTERVAL)) return false;
  sampledAt = time;
  sample();
  // Before the first collection, much of the growth is that of libraries setting themselves up.
  const slack = Math.max(SLACK + (startedAt ? Math.min(made * SMALL, SLACK) : SLACK / 3), heap);
  if (level < Math.min(floor + slack, steady ? peak + STEP : Infinity)) return false;
  const patience = steady ? steady.patience * (steady.rounds > 0 ? 1 : 4) : 2;
  const quota = steady?.quota ?? made - madeAtFloor + 1;
  pace = quota < MANY ? { quota, patience, rounds: patience } : undefined;
  peak = level;
  return true;
}

/** Runs a collection, and begins the next round. */
export function endRound(collect: () => void): void {
  madeBefore = Math.min(round.made, pace?.quota ?? 0);
  round.made = 0;
  round.freed = 0;
  collect();
  floor = Infinity;
  heap = Infinity;
  sample();
  // Other threads have gone on meanwhile.
  peak = Math.max(peak, level);
  startedAt = now();
}
