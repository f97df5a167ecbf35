// How `gi-bridge run` resolves the imports of its program.
import type { ResolveHook } from 'node:module';
import { extname } from 'node:path';

const BUILT_IN = /^(system|gettext|cairo)$/;
const BRIDGE = /^gi-bridge(\/|$)/;
const PATH = /^(\.{0,2}\/|file:)/;
const SCRIPT = /\.[jt]sx?(\?|#|$)/;

/** `hooks` is the URL of this package's `register/hooks` module. */
export function programResolver(program: string, hooks: string): ResolveHook {
  /** The program's own modules: those that it reaches by path. Packages keep Node's rules. */
  const own = new Set<string | undefined>();

  return async (specifier, context, next) => {
    const inBridge = (target: string) => next(target, { ...context, parentURL: hooks });
    // Two copies of the bridge would each wrap the same objects, and a program need not have one installed.
    if (BRIDGE.test(specifier)) return inBridge(specifier);
    const isOwn = own.has(context.parentURL);
    if (BUILT_IN.test(specifier)) {
      const builtIn = () => inBridge(`../gjs/${specifier}${extname(hooks)}`);
      // A package may depend on the npm package of that name.
      return isOwn ? builtIn() : Promise.resolve(next(specifier, context)).catch(builtIn);
    }
    const resolved = await next(specifier, context);
    if (specifier !== program && !(isOwn && PATH.test(specifier))) return resolved;
    own.add(resolved.url);
    const isScript = SCRIPT.test(resolved.url) || (specifier === program && !/\.c[jt]s$/.test(resolved.url));
    return isScript ? { ...resolved, format: 'module' } : resolved;
  };
}
