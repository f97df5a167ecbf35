import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';

/** Nanoseconds per operation. */
export interface RuntimeRow {
  readonly operation: string;
  readonly pure: number;
  /** Null where C has no counterpart here. */
  readonly c: number | null;
}

const ROUNDS = 21;
const ITERATIONS = 200_000;

const sibling = (name: string) => fileURLToPath(new URL(name, import.meta.url));
const median = (samples: number[]) => samples.toSorted((a, b) => a - b)[samples.length >> 1] ?? Number.NaN;

/** Measures the pure engine beside libgobject, in alternating rounds so that both meet the same load. */
export async function benchRuntime(): Promise<RuntimeRow[]> {
  const folder = mkdtempSync(join(tmpdir(), 'gi-bridge-bench-'));
  try {
    const program = join(folder, 'runtime');
    const flags = execFileSync('pkg-config', ['--cflags', '--libs', 'gobject-2.0'], { encoding: 'utf8' });
    execFileSync('cc', ['-O2', sibling('runtime.c'), '-o', program, ...flags.trim().split(/\s+/)]);
    // Compiled ahead, as the package is: tsx would add a call that names each closure as it is created.
    const outfile = join(folder, 'cases.mjs');
    buildSync({ entryPoints: [sibling('runtime-cases.ts')], bundle: true, format: 'esm', target: 'es2022', outfile });
    const { cases }: typeof import('./runtime-cases.js') = await import(pathToFileURL(outfile).href);

    const samples = cases.map(() => ({ pure: [] as number[], c: [] as number[] }));
    for (let round = 0; round < ROUNDS; round++) {
      const fromC = execFileSync(program, [String(ITERATIONS)], { encoding: 'utf8' }).split('\n');
      for (const [index, { run, cLine, iterations = ITERATIONS }] of cases.entries()) {
        const start = performance.now();
        run(iterations);
        samples[index]?.pure.push(((performance.now() - start) * 1e6) / iterations);
        if (cLine !== undefined) samples[index]?.c.push(Number(fromC[cLine]));
      }
    }
    return cases.map(({ operation, cLine }, index) => ({
      operation,
      pure: Math.round(median(samples[index]?.pure ?? [])),
      c: cLine === undefined ? null : Math.round(median(samples[index]?.c ?? [])),
    }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.table(await benchRuntime());
