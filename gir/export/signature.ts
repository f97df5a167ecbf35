// The C form of a declared method. The GIR, the glue and the host all read it from here.
import { engineOf } from '../../runtime/definition/engine.js';
import type {
  CallableDefinition,
  CallbackDefinition,
  MethodDefinition,
  ParameterDefinition,
  ValueDefinition,
} from '../../runtime/definition/model.js';
import { type BuiltinName, type GType, toTypeRef } from '../../runtime/definition/type-refs.js';
import type { Direction, Scope, Transfer } from '../model.js';

/** The types of the parameters that C needs and a definition does not list, with their C names. */
export const PLUMBING = {
  size: 'gsize',
  data: 'gpointer',
  destroy: 'GDestroyNotify',
  cancellable: 'GCancellable',
  ready: 'GAsyncReadyCallback',
  result: 'GAsyncResult',
} as const;

export interface CValue {
  /** The value's type or, for an array, that of its elements. */
  readonly type: BuiltinName | GType | keyof typeof PLUMBING | 'callback';
  readonly array: boolean;
  readonly transfer: Transfer;
  readonly nullable: boolean;
  /** The index of the parameter that holds this array's length. */
  readonly length?: number;
  readonly doc?: string;
}

export interface CParameter extends CValue {
  readonly name: string;
  readonly direction: Direction;
  readonly callback?: Signature & { readonly definition: CallbackDefinition };
  readonly scope?: Scope;
  /** The indices of a callback's user data and destroy notifier. */
  readonly closure?: number;
  readonly destroy?: number;
}

export interface Signature {
  /** Without the instance and the `GError **`. */
  readonly parameters: readonly CParameter[];
  readonly returns: CValue;
  readonly throws: boolean;
}

export interface CFunction extends Signature {
  readonly name: string;
  /** An async method is two functions, and any other is one. */
  readonly stage: 'whole' | 'start' | 'finish';
  /** Whether the result is a floating reference, as C expects of a constructor of a GInitiallyUnowned. */
  readonly floating: boolean;
}

export function describeType(type: GType) {
  const engine = engineOf(type);
  if (!engine) throw new TypeError(`the type ${type.name} belongs to no engine`);
  return engine.describeType(type);
}

export function isInitiallyUnowned(type: GType | null): boolean {
  return type !== null && (type.name === 'GInitiallyUnowned' || isInitiallyUnowned(describeType(type).parent));
}

const OWNABLE: readonly string[] = ['string', 'strv', 'param', 'variant', 'object', 'jsobject'];

/** Whether values are memory or references that somebody owns. */
export function isOwnable(type: CValue['type']): boolean {
  if (typeof type === 'string') return OWNABLE.includes(type);
  return !/^(GEnum|GFlags)$/.test(describeType(type).fundamental);
}

function checkChoice(option: string, value: unknown, choices: readonly unknown[]): void {
  if (value !== undefined && !choices.includes(value)) {
    throw new TypeError(`'${option}' is one of ${choices.join(', ')}, not ${String(value)}`);
  }
}

/** `usual` is the transfer of a value that declares none. `owner` is the type that `self` stands for. */
export function lowerValue(value: ValueDefinition, owner: GType | undefined, usual: Transfer): CValue {
  checkChoice('transfer', value.transfer, ['none', 'container', 'full']);
  checkChoice('nullable', value.nullable, [true, false]);
  const given = value.type;
  if (typeof given === 'object' && 'callback' in given) {
    return { type: 'callback', array: false, transfer: 'none', nullable: value.nullable ?? false, doc: value.doc };
  }
  const array = typeof given === 'object' && 'arrayOf' in given;
  const declared = array ? given.arrayOf : given;
  const type = declared === 'self' ? owner : (toTypeRef(declared, owner?.name ?? 'A function') as CValue['type']);
  if (!type) throw new TypeError("outside a class there is no type for 'self' to stand for");
  if (value.transfer === 'container' && !array && type !== 'strv') {
    throw new TypeError("only an array has a 'container' to transfer");
  }
  const ownable = array || isOwnable(type);
  const transfer = ownable ? (value.transfer ?? usual) : 'none';
  return { type, array, transfer, nullable: ownable ? (value.nullable ?? false) : type === 'pointer', doc: value.doc };
}

function plumbing(type: keyof typeof PLUMBING, name: string, details?: Partial<CParameter>): CParameter {
  const nullable = type === 'data' || type === 'cancellable' || type === 'ready';
  return { name, type, direction: 'in', array: false, transfer: 'none', nullable, ...details };
}

