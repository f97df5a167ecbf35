// What a standalone export costs a C program, beside the same library written in C.
import { execFileSync, spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { median, path } from './peers.js';

const ROUNDS = 11;

const run = (command: string, ...args: string[]): string => execFileSync(command, args, { encoding: 'utf8' });

export function benchExport(): void {
  const folder = path('../../build/bench-export');
  const [build, host, inC] = [join(folder, 'meson'), join(folder, 'host'), join(folder, 'libcounter.so')];
  rmSync(folder, { recursive: true, force: true });
  const options = ['--namespace=Bench', '--version=1.0', `--out=${folder}`, '--standalone'];
  run(process.execPath, path('../../dist/cli/main.js'), 'export', path('export/counter.ts'), ...options);
  const setup = spawnSync('meson', ['setup', build, folder, `--prefix=${folder}`, '--libdir=lib'], {
    encoding: 'utf8',
  });
  if (setup.status !== 0) {
    const reason = /libnode .*?(is missing|is too old)/.exec(setup.stdout)?.[0];
    if (!reason) throw new Error(`meson setup failed: ${setup.error ?? setup.stdout}`);
    console.log(`Not measured, since ${reason}. Run scripts/debian-13.sh npm run bench -- export.`);
    return;
  }
  run('meson', 'install', '-C', build);
  const flags = ['-O2', ...run('pkg-config', '--cflags', '--libs', 'gobject-2.0').trim().split(/\s+/)];
  run('cc', path('export/host.c'), '-o', host, ...flags);
  run('cc', '-shared', '-fPIC', path('export/counter.c'), '-o', inC, ...flags);

  const libraries = { 'exported from TypeScript': join(folder, 'lib/libbench-1.0.so'), 'written in C': inC };
  const rounds = Array.from({ length: ROUNDS }, () =>
    Object.values(libraries).map((library) => run(host, library).split(' ').map(Number)),
  );
  const rows = Object.keys(libraries).map((name, i) => {
    const figure = (column: number, unit: number): number =>
      Number((median(rounds.map((round) => round[i]?.[column] ?? Number.NaN)) / unit).toFixed(1));
    return [
      name,
      { 'load and first call, ms': figure(0, 1000), MiB: figure(1, 1024), 'one call from C': figure(2, 1) },
    ];
  });
  console.table(Object.fromEntries(rows));
}
