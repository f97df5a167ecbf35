// Methods, virtual methods and signals as the model's.
import { SignalFlags } from '../../runtime/definition/constants.js';
import type { MethodDefinition, SignalDefinition } from '../../runtime/definition/model.js';
import type { Callable, FieldInfo, FunctionInfo, Parameter, ReturnValue, SignalInfo, VFuncInfo } from '../model.js';
import { methodDeclaration } from './contract.js';
import { checkText, exporting, type GlueFunction, instanceOf, member, type Owner, selfType } from './members.js';
import { checkIdentifier, parameterNames } from './names.js';
import type { Scope } from './scope.js';
import { type CParameter, type CValue, isInitiallyUnowned, lowerValue, signatureOf } from './signature.js';
import { modelType, VOID } from './types.js';

export const RETURNS_NOTHING: ReturnValue = { type: VOID, transfer: 'none', nullable: false, skip: false };

export function returnValue(value: CValue, scope: Scope, out = false): ReturnValue {
  const { transfer, nullable } = value;
  return { type: modelType(value, scope, out), transfer, nullable, skip: false, doc: checkText('doc', value.doc) };
}

export function parameterList(parameters: readonly CParameter[], scope: Scope, throws = false): Parameter[] {
  const names = parameterNames(
    parameters.map(({ name }) => name),
    throws ? ['self', 'error'] : ['self'],
  );
  return parameters.map((parameter, i) => ({
    ...returnValue(parameter, scope, parameter.direction !== 'in'),
    name: names[i] as string,
    direction: parameter.direction,
    optional: parameter.direction === 'out' && parameter.type !== 'size',
    callerAllocates: false,
  }));
}

function callable(method: MethodDefinition, owner: Owner): Callable {
  const { parameters, returns, floating } = signatureOf(method, owner.type);
  const returned = returnValue(returns, owner.scope);
  if (method.kind === 'constructor' && (returns.type !== owner.type || returns.array)) {
    throw new TypeError("a constructor returns 'self'");
  }
  return {
    ...member(checkIdentifier(method.name), method),
    instance: method.kind === 'method' || method.kind === 'virtual' ? instanceOf(owner) : undefined,
    parameters: parameterList(parameters, owner.scope, method.throws),
    returns: floating ? { ...returned, transfer: 'none' } : returned,
    throws: Boolean(method.throws),
  };
}

const ROLES = { method: 'method', virtual: 'method', static: 'function', constructor: 'constructor' } as const;

export function declaredFunction(
  method: MethodDefinition,
  owner: Owner,
  symbol: string,
  inInterface: boolean,
): GlueFunction {
  // GIR gives an interface no constructors.
  const role = inInterface && method.kind === 'constructor' ? 'function' : ROLES[method.kind];
  return {
    info: { kind: 'function', role, symbol, ...callable(method, owner) },
    body: {
      kind: method.kind === 'virtual' ? 'virtual' : 'forward',
      declaration: methodDeclaration(method, owner.type),
    },
  };
}

/** A function that C programmers expect and the class does not declare. Gives none if its name is taken. */
export function suppliedFunction(
  owner: Owner,
  name: string,
  body: GlueFunction['body'],
  details: Partial<FunctionInfo>,
): GlueFunction[] {
  const symbol = `${owner.prefix}_${name}`;
  if (!owner.scope.tryClaim(symbol, owner.type.name)) return [];
  const plain = { instance: instanceOf(owner), parameters: [], returns: RETURNS_NOTHING, throws: false };
  return [{ info: { kind: 'function', role: 'method', symbol, ...member(name), ...plain, ...details }, body }];
}

export function defaultConstructor(owner: Owner): GlueFunction[] {
  const transfer = isInitiallyUnowned(owner.type) ? 'none' : 'full';
  const returns = { ...RETURNS_NOTHING, type: selfType(owner), transfer } as const;
  return suppliedFunction(owner, 'new', { kind: 'new' }, { role: 'constructor', instance: undefined, returns });
}

export function boxedFree(owner: Owner): GlueFunction[] {
  // Bindings free a value themselves.
  return suppliedFunction(owner, 'free', { kind: 'free' }, { introspectable: false });
}

export function virtualMethod(method: MethodDefinition, owner: Owner): VFuncInfo {
  return { ...callable(method, owner), invoker: method.name };
}

/** The function pointer in the class structure. */
export function slotField({ name, parameters, returns, throws }: VFuncInfo, owner: Owner): FieldInfo {
  const self = { ...RETURNS_NOTHING, type: selfType(owner), name: 'self', direction: 'in' } as const;
  // The instance counts here, so each length is one further on.
  const shift = <T extends ReturnValue>(value: T): T =>
    value.type.kind === 'array' && value.type.length !== undefined
      ? { ...value, type: { ...value.type, length: value.type.length + 1 } }
      : value;
  const all = [{ ...self, optional: false, callerAllocates: false }, ...parameters.map(shift)];
  const type = { kind: 'callback', ...member(name), parameters: all, returns: shift(returns), throws } as const;
  return { kind: 'field', ...member(name), type, readable: true, writable: false };
}

export function signalInfo(signal: SignalDefinition, owner: Owner): SignalInfo {
  return exporting(`${owner.type.name}::${signal.name}`, () => {
    const has = (flag: number): boolean => (signal.flags & flag) !== 0;
    // A GValue decides who owns what a signal passes, whatever the definition says.
    const parameters = signal.params.map(({ name, direction = 'in', ...value }) => {
      if (direction !== 'in') throw new TypeError(`a signal cannot have the ${direction} parameter '${name}'`);
      return { ...lowerValue({ ...value, transfer: undefined }, owner.type, 'none'), name, direction };
    });
    return {
      ...member(signal.name, { ...signal, deprecated: signal.deprecated || has(SignalFlags.DEPRECATED) }),
      parameters: parameterList(parameters, owner.scope),
      returns: returnValue(lowerValue({ ...signal.returns, transfer: undefined }, owner.type, 'full'), owner.scope),
      throws: false,
      when: has(SignalFlags.RUN_FIRST) ? 'first' : has(SignalFlags.RUN_LAST) ? 'last' : 'cleanup',
      detailed: has(SignalFlags.DETAILED),
      action: has(SignalFlags.ACTION),
      noRecurse: has(SignalFlags.NO_RECURSE),
      noHooks: has(SignalFlags.NO_HOOKS),
    };
  });
}
