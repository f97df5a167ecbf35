import { BaseObject } from '../../runtime/objects/object.js';
import { peekState } from '../../runtime/types/instance.js';
import { loadedBridge, whenLoaded } from '../engine/loaded.js';
import { type EndOfWatch, type Survivor, watchBirths } from './births.js';
import { checkFunction } from './checks.js';
import { collect } from './collect.js';
import { checkLeakOptions, type LeakOptions } from './leak-options.js';
import { type Origin, scriptStack } from './origin.js';
import { needsForks, sharesProcess } from './pool.js';

export interface Leak {
  /** The name of the GType. */
  readonly type: string;
  readonly count: number;
}

/** The objects that the pure engine has made during each watch in progress. */
const watches = new Set<WeakRef<object>[]>();
const { _init: plainInit } = BaseObject.prototype;

/** Where each pure object was made, and where the object of each handle reached JavaScript. */
const origins = new WeakMap<object, Origin>();
const noteOrigin = (key: object): void => void origins.set(key, { script: scriptStack() });

// The pure engine keeps no list of its instances, and should not pay for one outside a test.
function watchedInit(this: BaseObject, ...args: unknown[]): unknown {
  for (const made of watches) made.push(new WeakRef(this));
  noteOrigin(this);
  return plainInit.apply(this, args);
}

function pureSurvivors(made: readonly WeakRef<object>[]): Survivor[] {
  return made.flatMap((weak) => {
    const object = weak.deref();
    const state = object && peekState(object);
    return object && state?.klass ? { type: state.node.name, origin: origins.get(object) } : [];
  });
}

/** Returns a function that ends the watch, collects, and gives the objects that appeared meanwhile and still exist. */
export function watchObjects({ ignore = [], deep = false }: LeakOptions): () => Promise<Survivor[]> {
  if (deep && sharesProcess) throw needsForks("The option 'deep'");
  const handles = () => [...(loadedBridge()?.allHandles() ?? [])];
  const earlier = new WeakSet(handles());
  const made: WeakRef<object>[] = [];
  watches.add(made);
  BaseObject.prototype._init = watchedInit;
  let endBirths: EndOfWatch | undefined;
  whenLoaded((bridge) => {
    if (!watches.has(made)) return;
    bridge.watchHandles(noteOrigin);
    if (deep) endBirths = watchBirths(bridge);
  });
  return async () => {
    watches.delete(made);
    if (watches.size === 0) {
      BaseObject.prototype._init = plainInit;
      loadedBridge()?.watchHandles(null);
    }
    await collect();
    const native = endBirths?.() ?? new Map<number, Survivor>();
    for (const handle of handles()) {
      if (!handle.type.isObject || earlier.has(handle)) continue;
      const origin = { ...origins.get(handle), ...native.get(handle.address)?.origin };
      native.set(handle.address, { type: handle.type.name, origin });
    }
    return [...native.values(), ...pureSurvivors(made)].filter(({ type }) => !ignore.includes(type));
  };
}

export function countLeaks(survivors: readonly Survivor[]): Leak[] {
  const counts = new Map<string, number>();
  for (const type of survivors.map((each) => each.type).sort()) counts.set(type, (counts.get(type) ?? 0) + 1);
  return [...counts].map(([type, count]) => ({ type, count }));
}

export const formatLeaks = (leaks: readonly Leak[]): string =>
  leaks.map(({ type, count }) => `${count} ${type}`).join(', ');

/** Runs `body`, and resolves to the new objects that outlive it, by type. */
export async function findLeaks(body: () => unknown, options: LeakOptions = {}): Promise<Leak[]> {
  checkFunction(body, 'findLeaks()');
  checkLeakOptions(options, 'findLeaks()');
  const finish = watchObjects(options);
  try {
    // In a function of its own, so that this one does not hold what `body` returns.
    await (async () => void (await body()))();
  } catch (error) {
    await finish();
    throw error;
  }
  return countLeaks(await finish());
}
