// What is known of one library beyond its metadata. The core asks here, and names no library itself.

import type { NamespaceId, QualifiedName } from '../../gir/model.js';
import type { CSignature, NativeFunction } from '../ffi/functions.js';
import { namespaceNamed } from './repository.js';
/** Namespaces are typed by the declarations that `gi-bridge types` writes; the bridge cannot know them. */
// biome-ignore lint/suspicious/noExplicitAny: this is the untyped boundary
export type NamespaceObject = Record<string, any>;

/** Hand-written additions to one namespace. Each part runs when what it changes is first used. */
export interface NamespaceOverride {
  /** Adds to the class of a class, interface or struct, however the class is first reached. */
  readonly types?: Readonly<Record<string, (type: NamespaceObject) => void>>;
  /** Replaces or adds a member of the namespace. `original` resolves what the metadata has under that name. */
  readonly members?: Readonly<Record<string, (original: () => unknown, namespace: NamespaceObject) => unknown>>;
  /** Changes how a struct with no GType crosses. Each gets the struct's `Codec`, which this layer cannot name, and returns another. */
  readonly codecs?: Readonly<Record<string, (codec: never) => unknown>>;
  /** Runs once, when the namespace is first required. */
  loaded?(namespace: NamespaceObject): void;
  /** Stands in for a C function, with its raw arguments. `undefined` keeps the function. */
  replace?(symbol: string, original: NativeFunction, signature: CSignature): NativeFunction | undefined;
  /** The symbols of methods that free their struct, though their names do not say so. */
  readonly destructors?: RegExp;
  /** The callback types that a function takes when it adds a source to the main context. */
  readonly sourceCallbacks?: readonly string[];
  /** For each class or interface, a pattern of the virtual methods that C calls without testing for them. */
  readonly requiredSlots?: Readonly<Record<string, string>>;
}

export const ALL_SLOTS = '.*';

/** Joins the parts of an override that is spread over several files. Parts for one type all run, in order. */
export function combineOverrides(...parts: readonly NamespaceOverride[]): NamespaceOverride {
  const names = parts.flatMap(({ types }) => Object.keys(types ?? {}));
  const applyAll = (name: string) => (type: NamespaceObject) => {
    for (const { types } of parts) types?.[name]?.(type);
  };
  return {
    ...Object.assign({}, ...parts),
    types: Object.fromEntries(names.map((name) => [name, applyAll(name)])),
    members: Object.assign({}, ...parts.map(({ members }) => members)),
    loaded(namespace) {
      for (const part of parts) part.loaded?.(namespace);
    },
  };
}

/** An override sets this static member to a function `(class, info)`, which then runs for each class that descends from it. */
export const EACH_SUBCLASS = Symbol('each subclass');

/** Each folder of `overrides/` exports one, as `override`. It may be asked about any version of its namespace. */
export type OverrideFactory = (namespace: NamespaceId) => NamespaceOverride | undefined;

/** By the namespace's name in lower case. Each function loads its folder. */
let folders: ReadonlyMap<string, () => OverrideFactory> = new Map();
const built = new Map<string, NamespaceOverride | undefined>();

export function provideOverrides(table: typeof folders): void {
  folders = table;
}

export const hasOverride = (name: string): boolean => folders.has(name.toLowerCase());

/** Loads the override of a namespace, if it has one. */
export function overrideOf(name: string): NamespaceOverride | undefined {
  if (!built.has(name)) built.set(name, folders.get(name.toLowerCase())?.()(namespaceNamed(name)));
  return built.get(name);
}

/** Lets the override add to a class that has just been described. */
export function overrideType(info: QualifiedName, type: object): void {
  Reflect.get(type, EACH_SUBCLASS)?.(type, info);
  const types = overrideOf(info.namespace)?.types;
  if (types && Object.hasOwn(types, info.name)) types[info.name]?.(type);
}
