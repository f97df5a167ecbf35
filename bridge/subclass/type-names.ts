// A process has one set of type names, but each worker thread, and each test file in one, has its own copy of the bridge.
import { checkTypeName } from '../../runtime/definition/names.js';
import { claimInProcess } from '../native/claims.js';
import { g_quark_from_string } from '../native/glib.js';
import { g_type_from_name } from '../native/gobject.js';
import { declareOnDemand } from '../native/libraries.js';
import type { TypeNode } from '../wrappers/gtype.js';

const c = declareOnDemand({
  g_quark_try_string: ['uint32', 'string'],
});

/** Quarks too belong to the process. */
const markOf = (name: string): string => `gi-bridge-type:${name}`;
const own = new Set<string>();

/** Marks a type as one that this copy registered. */
export function claimType(type: TypeNode): TypeNode {
  own.add(type.name);
  g_quark_from_string(markOf(type.name));
  return type;
}

const isOfAnotherCopy = (name: string): boolean => !own.has(name) && c.g_quark_try_string(markOf(name)) !== 0;

/** A name that the program did not choose, such as `Gjs_Item`, gets a number if another copy has taken it. */
export function nameForThisCopy(name: string): string {
  let free = name;
  if (!/^(Gjs_|GiBridge)/.test(name)) return name;
  // Claimed in one step, since another thread may be defining the same class right now.
  for (let number = 2; !claimInProcess(`type:${free}`); number++) free = `${name}-${number}`;
  return free;
}

/** Ends a message about a name that is taken. */
export const adviceOn = (name: string): string =>
  isOfAnotherCopy(name)
    ? '. Another worker thread or test file of this process defined it, and GObject cannot unregister a type: leave ' +
      "the name out, give each its own, or use a process for each (in vitest, pool: 'forks')"
    : '';

export function checkFreeName(name: unknown): asserts name is string {
  checkTypeName(name);
  if (g_type_from_name(name)) throw new TypeError(`The type name ${name} is already registered${adviceOn(name)}`);
}
