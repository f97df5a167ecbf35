// The event loop beside GJS's. It measures the build in dist/. Alone: npx tsx scripts/bench/loop.ts
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { median, path } from './peers.js';

const OPERATIONS = ['async round trip: `await file.query_info_async(...)`', 'idle dispatch'];
const COMMANDS = { 'gi-bridge': [process.execPath], GJS: ['gjs'] } as const;
const ROUNDS = 5;

export interface LoopRow {
  readonly operation: string;
  /** The median for each binding. */
  readonly nanoseconds: Readonly<Record<string, number>>;
}

function runOnce([command, ...args]: readonly [string, ...string[]]): number[] {
  return JSON.parse(
    execFileSync(command, [...args, path('loop-operations.js')], { encoding: 'utf8', timeout: 120_000 }),
  );
}

export function benchLoop(): LoopRow[] {
  // The bindings take turns, so that a change in the machine's load falls on both.
  const rounds = Array.from({ length: ROUNDS }, () => Object.values(COMMANDS).map(runOnce));
  return OPERATIONS.map((operation, row) => ({
    operation,
    nanoseconds: Object.fromEntries(
      Object.keys(COMMANDS).map((name, column) => [
        name,
        Math.round(median(rounds.map((round) => round[column]?.[row] ?? Number.NaN))),
      ]),
    ),
  }));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.table(benchLoop().map(({ operation, nanoseconds }) => ({ operation, ...nanoseconds })));
}
