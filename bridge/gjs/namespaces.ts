// `imports.gi`, whose `versions` also decide what a `gi://` import with no version gets.
import type { NamespaceObject } from '../metadata/override.js';
import { requireNamespace } from '../namespace/require.js';

export const versions: Record<string, string | undefined> = {};

type Listener = (name: string, namespace: NamespaceObject) => void;

const seen = new Set<string>();
let listener: Listener | undefined;

export function onFirstImport(action: Listener): void {
  listener = action;
}

export function requireVersioned(name: string, version?: string): NamespaceObject {
  const chosen = version ?? (Object.hasOwn(versions, name) ? versions[name] : undefined);
  const namespace = requireNamespace(name, chosen === undefined ? undefined : String(chosen));
  if (version !== undefined) versions[name] = version;
  if (!seen.has(name)) {
    seen.add(name);
    listener?.(name, namespace);
  }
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
