// A program calls few of a class's functions. A typelib can tell their names for a fraction of what reading them costs.
import type { FunctionInfo } from './model.js';

export interface FunctionHead {
  readonly name: string;
  readonly isMethod: boolean;
  read(): FunctionInfo;
}

interface Owner {
  readonly functions: readonly FunctionInfo[];
}

const readers = new WeakMap<Owner, () => FunctionHead[]>();

export function withHeads<T extends Owner>(owner: T, read: () => FunctionHead[]): T {
  readers.set(owner, read);
  return owner;
}

/** Those of the introspectable functions. */
export const headsOf = (owner: Owner): FunctionHead[] =>
  readers.get(owner)?.() ??
  owner.functions
    .filter(({ introspectable }) => introspectable)
    .map((info) => ({ name: info.name, isMethod: info.role === 'method', read: () => info }));
