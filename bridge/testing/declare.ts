// Calls C functions that have no introspection data, through the same plans and checks as those that have.
import { show } from '../../runtime/definition/show.js';
import type { Plan, Slot } from '../calls/plan.js';
import type { Bridge } from '../engine/internals.js';
import { loadedBridge } from '../engine/loaded.js';
import type { NativeFunction } from '../ffi/functions.js';
import type { Library } from '../ffi/library.js';
import type { Pointer } from '../ffi/pointer.js';
import type { NamespaceObject } from '../metadata/override.js';
import { type Declaration, type Prototype, parseDeclaration, parsePrototype } from './prototype.js';
import { explaining, synthesize } from './synthesize.js';
import { typeVarargs } from './varargs.js';

/** As untyped as a namespace. */
export type DeclaredFunction = (...args: unknown[]) => NamespaceObject[string];

const takesArgument = (slot: Slot): boolean =>
  slot.role === 'callback' || (slot.role === 'value' && slot.direction !== 'out');

function libraryOf(bridge: Bridge, source: unknown, symbol: string): Library {
  if (typeof source === 'string' && source !== '') {
    const library = bridge.openLibrary(source);
    if (library.find(symbol) === undefined) throw new Error(`The symbol ${symbol} is not in ${source}`);
    return library;
  }
  const namespace = bridge.repository.loaded((source as NamespaceObject | null)?.__name__);
  if (namespace) return bridge.libraryWith(namespace, symbol);
  throw new TypeError(`expected a namespace or the file name of a library, got ${show(source)}`);
}

/** C widens the arguments that it passes for `...`. */
function promote({ signature }: Plan, named: number): Plan['signature'] {
  const parameters = signature.parameters.map((type, i) =>
    i < named ? type : type === 'float' ? 'double' : /int(8|16)/.test(type) ? 'int32' : type,
  );
  return { ...signature, parameters };
}

function variadic(bridge: Bridge, { symbol, returns, parameters }: Prototype, address: Pointer): DeclaredFunction {
  const describe = (extra: readonly Declaration[]) =>
    synthesize(bridge.repository, symbol, returns, [...parameters, ...extra]);
  const fixed = describe([]);
  if (fixed.throws) throw new TypeError('a GError ** before ... needs the annotation (out)');
  const named = bridge.buildPlan(symbol, fixed).slots.filter(takesArgument).length;
  // Each list of types gets a plan of its own.
  const variants = new Map<string, { call: DeclaredFunction; inputs: boolean[] }>();

  function compile(types: readonly string[]): { call: DeclaredFunction; inputs: boolean[] } {
    const plan = bridge.buildPlan(symbol, describe(types.map(parseDeclaration)));
    if (plan.signature.structs) throw new TypeError('a function with ... cannot take or return a struct by value');
    const native: NativeFunction = bridge.variadicAt(address, promote(plan, parameters.length), parameters.length);
    return { call: bridge.compileCall(plan)(native), inputs: plan.slots.slice(parameters.length).map(takesArgument) };
  }

  return (...args) => {
    const extra = explaining(`${symbol}()`, () => typeVarargs(bridge, symbol, args, named));
    const types = extra.map(({ type }) => type);
    const key = JSON.stringify(types);
    const variant = variants.get(key) ?? explaining(`${symbol}()`, () => compile(types));
    variants.set(key, variant);
    return variant.call(
      ...args.slice(0, named),
      ...extra.filter((_, i) => variant.inputs[i]).map(({ value }) => value),
    );
  };
}

/**
 * Makes a C function callable from its prototype. `library` is a namespace, whose libraries are searched, or the file
 * name of a shared library.
 */
export function declareFunction(library: NamespaceObject | string, prototype: string): DeclaredFunction {
  const bridge = loadedBridge();
  if (!bridge) throw new Error("declareFunction() needs the native engine: import 'gi-bridge' or a gi:// module first");
  if (typeof prototype !== 'string') {
    throw new TypeError(`declareFunction(): expected a C prototype as a string, got ${show(prototype)}`);
  }
  return explaining(`Cannot declare '${prototype}'`, () => {
    const parsed = parsePrototype(prototype);
    const { symbol, returns, parameters } = parsed;
    bridge.requireNamespace('GObject');
    const found = libraryOf(bridge, library, symbol);
    if (parsed.variadic) return variadic(bridge, parsed, found.address(symbol));
    const plan = bridge.buildPlan(symbol, synthesize(bridge.repository, symbol, returns, parameters));
    return bridge.compileCall(plan)(bridge.nativeAt(found.address(symbol), plan.signature));
  });
}
