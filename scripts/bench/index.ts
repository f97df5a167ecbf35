// Usage: npm run bench [-- section[:row,row]...]. It measures the built package. docs/performance.md describes the method.
import { cpus } from 'node:os';
import { benchApplications } from './applications.js';
import { benchBytes, benchScale } from './bulk.js';
import { benchCalls, benchMixed } from './calls.js';
import { benchExport } from './export.js';
import { benchLoop } from './loop.js';
import { NODE_GTK } from './peers.js';
import { benchRuntime } from './runtime.js';
import { benchStartup } from './startup.js';
import { benchWorkloads } from './workloads.js';

const SECTIONS: Readonly<Record<string, (rows: string[]) => unknown>> = {
  calls: benchCalls,
  mixed: benchMixed,
  workloads: benchWorkloads,
  startup: benchStartup,
  applications: benchApplications,
  export: benchExport,
  bytes: benchBytes,
  scale: benchScale,
  loop: () =>
    console.table(Object.fromEntries(benchLoop().map(({ operation, nanoseconds }) => [operation, nanoseconds]))),
  runtime: async () => console.table(await benchRuntime()),
};

const chosen = (process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS)).map((each) =>
  each.split(/[:,]/),
);
const [unknown] = chosen.find(([name = '']) => !Object.hasOwn(SECTIONS, name)) ?? [];
if (unknown) throw new Error(`There is no section '${unknown}'. Choose from: ${Object.keys(SECTIONS).join(', ')}`);

// Without a GPU, setting up OpenGL would drown the time to a first window.
Object.assign(process.env, { GSK_RENDERER: 'cairo', GTK_A11Y: 'none' });
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}. Times are in nanoseconds unless marked.`);
if (!NODE_GTK) console.log('node-gtk is not built, so it is left out. docs/performance.md says how to add it.');
for (const [name = '', ...rows] of chosen) {
  console.log(`\n${name}`);
  await SECTIONS[name]?.(rows);
}
