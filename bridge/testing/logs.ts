import { loadedBridge, whenLoaded } from '../engine/loaded.js';
import { checkFunction } from './checks.js';
import { type LogThread, type RawRecord, startLogThread } from './log-thread.js';
import type { Origin } from './origin.js';
import { type Awaiting, around } from './outcome.js';
import { needsForks, sharesProcess } from './pool.js';
import type { Traced } from './side-thread.js';

/** In the order of their bits in `GLogLevelFlags`. */
export const LEVELS = ['error', 'critical', 'warning', 'message', 'info', 'debug'] as const;
const FIRST_LEVEL_BIT = 2;

/** `custom` is a level that a library defines for itself. */
export type LogLevel = (typeof LEVELS)[number] | 'custom';

export interface LogRecord {
  readonly domain: string | null;
  readonly level: LogLevel;
  readonly message: string;
}

export const isProblem = ({ level }: LogRecord): boolean =>
  level === 'error' || level === 'critical' || level === 'warning';

export const formatRecord = ({ domain, level, message }: LogRecord): string =>
  `${domain ? `${domain}-` : ''}${level.toUpperCase()}: ${message}`;

/** Kept apart, since tests compare whole records. */
const origins = new WeakMap<LogRecord, Origin>();

export const originOf = (record: LogRecord): Origin | undefined => origins.get(record);

function toRecord({ flags, domain, message, origin }: Traced<RawRecord>): LogRecord {
  const level = LEVELS.find((_, i) => flags & (1 << (FIRST_LEVEL_BIT + i))) ?? 'custom';
  const record: LogRecord = { domain, level, message };
  origins.set(record, origin);
  return record;
}

let listening = false;
let thread: LogThread | undefined;
/** The captures in progress. The last gets the records. */
const captures: LogRecord[][] = [];
/** Warnings and worse that no capture claimed, if anybody wants them. */
let unclaimed: LogRecord[] | undefined;

function listen(): void {
  if (sharesProcess && loadedBridge()) throw needsForks("Capturing GLib's log");
  if (listening || sharesProcess) return;
  whenLoaded((bridge) => {
    thread = startLogThread(bridge);
    thread.setCapturing(captures.length > 0);
  });
  listening = true;
}

function deliver(): void {
  const capture = captures.at(-1);
  for (const record of thread?.take().map(toRecord) ?? []) {
    if (capture) capture.push(record);
    else if (isProblem(record)) unclaimed?.push(record);
  }
}

/** Returns a function that takes the warnings and criticals logged outside any capture since it was last called. */
export function watchUnclaimedLogs(): () => LogRecord[] {
  listen();
  unclaimed ??= [];
  const records = unclaimed;
  return () => {
    deliver();
    return records.splice(0);
  };
}

/** Treats captured records as if they had been logged now. */
export function reportLogs(records: readonly LogRecord[]): void {
  for (const record of records) (captures.at(-1) ?? unclaimed)?.push(record);
}

function endCapture(records: LogRecord[]): void {
  if (!captures.includes(records)) return;
  if (captures.length === 1) thread?.setCapturing(false);
  deliver();
  captures.splice(captures.indexOf(records), 1);
}

/** Ends the captures that were abandoned, as by a test that timed out, so that they hide nothing from later tests. */
export function endCaptures(): void {
  for (const records of captures.toReversed()) endCapture(records);
}

/**
 * Returns what GLib logs, on any thread and at any level, while `body` runs. It is neither printed nor held against
 * the test. If `body` returns a promise, so does this.
 */
export function captureLogs<Returned>(body: () => Returned): Awaiting<Returned, LogRecord[]> {
  checkFunction(body, 'captureLogs()');
  listen();
  deliver();
  const records: LogRecord[] = [];
  captures.push(records);
  thread?.setCapturing(true);
  return around(body, (failed) => {
    endCapture(records);
    // Nobody gets the records, and they may well say why it failed.
    if (failed) reportLogs(records.filter(isProblem));
    return records;
  }) as Awaiting<Returned, LogRecord[]>;
}
