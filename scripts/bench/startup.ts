// What loading costs, as whole processes run in turn.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { median, NODE_GTK, path } from './peers.js';

const ROUNDS = 101;

interface Cost {
  readonly ms: number;
  readonly MiB: number;
}

/** A program whose name ends so gets a cache folder that stays empty. The others get one that a command has filled. */
const NO_CACHE = 'no cache';
const cacheFor = (name: string): string => path(`../../build/bench-cache/${name.endsWith(NO_CACHE) ? 'none' : 'full'}`);

const run = (name: string, args: string[]): string =>
  execFileSync(process.execPath, args, { encoding: 'utf8', env: { ...process.env, XDG_CACHE_HOME: cacheFor(name) } });

function measure(programs: Record<string, string[]>, rounds: number): Record<string, Cost> {
  const samples = Object.entries(programs).map(([name, args]) => ({
    name,
    args,
    times: [] as number[],
    sizes: [] as number[],
  }));
  for (let round = 0; round < rounds; round++) {
    for (const { name, args, times, sizes } of samples) {
      const start = performance.now();
      const output = run(name, args);
      times.push(performance.now() - start);
      sizes.push(Number(output) / 2 ** 20);
    }
  }
  const [empty, ...others] = samples.map(({ name, times, sizes }) => ({ name, ms: median(times), MiB: median(sizes) }));
  const added = (value: number, base = 0): number => Number((value - base).toFixed(1));
  return Object.fromEntries(
    others.map(({ name, ms, MiB }) => [name, { ms: added(ms, empty?.ms), MiB: added(MiB, empty?.MiB) }]),
  );
}

export function benchStartup(): void {
  const [start, program] = [path('peers/start.js'), path('peers/start-program.js')];
  const programs = (task: string, label: string): Record<string, string[]> => ({
    empty: [start],
    [`${label}: gi-bridge`]: [start, task],
    [`${label}: gi-bridge, ${NO_CACHE}`]: [start, task],
    ...(NODE_GTK && { [`${label}: node-gtk`]: [start, task, NODE_GTK] }),
  });
  const loaders = {
    'the same, --import gi-bridge/register': ['--import', 'gi-bridge/register', program],
    'the same, gi-bridge run': [path('../../dist/cli/main.js'), 'run', program],
  };
  rmSync(cacheFor(''), { recursive: true, force: true });
  run('', loaders['the same, gi-bridge run']);
  console.log('Added to an empty Node process:');
  console.table({
    ...measure({ ...programs('gio', 'Gio and one call'), ...loaders }, ROUNDS),
    ...measure(programs('gtk', 'first Gtk 4 window'), ROUNDS),
  });
}
