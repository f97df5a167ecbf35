// How the commands resolve and load the modules of a program.
import type { LoadFnOutput, ResolveFnOutput, ResolveHookContext } from 'node:module';
import { extname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { fs } from '../../gir/require.js';
import { andThen, type Hooks, orElse, type Soon } from './chain.js';
import { compileCached } from './compile.js';
import { BRIDGE, BUILT_IN, IMPORT_FROM, PROGRAM } from './module.js';
import { schemeHooks, schemeOf } from './schemes.js';
import { settingsFor } from './tsconfig.js';

/** Plain data, since the loader thread gets a copy. */
export interface ProgramSettings {
  /** The URLs of the bridge and the program. */
  readonly entry: string;
  readonly program: string;
  readonly builtIns: Readonly<Record<string, string>>;
  readonly schemes: readonly string[];
  /** A descriptor that is told the URL of each file that the program loads, one a line. */
  readonly report?: number | undefined;
  /** A debugger stops at the program's first statement. */
  readonly pause?: boolean | undefined;
}

const PATH = /^(\.{1,2}(\/|$)|\/|file:)/;
const COMMON_JS = /\.c[jt]s(\?|#|$)/;
const NO_SCRIPT = /\.(json|node|wasm)(\?|#|$)/;
const COMPILED = /^file:[^?#]*\.([cm]?ts|[jt]sx)(\?|#|$)/;
const ENDINGS = ['.ts', '.tsx', '.js', '.jsx', '.json'];

function isFile(url: URL): boolean {
  try {
    return fs.statSync(url, { throwIfNoEntry: false })?.isFile() === true;
  } catch {
    return false;
  }
}

function firstFile(url: URL, paths: readonly string[]): string | undefined {
  return paths.map((path) => new URL(path + url.search + url.hash, url)).find(isFile)?.href;
}

/** TypeScript's imports name the file that the compiler would write. */
function sourceFile(url: URL): string | undefined {
  const path = url.pathname.replace(/\.([cm]?)js(x?)$/, '.$1ts$2');
  return path === url.pathname ? undefined : firstFile(url, [path, `${path}x`]);
}

/** An import may also leave out the ending, or name a folder. */
function completedFile(url: URL): string | undefined {
  const path = url.pathname.replace(/\/$/, '');
  const paths = [path, `${path}/index`].flatMap((base) => ENDINGS.map((ending) => base + ending));
  return sourceFile(url) ?? firstFile(url, [url.pathname, ...paths]);
}

function aliasedFile(specifier: string, parent: string): string | undefined {
  if (!parent.startsWith('file:') || PATH.test(specifier) || specifier.startsWith('node:')) return undefined;
  const paths = settingsFor(fileURLToPath(parent))?.pathsOf(specifier) ?? [];
  return paths.map((path) => completedFile(pathToFileURL(path))).find(Boolean);
}

function resolveFile(specifier: string, parent: string, next: (target: string) => Soon<ResolveFnOutput>) {
  const isTyped = COMPILED.test(parent);
  const preferred = isTyped && PATH.test(specifier) ? sourceFile(new URL(specifier, parent)) : undefined;
  return orElse(
    () => next(preferred ?? specifier),
    (error) => {
      const { url } = error as { url?: string | URL };
      const file = url ? completedFile(new URL(url)) : aliasedFile(specifier, parent);
      if (!file) throw error;
      return next(file);
    },
  );
}

/** JSON that is imported as if it were a module has its keys as exports too. */
function jsonModule(path: string): string {
  const text = fs.readFileSync(path, 'utf8').replace(/^\uFEFF/, '');
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new SyntaxError(`${path}: ${(error as Error).message}`);
  }
  const keys = value?.constructor === Object ? Object.keys(value).filter((key) => key !== 'default') : [];
  const named = keys
    .map((key) => JSON.stringify(key))
    .map((key, i) => `const _${i} = all[${key}]; export { _${i} as ${key} };`);
  return `const all = JSON.parse(${JSON.stringify(text)}); export default all; ${named.join('')}`;
}

/** The statement goes on the first line, so that the others keep their numbers. */
function paused(loaded: LoadFnOutput): LoadFnOutput {
  if (!loaded.source) return loaded;
  const text =
    typeof loaded.source === 'string' ? loaded.source : new TextDecoder().decode(loaded.source as Uint8Array);
  return { ...loaded, source: `debugger;${text.replace(/^#!/, '//')}` };
}

/** Synchronous hooks also hear `require`, which keeps Node's rules. */
const isRequire = ({ conditions = [] }: Partial<Pick<ResolveHookContext, 'conditions'>>): boolean =>
  [...conditions].includes('require');

export function programHooks(settings: ProgramSettings, sourceOf: (url: string) => Soon<string>): Hooks {
  const { entry, program, builtIns, schemes, report } = settings;
  const inner = schemeHooks(entry, schemes, sourceOf);
  // Run from its sources, this package already has a TypeScript loader.
  const compiles = !entry.endsWith('.ts');
  /** The program's own modules: those that it reaches by path. Packages keep Node's rules. */
  const own = new Set<string>();

  const builtIn = (name: string): string | undefined => {
    if (Object.hasOwn(builtIns, name)) return builtIns[name];
    return BUILT_IN.test(name) ? new URL(`gjs/${name}${extname(entry)}`, entry).href : undefined;
  };

  const hooks: Hooks = {
    resolve(name, context, last) {
      if (isRequire(context)) return last(name, context);
      if (name.startsWith(IMPORT_FROM)) {
        const [specifier, parentURL] = JSON.parse(decodeURIComponent(name.slice(IMPORT_FROM.length)));
        own.add(parentURL);
        return hooks.resolve(specifier, { ...context, parentURL }, last);
      }
      const specifier = name === PROGRAM ? program : name;
      const { parentURL: parent = '' } = context;
      const isVirtual = schemes.includes(schemeOf(parent));
      // A module that is no file looks for packages where the program does.
      const base = program.startsWith('file:') ? program : pathToFileURL('./').href;
      const next = (target: string, parentURL = isVirtual && !PATH.test(target) ? base : context.parentURL) =>
        inner.resolve(target, { ...context, parentURL }, last);
      // Two copies of the bridge would each wrap the same objects, and a program need not have one installed.
      if (BRIDGE.test(specifier)) return next(specifier, entry);
      const isOwn = isVirtual || own.has(parent);
      const supplied = builtIn(specifier);
      // A package may depend on the npm package of that name.
      if (supplied)
        return isOwn
          ? next(supplied)
          : orElse(
              () => next(specifier),
              () => next(supplied),
            );
      const alias = COMPILED.test(parent) ? aliasedFile(specifier, parent) : undefined;
      return andThen(resolveFile(alias ?? specifier, parent, next), (resolved) => {
        if (specifier !== program && !(isOwn && (alias || PATH.test(specifier)))) return resolved;
        // On a loader thread, what CommonJS requires can arrive as if it were imported.
        if (COMMON_JS.test(resolved.url)) return resolved;
        own.add(resolved.url);
        return NO_SCRIPT.test(resolved.url) ? resolved : { ...resolved, format: 'module' };
      });
    },

    load(url, context, next) {
      if (!url.startsWith('file:')) return inner.load(url, context, next);
      if (report !== undefined) fs.writeSync(report, `${url}\n`);
      const path = fileURLToPath(url);
      if (compiles && COMPILED.test(url)) {
        const format = path.endsWith('.cts') ? 'commonjs' : 'module';
        return { format, source: compileCached(path, format), shortCircuit: true };
      }
      if (path.endsWith('.json') && !isRequire(context) && !context.importAttributes?.type)
        return { format: 'module', source: jsonModule(path), shortCircuit: true };
      return inner.load(url, context, next);
    },
  };
  if (!settings.pause) return hooks;
  const load: Hooks['load'] = (url, context, next) =>
    andThen(hooks.load(url, context, next), (loaded) => (url === program ? paused(loaded) : loaded));
  return { ...hooks, load };
}
