// What loading costs, as whole processes run in turn.
import { execFileSync } from 'node:child_process';
import { median, NODE_GTK, path } from './peers.js';

const ROUNDS = 31;

interface Cost {
  readonly ms: number;
  readonly MiB: number;
}

function measure(programs: Record<string, string[]>, rounds: number): Record<string, Cost> {
  const samples = Object.entries(programs).map(([name, args]) => ({
    name,
    args,
    times: [] as number[],
    sizes: [] as number[],
  }));
  for (let round = 0; round < rounds; round++) {
    for (const { args, times, sizes } of samples) {
      const start = performance.now();
      const output = execFileSync(process.execPath, args, { encoding: 'utf8' });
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
    ...(NODE_GTK && { [`${label}: node-gtk`]: [start, task, NODE_GTK] }),
  });
  const loaders = {
    'the same, --import gi-bridge/register': ['--import', 'gi-bridge/register', program],
    'the same, gi-bridge run': [path('../../dist/cli/main.js'), 'run', program],
  };
  console.log('Added to an empty Node process:');
  console.table({
    ...measure({ ...programs('gio', 'Gio and one call'), ...loaders }, ROUNDS),
    ...measure(programs('gtk', 'first Gtk 4 window'), ROUNDS),
  });
}
