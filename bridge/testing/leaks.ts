import { BaseObject } from '../../runtime/objects/object.js';
import { peekState } from '../../runtime/types/instance.js';
import { checkFunction, checkKeys, checkStrings } from './checks.js';
import { collect } from './collect.js';
import { loadedBridge } from './loaded.js';

export interface Leak {
  /** The name of the GType. */
  readonly type: string;
  readonly count: number;
}

export interface LeakOptions {
  /** The names of GTypes whose instances may stay, such as singletons. */
  readonly ignore?: readonly string[];
}

/** The objects that the pure engine has made during each watch in progress. */
const watches = new Set<WeakRef<object>[]>();
const { _init: plainInit } = BaseObject.prototype;

// The pure engine keeps no list of its instances, and should not pay for one outside a test.
function watchedInit(this: BaseObject, ...args: unknown[]): unknown {
  for (const made of watches) made.push(new WeakRef(this));
  return plainInit.apply(this, args);
}

function pureSurvivors(made: readonly WeakRef<object>[]): string[] {
  return made.flatMap((weak) => {
    const object = weak.deref();
    const state = object && peekState(object);
    return state?.klass ? state.node.name : [];
  });
}

/** Returns a function that ends the watch, collects, and counts the objects that appeared meanwhile and still exist. */
export function watchObjects(ignore: readonly string[]): () => Promise<Leak[]> {
  const handles = () => [...(loadedBridge()?.allHandles() ?? [])];
  const earlier = new WeakSet(handles());
  const made: WeakRef<object>[] = [];
  watches.add(made);
  BaseObject.prototype._init = watchedInit;
  return async () => {
    watches.delete(made);
    if (watches.size === 0) BaseObject.prototype._init = plainInit;
    await collect();
    const native = handles().flatMap((handle) =>
      handle.type.isObject && !earlier.has(handle) ? handle.type.name : [],
    );
    const counts = new Map<string, number>();
    for (const type of [...native, ...pureSurvivors(made)].sort()) counts.set(type, (counts.get(type) ?? 0) + 1);
    return [...counts].flatMap(([type, count]) => (ignore.includes(type) ? [] : { type, count }));
  };
}

export const formatLeaks = (leaks: readonly Leak[]): string =>
  leaks.map(({ type, count }) => `${count} ${type}`).join(', ');

/** Runs `body`, and resolves to the objects that it brought into JavaScript and that outlive it, by type. */
export async function findLeaks(body: () => unknown, options: LeakOptions = {}): Promise<Leak[]> {
  checkFunction(body, 'findLeaks()');
  checkKeys(options, ['ignore'], 'findLeaks()');
  checkStrings(options.ignore ?? [], "findLeaks(): option 'ignore'");
  const finish = watchObjects(options.ignore ?? []);
  try {
    // In a function of its own, so that this one does not hold what `body` returns.
    await (async () => void (await body()))();
  } catch (error) {
    await finish();
    throw error;
  }
  return finish();
}
