// The C types of the arguments that a call passes for `...`.
import { show } from '../../runtime/definition/show.js';
import type { Bridge } from '../engine/internals.js';
import { TYPE } from '../native/abi.js';
import type { TypeNode } from '../wrappers/gtype.js';

class Typed {
  constructor(
    readonly type: string,
    readonly value: unknown,
  ) {}
}

export type { Typed };

/** Gives a variadic argument its C type: `typed('double', 1)`. One that comes out has no value: `typed('(out) int *')`. */
export function typed(type: string, value?: unknown): Typed {
  if (typeof type !== 'string') throw new TypeError(`typed(): expected a C type as a string, got ${show(type)}`);
  return new Typed(type, value);
}

function spell(node: TypeNode): string {
  let known = node;
  while (known.parent && !known.described && known.name !== 'GType' && known.name !== 'GStrv') known = known.parent;
  if (known.id === TYPE.ENUM) return 'int';
  if (known.id === TYPE.FLAGS) return 'unsigned';
  if (known.id === TYPE.BOXED) throw new TypeError(`${node.name} is in no loaded namespace`);
  if (known.name === 'GStrv' || known.id === TYPE.STRING) return `(nullable) ${known.name}`;
  return known.fundamental >= TYPE.BOXED || known.fundamental === TYPE.INTERFACE
    ? `(nullable) ${known.name} *`
    : known.name;
}

/** An integer fills a whole slot, which serves C whichever width it reads. */
function infer(bridge: Bridge, value: unknown): string {
  if (value === null || bridge.handleOf(value)) return 'gpointer';
  if (typeof value === 'string') return 'const char *';
  if (typeof value === 'boolean') return 'gboolean';
  if (typeof value === 'number' && !Number.isSafeInteger(value)) return 'double';
  if (typeof value === 'number' || typeof value === 'bigint') return value < 0 ? 'gint64' : 'guint64';
  if (bridge.findType(value)) return 'GType';
  const struct = typeof value === 'object' && bridge.findType(value.constructor);
  if (struct) return spell(struct);
  throw new TypeError(`the C type of ${show(value)} is not known; give it with typed()`);
}

/** These take pairs of a property and its value, whose type C cannot check and would crash on. */
const PROPERTY_LISTS: Readonly<Record<string, (bridge: Bridge, first: unknown) => TypeNode | undefined>> = {
  g_object_set: (bridge, object) => bridge.handleOf(object)?.type,
  g_object_new: (bridge, type) => bridge.findType(type),
};

/** `args` are all the arguments of a call, and `named` is how many of them precede the `...`. */
export function typeVarargs(bridge: Bridge, symbol: string, args: readonly unknown[], named: number): Typed[] {
  const owner = Object.hasOwn(PROPERTY_LISTS, symbol) ? PROPERTY_LISTS[symbol]?.(bridge, args[0]) : undefined;
  const types = new Map<number, string>();
  for (let i = 1; owner?.isObject && i < args.length && args[i] !== null; i += 2) {
    const { valueType, name } = bridge.findProperty(owner, args[i]);
    if (i + 1 === args.length) throw new TypeError(`the value of '${name}' is missing`);
    if (!(args[i + 1] instanceof Typed)) types.set(i + 1, spell(valueType));
  }
  return args
    .slice(named)
    .map((value, i) =>
      value instanceof Typed ? value : new Typed(types.get(named + i) ?? infer(bridge, value), value),
    );
}
