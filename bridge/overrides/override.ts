import type { NamespaceObject } from '../namespace.js';

/** Hand-written additions to one namespace. Each part runs when what it changes is first used. */
export interface NamespaceOverride {
  /** Adds to the class of a class, interface or struct, however the class is first reached. */
  readonly types?: Readonly<Record<string, (type: NamespaceObject) => void>>;
  /** Replaces or adds a member of the namespace. `original` resolves what the metadata has under that name. */
  readonly members?: Readonly<Record<string, (original: () => unknown, namespace: NamespaceObject) => unknown>>;
  /** Runs once, when the namespace is first required. */
  loaded?(namespace: NamespaceObject): void;
}

/** Joins the parts of an override that is spread over several files. Parts for one type all run, in order. */
export function combineOverrides(...parts: readonly NamespaceOverride[]): NamespaceOverride {
  const names = parts.flatMap(({ types }) => Object.keys(types ?? {}));
  const applyAll = (name: string) => (type: NamespaceObject) => {
    for (const { types } of parts) types?.[name]?.(type);
  };
  return {
    types: Object.fromEntries(names.map((name) => [name, applyAll(name)])),
    members: Object.assign({}, ...parts.map(({ members }) => members)),
    loaded(namespace) {
      for (const part of parts) part.loaded?.(namespace);
    },
  };
}

/** An override sets this static member to a function `(class, info)`, which then runs for each class that descends from it. */
export const EACH_SUBCLASS = Symbol('each subclass');
