// The part of `npm run lint` that looks across files: layers, import cycles, and C functions declared twice.
// Usage: check-structure.ts [folder of the bridge]
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

/** A file imports from its own layer and from earlier ones. What is not listed is an entry, and comes last. */
const LAYERS = [
  'base',
  'ffi',
  'native',
  'metadata',
  'lifetime',
  'wrappers',
  'codecs',
  'calls',
  'classes',
  'namespace',
  'process',
  'loop',
  'subclass',
  'twins',
  'engine',
  'overrides',
];
const LARGEST_CYCLE = 4;

const IMPORT = /^(?:import|export) (type )?(?:[^;']*? from )?'(\.[^']*)\.js';|\bimport\('(\.[^']*)\.js'\)/gm;
const C_TYPE = "'(?:void|pointer|string|float|double|u?int\\d+)'";
const DECLARATION = new RegExp(`\\bdeclare\\(\\s*'(\\w+)'|\\b(\\w+): \\[\\s*${C_TYPE}`, 'g');

const root = process.argv[2] ?? 'bridge';
const sources = new Map(
  readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => [file, readFileSync(join(root, file), 'utf8')]),
);

function rankOf(file: string): number {
  const rank = LAYERS.indexOf(file.split('/')[0] as string);
  return rank < 0 ? LAYERS.length : rank;
}

const problems: string[] = [];
const runTimeImports = new Map<string, string[]>();
const declarations = new Map<string, string[]>();

for (const [file, source] of sources) {
  const imported: string[] = [];
  runTimeImports.set(file, imported);
  for (const [, typeOnly, fixed, dynamic] of source.matchAll(IMPORT)) {
    const target = relative(root, join(root, dirname(file), `${fixed ?? dynamic}.ts`));
    if (!sources.has(target)) continue;
    if (rankOf(target) > rankOf(file)) problems.push(`${file} imports ${target}, which is in a higher layer`);
    if (fixed && !typeOnly) imported.push(target);
  }
  for (const [, called, listed] of source.matchAll(DECLARATION)) {
    // In a table, only a name with an underscore is surely a C function's.
    const symbol = called ?? (listed?.includes('_') ? listed : undefined);
    if (symbol) declarations.set(symbol, [...(declarations.get(symbol) ?? []), file]);
  }
}

function reachedFrom(file: string): Set<string> {
  const reached = new Set(runTimeImports.get(file));
  for (const each of reached) for (const next of runTimeImports.get(each) ?? []) reached.add(next);
  return reached;
}

const reached = new Map([...sources.keys()].map((file) => [file, reachedFrom(file)]));
for (const [file, others] of reached) {
  const cycle = [...others].filter((other) => reached.get(other)?.has(file)).sort();
  if (cycle[0] !== file) continue;
  if (new Set(cycle.map(dirname)).size > 1) problems.push(`an import cycle spans folders: ${cycle.join(', ')}`);
  else if (cycle.length > LARGEST_CYCLE)
    problems.push(`an import cycle has ${cycle.length} files: ${cycle.join(', ')}`);
}

for (const [symbol, files] of declarations) {
  if (files.length > 1) problems.push(`${symbol} is declared in ${files.join(' and ')}: move it to native/shared.ts`);
}

for (const problem of problems) console.error(`${root}: ${problem}`);
process.exitCode = problems.length > 0 ? 1 : 0;
