import { AccumulatorType, SignalFlags } from './constants.js';
import type {
  Accumulator,
  CallbackDefinition,
  Documented,
  MethodDefinition,
  ParameterDefinition,
  SignalDefinition,
  Transfer,
  ValueDefinition,
  ValueTypeRef,
} from './model.js';
import { canonicalName, snakeCase } from './names.js';
import { checkOptions, documentation } from './options.js';
import { show } from './show.js';
import { type TypeSpec, toTypeRef } from './type-refs.js';

interface Annotated<T> {
  readonly type: T;
  readonly nullable?: boolean;
  readonly transfer?: Transfer;
  readonly direction?: 'in' | 'out' | 'inout';
  readonly doc?: string;
}

export type SignalValueSpec = TypeSpec | Annotated<TypeSpec>;
type MethodType = TypeSpec | { readonly arrayOf: TypeSpec } | { readonly callback: CallbackOptions };
export type MethodValueSpec = MethodType | Annotated<MethodType>;

/** A list of types, or an object that names each. */
export type ParamsSpec<T> = readonly T[] | Readonly<Record<string, T>>;

export interface SignalOptions<P = ParamsSpec<SignalValueSpec>, R = SignalValueSpec> extends Documented {
  name?: string;
  params?: P;
  returns?: R;
  /** `SignalFlags`. `RUN_LAST` is added if they name no stage. */
  flags?: number;
  /** An `AccumulatorType`, or a function. */
  accumulator?: number | Accumulator;
}

/** A signal as `registerClass` takes it. */
export interface SignalInfo extends Documented {
  flags?: number;
  param_types?: ParamsSpec<SignalValueSpec>;
  return_type?: SignalValueSpec;
  accumulator?: number | Accumulator;
}

export interface CallbackOptions extends Documented {
  /** The name of its C type, which several methods may share. */
  readonly name?: string;
  readonly params?: ParamsSpec<MethodValueSpec>;
  readonly returns?: MethodValueSpec;
  readonly throws?: boolean;
  /** With `notified` the method may keep the function. By default it is valid until the method has finished. */
  readonly scope?: 'call' | 'notified';
}

export interface MethodOptions<P = ParamsSpec<MethodValueSpec>, R = MethodValueSpec> extends Documented {
  name?: string;
  params?: P;
  returns?: R;
  throws?: boolean;
  /** Whether it returns a promise. An `async` function need not say so. */
  async?: boolean;
  /** Subclasses override it as `vfunc_<name>`. */
  virtual?: boolean;
  /** Marks a static method as one that makes an instance. */
  constructs?: boolean;
}

export const firstWins: Accumulator = (_hint, _accumulated, returned) => [false, returned];
export const trueHandled: Accumulator = (_hint, _accumulated, returned) => [!returned, returned];

export function toAccumulator(accumulator: unknown, returnsBoolean: boolean, context: string): Accumulator | undefined {
  if (accumulator === AccumulatorType.TRUE_HANDLED || accumulator === trueHandled) {
    if (!returnsBoolean) throw new TypeError(`${context}: the TRUE_HANDLED accumulator needs a boolean return type`);
    return trueHandled;
  }
  if (accumulator === AccumulatorType.FIRST_WINS) return firstWins;
  if (typeof accumulator === 'function') return accumulator as Accumulator;
  if (accumulator == null || accumulator === AccumulatorType.NONE) return undefined;
  throw new TypeError(`${context}: expected an AccumulatorType or a function, got ${show(accumulator)}`);
}

type TypeParser<T> = (spec: unknown, context: string) => T;

const hasKey = <K extends string>(spec: unknown, key: K): spec is Record<K, unknown> =>
  typeof spec === 'object' && spec !== null && key in spec;

const toDataTypeRef: TypeParser<ValueTypeRef> = (spec, context) => {
  if (spec === Function || hasKey(spec, 'callback')) {
    throw new TypeError(`${context}: only a parameter of a method or function can be a callback`);
  }
  return hasKey(spec, 'arrayOf') ? { arrayOf: toTypeRef(spec.arrayOf, context) } : toTypeRef(spec, context);
};

function toCallback(options: CallbackOptions, context: string): CallbackDefinition {
  checkOptions(options, ['name', 'params', 'returns', 'throws', 'scope'], context);
  const { name, scope = 'call', throws = false } = options;
  if (scope !== 'call' && scope !== 'notified') {
    throw new TypeError(`${context}: 'scope' is call or notified, not ${show(scope)}`);
  }
  const params = toParameters(options.params ?? [], toDataTypeRef, context);
  const returns = toValue(options.returns ?? 'void', toDataTypeRef, context);
  return { ...documentation(options), name, params, returns, throws, scope };
}

