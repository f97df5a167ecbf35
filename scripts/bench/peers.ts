// The bindings that the benchmark compares. Each is a process that runs an operation on request and prints the time.
import { execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

export const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

export const median = (samples: readonly number[]): number =>
  samples.toSorted((a, b) => a - b)[samples.length >> 1] ?? Number.NaN;

/** node-gtk is no dependency: docs/performance.md says how to build it there. */
const NODE_GTK_FOLDER = path('../../build/node-gtk/node_modules/node-gtk');
export const NODE_GTK = existsSync(
  `${NODE_GTK_FOLDER}/lib/binding/node-v${process.versions.modules}-linux-${process.arch}`,
)
  ? NODE_GTK_FOLDER
  : undefined;

export interface Peer {
  readonly name: string;
  /** Nanoseconds that the request took. */
  ask(...request: unknown[]): Promise<number>;
  stop(): void;
}

/** Milliseconds. Some bindings hang on some workloads. */
const PATIENCE = 30_000;

function start(name: string, command: string, ...args: string[]): Peer {
  const child = spawn(command, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  // A peer that has ended is reported by `ask`.
  child.stdin.on('error', () => {});
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    name,
    async ask(...request) {
      child.stdin.write(`${JSON.stringify(request)}\n`);
      const stuck = setTimeout(() => child.kill('SIGKILL'), PATIENCE);
      const { value, done } = await lines.next();
      clearTimeout(stuck);
      if (done) throw new Error(`${name} ended during '${request[0]}'`);
      return Number(value);
    },
    stop: () => child.stdin.end(),
  };
}

export const startBindings = (): Peer[] => [
  start('gi-bridge', process.execPath, path('peers/node.js')),
  start('GJS', 'gjs', '-m', path('peers/gjs.js')),
  start('PyGObject', '/usr/bin/python3', '-B', path('peers/pygobject.py')),
  ...(NODE_GTK ? [start('node-gtk', process.execPath, path('peers/node.js'), NODE_GTK)] : []),
];

export function startC(): Peer {
  const program = path('../../build/bench-native');
  const flags = execFileSync('pkg-config', ['--cflags', '--libs', 'gio-2.0'], { encoding: 'utf8' }).trim().split(/\s+/);
  mkdirSync(path('../../build'), { recursive: true });
  execFileSync('cc', ['-O2', path('peers/native.c'), '-o', program, ...flags]);
  return start('C', program);
}

/** Each peer's median, and the lead of the first. The peers take turns, so that all meet the same load. */
export async function measure(
  peers: readonly Peer[],
  rounds: number,
  time: (peer: Peer) => Promise<number>,
): Promise<Record<string, number>> {
  const samples = peers.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, peer] of peers.entries()) samples[i]?.push(await time(peer));
  }
  // Within a round, because a shared machine's speed changes from one to the next.
  const [ours = [], ...others] = samples.filter((_, i) => peers[i]?.name !== 'C');
  const ratios = others.map((times) => median(times.map((each, round) => each / (ours[round] ?? Number.NaN))));
  return {
    ...Object.fromEntries(peers.map((peer, i) => [peer.name, Math.round(median(samples[i] ?? []))])),
    'fastest peer / ours': Number(Math.min(...ratios).toFixed(2)),
  };
}
