// The C form of a declared method. The GIR, the glue and the host all read it from here.
import { engineOf } from '../../runtime/definition/engine.js';
import type { MethodDefinition, ValueDefinition, ValueTypeRef } from '../../runtime/definition/model.js';
import { type BuiltinName, type GType, type TypeRef, toTypeRef } from '../../runtime/definition/type-refs.js';
import type { Direction, Transfer } from '../model.js';

export interface CValue {
  /** The value's type or, for an array, that of its elements. `size` is an array's length. */
  readonly type: BuiltinName | GType | 'size';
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
}

export interface Signature {
  /** Without the instance and the `GError **`. */
  readonly parameters: readonly CParameter[];
  readonly returns: CValue;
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

const isArray = (type: ValueTypeRef): type is { arrayOf: TypeRef } => typeof type === 'object' && 'arrayOf' in type;

/** `usual` is the transfer of a value that declares none. */
export function lowerValue(value: ValueDefinition, owner: GType, usual: Transfer): CValue {
  checkChoice('transfer', value.transfer, ['none', 'container', 'full']);
  checkChoice('nullable', value.nullable, [true, false]);
  const array = isArray(value.type);
  const declared = isArray(value.type) ? value.type.arrayOf : value.type;
  const type = declared === 'self' ? owner : (toTypeRef(declared, owner.name) as CValue['type']);
  if (value.transfer === 'container' && !array && type !== 'strv') {
    throw new TypeError("only an array has a 'container' to transfer");
  }
  const ownable = array || isOwnable(type);
  const transfer = ownable ? (value.transfer ?? usual) : 'none';
  return { type, array, transfer, nullable: ownable ? (value.nullable ?? false) : type === 'pointer', doc: value.doc };
}

export function signatureOf(method: MethodDefinition, owner: GType): Signature {
  const parameters: CParameter[] = [];
  const addLength = (name: string, direction: Direction): number =>
    parameters.push({ name, direction, type: 'size', array: false, transfer: 'none', nullable: false }) - 1;
  for (const parameter of method.params) {
    checkChoice('direction', parameter.direction, ['in', 'out', 'inout']);
    const { name, direction = 'in' } = parameter;
    const value = lowerValue(parameter, owner, direction === 'in' ? 'none' : 'full');
    parameters.push({ ...value, name, direction, length: value.array ? parameters.length + 1 : undefined });
    if (value.array) addLength(`n_${name}`, direction);
  }
  const floating = method.kind === 'constructor' && isInitiallyUnowned(owner);
  // Nothing but the caller would keep a new instance alive.
  const declared = method.kind === 'constructor' ? { ...method.returns, transfer: undefined } : method.returns;
  const returns = lowerValue(declared, owner, 'full');
  const length = returns.array ? addLength('n_results', 'out') : undefined;
  return { parameters, returns: { ...returns, length }, floating };
}