const toParameterTypeRef: TypeParser<ValueTypeRef> = (spec, context) => {
  if (spec === Function) throw new TypeError(`${context}: declare a callback as { callback: { params, returns } }`);
  if (!hasKey(spec, 'callback')) return toDataTypeRef(spec, context);
  const stray = Object.keys(spec).find((key) => key !== 'callback');
  if (stray) {
    throw new TypeError(`${context}: '${stray}' belongs inside 'callback', or beside it as in { type: { callback } }`);
  }
  return { callback: toCallback(spec.callback as CallbackOptions, context) };
};

function toValue<T>(spec: unknown, parse: TypeParser<T>, context: string): ValueDefinition<T> {
  if (!hasKey(spec, 'type')) return { type: parse(spec, context) };
  checkOptions(spec, ['type', 'nullable', 'transfer', 'direction'], context);
  return { ...spec, type: parse(spec.type, context) };
}

function toParameters<T>(specs: unknown, parse: TypeParser<T>, context: string): ParameterDefinition<T>[] {
  if (typeof specs !== 'object' || specs === null) {
    throw new TypeError(`${context}: expected a list of parameter types, got ${show(specs)}`);
  }
  return Object.entries(specs).map(([key, spec]) => {
    const name = Array.isArray(specs) ? `arg${key}` : snakeCase(key);
    const value = toValue(spec, parse, `${context}, parameter ${name}`);
    if (value.type === 'void') throw new TypeError(`${context}: parameter ${name} cannot be void`);
    return { ...value, name };
  });
}

const ANY_STAGE = SignalFlags.RUN_FIRST | SignalFlags.RUN_LAST | SignalFlags.RUN_CLEANUP;

export function signalFromOptions(name: string, options: SignalOptions<unknown, unknown>): SignalDefinition {
  const context = `Signal '${name}'`;
  checkOptions(options, ['name', 'params', 'returns', 'flags', 'accumulator'], context);
  const { flags = 0 } = options;
  const returns = toValue(options.returns ?? 'void', toTypeRef, context);
  return {
    ...documentation(options),
    name: canonicalName('signal', options.name ?? name),
    flags:
      (flags & ANY_STAGE ? flags : flags | SignalFlags.RUN_LAST) | (options.deprecated ? SignalFlags.DEPRECATED : 0),
    params: toParameters(options.params ?? [], toTypeRef, context),
    returns,
    accumulator: toAccumulator(options.accumulator, returns.type === 'boolean', context),
  };
}

export function signalFromInfo(name: string, info: SignalInfo): SignalDefinition {
  checkOptions(info, ['flags', 'param_types', 'return_type', 'accumulator'], `Signal '${name}'`);
  const { param_types: params, return_type: returns, flags = SignalFlags.RUN_FIRST, ...rest } = info;
  return signalFromOptions(name, { ...rest, params, returns, flags });
}

export function methodFromOptions(
  key: string,
  isStatic: boolean,
  options: MethodOptions<unknown, unknown>,
  context = `Method '${key}'`,
): MethodDefinition {
  checkOptions(options, ['name', 'params', 'returns', 'throws', 'async', 'virtual', 'constructs'], context);
  if (options.virtual && isStatic) throw new TypeError(`${context}: a static method cannot be virtual`);
  if (options.constructs && !isStatic) throw new TypeError(`${context}: only a static method can be a constructor`);
  const staticKind = options.constructs ? 'constructor' : 'static';
  const instanceKind = options.virtual ? 'virtual' : 'method';
  return {
    ...documentation(options),
    name: options.name ?? snakeCase(key),
    key,
    kind: isStatic ? staticKind : instanceKind,
    params: toParameters(options.params ?? [], toParameterTypeRef, context),
    returns: toValue(options.returns ?? (options.constructs ? 'self' : 'void'), toDataTypeRef, context),
    throws: options.throws ?? false,
    async: options.async,
  };
}

export const isAsyncFunction = (body: unknown): boolean =>
  typeof body === 'function' && Reflect.get(body, Symbol.toStringTag) === 'AsyncFunction';

/** How many slots of a class structure the methods take once exported. An async one has a start and a finish. */
export const slotsFor = (methods: readonly MethodDefinition[]): number =>
  methods.reduce((count, { kind, async }) => count + (kind !== 'virtual' ? 0 : async ? 2 : 1), 0);
