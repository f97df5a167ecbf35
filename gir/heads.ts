// A program uses few of a class's members. A typelib can tell their names for a fraction of what reading them costs.
import type { FunctionInfo, PropertyInfo, VFuncInfo } from './model.js';

interface Head<Info> {
  readonly name: string;
  read(): Info;
}

export interface Heads {
  /** Those that are introspectable, as are the virtual methods. */
  functions(): (Head<FunctionInfo> & Pick<FunctionInfo, 'role'>)[];
  vfuncs(): (Head<VFuncInfo> & { readonly isStatic: boolean })[];
  properties(): Head<PropertyInfo>[];
}

interface Owner {
  readonly functions: readonly FunctionInfo[];
  readonly vfuncs?: readonly VFuncInfo[];
  readonly properties?: readonly PropertyInfo[];
}

const readers = new WeakMap<Owner, Partial<Heads>>();

export function withHeads<T extends Owner>(owner: T, heads: Partial<Heads>): T {
  readers.set(owner, heads);
  return owner;
}

const headOf = <Info extends { readonly name: string }>(info: Info): Head<Info> => ({
  name: info.name,
  read: () => info,
});

export const headsOf = (owner: Owner): Heads => ({
  functions: () => owner.functions.flatMap((each) => (each.introspectable ? { ...headOf(each), role: each.role } : [])),
  vfuncs: () =>
    (owner.vfuncs ?? []).flatMap((each) => (each.introspectable ? { ...headOf(each), isStatic: !each.instance } : [])),
  properties: () => (owner.properties ?? []).map(headOf),
  ...readers.get(owner),
});
