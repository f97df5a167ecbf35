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
export const NODE_GTK = existsSync(`${NODE_GTK_FOLDER}/lib/binding`) ? NODE_GTK_FOLDER : undefined;

export interface Peer {
  readonly name: string;
  /** Nanoseconds that the request took. */
  ask(...request: unknown[]): Promise<number>;
  stop(): void;
}

function start(name: string, command: string, ...args: string[]): Peer {
  const child = spawn(command, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    name,
    async ask(...request) {
      child.stdin.write(`${JSON.stringify(request)}\n`);
      const { value, done } = await lines.next();
      if (done) throw new Error(`${name} ended during '${request[0]}'`);
      return Number(value);
    },
    stop: () => child.stdin.end(),
  };
}

export const startBindings = (): Peer[] => [
  start('gi-bridge', process.execPath, path('peers/node.js')),
  start('GJS', 'gjs', '-m', path('peers/gjs.js')),
  start('PyGObject', '/usr/bin/python3', path('peers/pygobject.py')),
  ...(NODE_GTK ? [start('node-gtk', process.execPath, path('peers/node.js'), NODE_GTK)] : []),
];

export function startC(): Peer {
  const program = path('../../build/bench-native');
  const flags = execFileSync('pkg-config', ['--cflags', '--libs', 'gio-2.0'], { encoding: 'utf8' }).trim().split(/\s+/);
  mkdirSync(path('../../build'), { recursive: true });
  execFileSync('cc', ['-O2', path('peers/native.c'), '-o', program, ...flags]);
  return start('C', program);
}
