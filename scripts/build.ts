// Builds dist/. The code is bundled because loading a hundred modules would double the start-up time.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { build, type ChunkingContext } from 'rolldown';
import { deferImports, deferredEntries, TOGETHER, TOGETHER_ENTRY } from './packaging/deferred.js';
import { importEntryAsFile, inlineRuntime, skipReExports } from './packaging/fewer-files.js';
import { listOverrideFolders } from './packaging/override-folders.js';
import { copyStatelessFiles, isCopy } from './packaging/own-copies.js';
import { chunksAsScripts } from './packaging/scripts.js';

interface Manifest {
  readonly bin: Record<string, string>;
  readonly exports: Record<string, string | { readonly 'gi-bridge-source': string }>;
}

const manifest: Manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const exported = Object.values(manifest.exports).flatMap((entry) =>
  typeof entry === 'string' ? [] : entry['gi-bridge-source'],
);
const sources = [
  ...exported,
  ...Object.values(manifest.bin).map((path) => path.replace(/^dist(.*)js$/, '.$1ts')),
  ...['hooks', 'launch'].map((name) => `./bridge/register/${name}.ts`),
  ...['system', 'cairo'].map((name) => `./bridge/gjs/${name}.ts`),
  './bridge/testing/setup.ts',
];

/** Whether a module is among those that `roots` import, directly or not. */
function importedBy(...roots: string[]): (id: string, graph: ChunkingContext) => boolean {
  let reached: Set<string> | undefined;
  return (id, graph) => {
    if (!reached) {
      reached = new Set(roots.map((root) => realpathSync(root)));
      for (const module of reached)
        for (const each of graph.getModuleInfo(module)?.importedIds ?? []) reached.add(each);
    }
    return reached.has(id);
  };
}

const loadsAtStart = importedBy('./bridge/index.ts');
// The hooks are a few lines that GTK's overrides share with subclassing, and would otherwise be a file of their own.
const loadsWithObjects = importedBy(...TOGETHER.map((module) => `./${module}.ts`), './bridge/subclass/hooks.ts');
const definesTypes = importedBy('./bridge/overrides/gobject/defining.ts', './bridge/engine/definitions.ts');
const loadsWithRegister = importedBy('./bridge/register/index.ts');
const loadsWithRun = importedBy('./cli/run.ts', './cli/command.ts', './bridge/register/cache.ts');
const loadsWithGlobals = importedBy('./bridge/gjs/globals.ts');
const isNative = (id: string, graph: ChunkingContext, seen = new Set<string>()): boolean =>
  /\/bridge\/(ffi\/koffi|index)\.[tj]s$/.test(id) ||
  (graph.getModuleInfo(id)?.importedIds ?? []).some((each) => !seen.has(each) && isNative(each, graph, seen.add(each)));

let loadsWithNoNativeCode: ReturnType<typeof importedBy> | undefined;

/** Each file costs over a millisecond to import, so common programs get as few as the other entries allow. */
function chunkOf(id: string, graph: ChunkingContext): string | null {
  loadsWithNoNativeCode ??= importedBy(...sources.filter((source) => !isNative(realpathSync(source), graph)));
  // This one must load in a browser.
  if (id.startsWith(realpathSync('runtime')) && !isCopy(id)) return definesTypes(id, graph) ? 'definitions' : null;
  // The entry may load deferred chunks, which cannot import one that is still being evaluated.
  if (id === realpathSync('bridge/index.ts')) return null;
  if (loadsAtStart(id, graph)) return loadsWithNoNativeCode(id, graph) ? 'metadata' : 'bridge';
  if (id === TOGETHER_ENTRY || (loadsWithObjects(id, graph) && !loadsWithNoNativeCode(id, graph))) return 'objects';
  if (graph.getModuleInfo(id)?.isEntry && !loadsWithGlobals(id, graph)) return null;
  if (loadsWithRegister(id, graph)) return 'register';
  if (loadsWithRun(id, graph)) return 'run';
  return loadsWithGlobals(id, graph) ? 'globals' : null;
}

/** Importing one of Node's modules evaluates all its lazy exports, which for `node:fs` takes longer than loading Gio. */
function requireBuiltIns(code: string): string {
  return code.replace(
    /^import (\{.*\}) from ("node:.*");$/gm,
    (_, names: string, id: string) => `const ${names.replaceAll(' as ', ': ')} = process.getBuiltinModule(${id});`,
  );
}

/** One character beyond Latin-1 would make V8 store the whole file in two bytes a character. */
const escapeWide = (code: string): string =>
  code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

listOverrideFolders();
rmSync('dist', { recursive: true, force: true });
await build({
  input: {
    ...Object.fromEntries(sources.map((source) => [source.slice('./'.length, -'.ts'.length), source])),
    ...deferredEntries('bridge', 'gir', 'cli'),
    'shared/chunks': './loader/chunks.ts',
    'shared/precompile': './loader/precompile.ts',
  },
  platform: 'node',
  external: (id) => !id.startsWith('.') && !id.startsWith('/') && id !== TOGETHER_ENTRY,
  transform: { target: 'node20.19' },
  preserveEntrySignatures: 'allow-extension',
  plugins: [
    deferImports(),
    copyStatelessFiles(),
    importEntryAsFile('bridge/index'),
    importEntryAsFile('loader/chunks', 'shared/chunks.mjs'),
    inlineRuntime(),
    skipReExports(),
    chunksAsScripts('bridge/index.js', 'runtime/index.js'),
    { name: 'quick-start', renderChunk: (code) => escapeWide(requireBuiltIns(code)) },
  ],
  output: {
    dir: 'dist',
    format: 'esm',
    // Vitest leaves `.mjs` files to Node even in a linked package, so that all of them share one copy of the core.
    chunkFileNames: 'shared/[name].mjs',
    entryFileNames: ({ name }) => (name.startsWith('shared/') ? '[name].mjs' : '[name].js'),
    comments: false,
    codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: chunkOf, debugName: 'main' }] },
  },
});
for (const path of Object.values(manifest.bin)) chmodSync(path, 0o755);
if (!process.argv.includes('--no-types'))
  execFileSync('node_modules/.bin/tsc', ['-p', 'tsconfig.build.json'], { stdio: 'inherit' });
