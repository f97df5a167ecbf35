// Which functions return a promise when their callback is left out, and what it resolves to.
// Calls and declarations both read it from here.
import type { Callable, FunctionInfo, Namespace, Parameter, TypeRef } from './model.js';
import type { Repository } from './repository.js';
import { isInput, type Role, rolesOf } from './roles.js';

export interface AsyncPair {
  /** It takes the `Gio.AsyncResult` alone. Of several results, the promise drops a leading `true`. */
  readonly finish: FunctionInfo;
  /** The callback's position among the JavaScript arguments. */
  readonly callback: number;
  /** How many arguments the promise form needs. Those from here up to the callback default to `null`. */
  readonly required: number;
  /** Whether the callback is a `GClosure`, as for `Gio.File.copy_async` from GLib 2.82. */
  readonly takesClosure: boolean;
}

export const isGioType = (type: TypeRef, name: string): boolean =>
  type.kind === 'named' && type.name === name && type.namespace === 'Gio';

/** Metadata before GLib 2.80 names no finish function. `replace_contents_bytes_async` shares that of a shorter name. */
function finishNames({ name, finishFunction }: FunctionInfo): string[] {
  const words = name.replace(/_(async|begin)$/, '').split('_');
  const guesses = words.map((_, dropped) => `${words.slice(0, words.length - dropped).join('_')}_finish`);
  return [...(finishFunction ? [finishFunction] : []), `${name}_finish`, ...guesses];
}

function takesResultAlone(repository: Repository, finish: Callable): boolean {
  const [first, ...others] = rolesOf(repository, finish).filter(isInput);
  return first?.role === 'value' && isGioType(first.type, 'AsyncResult') && others.length === 0;
}

const isClosure = (type: TypeRef): boolean =>
  type.kind === 'named' && type.name === 'Closure' && type.namespace === 'GObject';

const isCompletion = ({ type, name }: Pick<Parameter, 'type' | 'name'>): boolean =>
  isGioType(type, 'AsyncReadyCallback') || (isClosure(type) && name.includes('ready'));

const isOmissible = (role: Role): boolean =>
  role.role === 'callback'
    ? role.nullable
    : role.role === 'value' && (isGioType(role.type, 'Cancellable') || (isClosure(role.type) && role.nullable));

export function asyncPairOf(
  repository: Repository,
  namespace: Namespace,
  info: FunctionInfo,
  owner?: { readonly functions: readonly FunctionInfo[] },
): AsyncPair | undefined {
  if (!info.parameters.some(isCompletion)) return undefined;
  const inputs = rolesOf(repository, info).filter(isInput);
  const callback = inputs.findLastIndex((role) =>
    role.role === 'callback' ? role.label === 'Gio.AsyncReadyCallback' : role.role === 'value' && isCompletion(role),
  );
  if (callback < 0) return undefined;
  for (const name of finishNames(info)) {
    const finish = owner ? owner.functions.find((each) => each.name === name) : namespace.find(name);
    if (finish?.kind !== 'function' || !finish.introspectable || !takesResultAlone(repository, finish)) continue;
    const required = inputs.slice(0, callback).findLastIndex((role) => !isOmissible(role)) + 1;
    return { finish, callback, required, takesClosure: inputs[callback]?.role === 'value' };
  }
  return undefined;
}
