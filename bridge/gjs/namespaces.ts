// `imports.gi`, whose `versions` also decide what a `gi://` import with no version gets.
import type { NamespaceObject } from '../metadata/override.js';
import { requireNamespace } from '../namespace/require.js';

export const versions: Record<string, string | undefined> = {};

export function requireVersioned(name: string, version?: string): NamespaceObject {
  const chosen = version ?? (Object.hasOwn(versions, name) ? versions[name] : undefined);
  const namespace = requireNamespace(name, chosen === undefined ? undefined : String(chosen));
  if (version !== undefined) versions[name] = version;
  return namespace;
}

const loaded: NamespaceObject = Object.defineProperties(
  {},
  { versions: { value: versions }, [Symbol.toStringTag]: { value: 'GjsModule gi' } },
);

export const namespaces = new Proxy(loaded, {
  get(_, name) {
    if (typeof name === 'string' && !(name in loaded)) loaded[name] = requireVersioned(name);
    return Reflect.get(loaded, name);
  },
});
