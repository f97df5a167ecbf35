// Hooks for modules that are not files: `gi://Name?version=X`, and the schemes that a command adds.
import { andThen, type Hooks, type Soon } from './chain.js';
import { moduleFor } from './module.js';

export const schemeOf = (url: string): string => url.slice(0, Math.max(url.indexOf(':'), 0));

/** `entry` is the URL of the bridge. `sourceOf` answers for `schemes`. */
export function schemeHooks(entry: string, schemes: readonly string[], sourceOf: (url: string) => Soon<string>): Hooks {
  const isAdded = (url: string): boolean => schemes.includes(schemeOf(url));
  const isOurs = (url: string): boolean => url.startsWith('gi://') || isAdded(url);
  return {
    resolve(specifier, context, next) {
      const { parentURL = '' } = context;
      const isRelative = isAdded(parentURL) && /^\.{0,2}\//.test(specifier);
      // One module must have one URL, however its path is spelt.
      const isPath = isRelative || (isAdded(specifier) && specifier.includes(':///'));
      const url = isPath ? new URL(specifier, isRelative ? parentURL : undefined).href : specifier;
      if (isOurs(url)) return { url, format: 'module', shortCircuit: true };
      return next(specifier, context);
    },
    load(url, context, next) {
      if (!isOurs(url)) return next(url, context);
      const text = isAdded(url) ? sourceOf(url) : moduleFor(url, entry);
      return andThen(text, (source) => ({ format: 'module', source, shortCircuit: true }));
    },
  };
}