function lowerCallback(definition: CallbackDefinition, owner: GType | undefined): CParameter['callback'] {
  const { parameters, ...rest } = lower(definition, owner);
  const data = plumbing('data', 'user_data', { closure: parameters.length });
  return { ...rest, parameters: [...parameters, data], definition };
}

/**
 * The C parameters of one declared parameter, the first of which gets the index `at`. If the method `outlives` the
 * C call, C has to be told of the end of any callback.
 */
function lowerParameter(
  parameter: ParameterDefinition,
  owner: GType | undefined,
  at: number,
  outlives: boolean,
): CParameter[] {
  const { name, direction = 'in', type } = parameter;
  const value = { ...lowerValue(parameter, owner, direction === 'in' ? 'none' : 'full'), name, direction };
  if (value.array) return [{ ...value, length: at + 1 }, plumbing('size', `n_${name}`, { direction })];
  if (typeof type !== 'object' || !('callback' in type)) return [value];
  const scope = outlives ? 'notified' : type.callback.scope;
  const callback = { ...value, callback: lowerCallback(type.callback, owner), scope, closure: at + 1 };
  const data = plumbing('data', `${name}_data`);
  if (scope === 'call') return [callback, data];
  return [{ ...callback, destroy: at + 2 }, data, plumbing('destroy', `${name}_destroy`, { scope: 'async' })];
}

function lower(
  callable: CallableDefinition,
  owner: GType | undefined,
  leading: CParameter[] = [],
  outlives = false,
): Signature {
  const parameters = [...leading];
  for (const each of callable.params) parameters.push(...lowerParameter(each, owner, parameters.length, outlives));
  const returns = lowerValue(callable.returns, owner, 'full');
  const length = returns.array ? parameters.push(plumbing('size', 'n_results', { direction: 'out' })) - 1 : undefined;
  return { parameters, returns: { ...returns, length }, throws: Boolean(callable.throws) };
}

const callbackOf = ({ type }: ValueDefinition): CallbackDefinition | undefined =>
  typeof type === 'object' && 'callback' in type ? type.callback : undefined;

function checkDirections({ params }: CallableDefinition): void {
  for (const parameter of params) {
    const callback = callbackOf(parameter);
    checkChoice('direction', parameter.direction, callback ? ['in'] : ['in', 'out', 'inout']);
    if (callback) checkDirections(callback);
  }
}

function startOf({ params }: CallableDefinition, owner: GType | undefined): Signature {
  const inputs = params.flatMap((each): ParameterDefinition[] => {
    if (each.direction === 'out') return [];
    return [each.direction === 'inout' ? { ...each, direction: 'in', transfer: undefined } : each];
  });
  const { parameters, ...rest } = lower({ params: inputs, returns: { type: 'void' }, throws: false }, owner, [], true);
  const tail = [
    plumbing('cancellable', 'cancellable'),
    plumbing('ready', 'callback', { scope: 'async', closure: parameters.length + 2 }),
    plumbing('data', 'user_data'),
  ];
  return { ...rest, parameters: [...parameters, ...tail] };
}

/** As in GIO, an operation with no result says whether it succeeded, and any can fail by being cancelled. */
function finishOf({ params, returns }: CallableDefinition, owner: GType | undefined): Signature {
  const outputs = params.flatMap((each) =>
    (each.direction ?? 'in') === 'in' ? [] : [{ ...each, direction: 'out' } as const],
  );
  const result = returns.type === 'void' ? ({ type: 'boolean' } as const) : returns;
  return lower({ params: outputs, returns: result, throws: true }, owner, [plumbing('result', 'result')]);
}

/** The C functions of a method or, with no owner, of a function. */
export function functionsOf(method: MethodDefinition, owner: GType | undefined): CFunction[] {
  checkDirections(method);
  checkChoice('async', method.async, [true, false]);
  const constructs = method.kind === 'constructor';
  const floating = constructs && isInitiallyUnowned(owner ?? null);
  // Nothing but the caller would keep a new instance alive.
  const declared = constructs ? { ...method, returns: { ...method.returns, transfer: undefined } } : method;
  if (!method.async) return [{ ...lower(declared, owner), name: method.name, stage: 'whole', floating }];
  const stem = method.name.replace(/_async$/, '');
  return [
    { ...startOf(declared, owner), name: `${stem}_async`, stage: 'start', floating: false },
    { ...finishOf(declared, owner), name: `${stem}_finish`, stage: 'finish', floating },
  ];
}
