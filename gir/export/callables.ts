// Methods, virtual methods and signals as the model's.
import { SignalFlags } from '../../runtime/definition/constants.js';
import type { MethodDefinition, SignalDefinition } from '../../runtime/definition/model.js';
import { camelCase } from '../../runtime/definition/names.js';
import type {
  Callable,
  CallbackInfo,
  FieldInfo,
  FunctionInfo,
  NamedType,
  Parameter,
  ReturnValue,
  SignalInfo,
  VFuncInfo,
} from '../model.js';
import { functionDeclaration, signatureText } from './contract.js';
import { checkText, exporting, type GlueFunction, instanceOf, member, type Owner, selfType } from './members.js';
import { checkIdentifier, parameterNames } from './names.js';
import type { Scope } from './scope.js';
import {
  type CFunction,
  type CParameter,
  type CValue,
  functionsOf,
  isInitiallyUnowned,
  lowerValue,
} from './signature.js';
import { modelType, VOID } from './types.js';

export const RETURNS_NOTHING: ReturnValue = { type: VOID, transfer: 'none', nullable: false, skip: false };

export function returnValue(value: CValue, scope: Scope, out = false): ReturnValue {
  const { transfer, nullable } = value;
  return { type: modelType(value, scope, out), transfer, nullable, skip: false, doc: checkText('doc', value.doc) };
}

const capitalised = (name: string): string => camelCase(name).replace(/^./, (letter) => letter.toUpperCase());

/** Declares the type of a callback in the namespace. `usualName` serves if the definition gives none. */
function callbackType(callback: NonNullable<CParameter['callback']>, usualName: string, scope: Scope): NamedType {
  const { namespace } = scope;
  const { definition, parameters, returns, throws } = callback;
  const given = checkText('name', definition.name)?.replace(new RegExp(`^${namespace}(?=[A-Z])`), '');
  if (given && !/^[A-Z][A-Za-z0-9]*$/.test(given)) {
    throw new TypeError(`${JSON.stringify(given)} cannot name a callback: give it a name like ${namespace}VisitFunc`);
  }
  const name = given ?? usualName;
  const [cType, text] = [namespace + name, signatureText(callback)];
  if (scope.callbacks.get(cType)?.text !== text) {
    scope.claim(cType, 'a callback with another signature');
    const info: CallbackInfo = {
      kind: 'callback',
      ...member(name, definition),
      cType,
      parameters: parameterList(parameters, scope, throws),
      returns: returnValue(returns, scope),
      throws,
    };
    scope.callbacks.set(cType, { info, text });
  }
  return { kind: 'named', namespace, name, pointer: false, cType };
}

/** `stem` begins the names of callback types. */
export function parameterList(parameters: readonly CParameter[], scope: Scope, throws = false, stem = ''): Parameter[] {
  // Bindings know these by their names, so a declared parameter gives way.
  const isFixed = ({ type, name }: CParameter) =>
    type === 'cancellable' || type === 'ready' || type === 'result' || (type === 'data' && name === 'user_data');
  const names = parameterNames(
    parameters.map(({ name }) => name),
    ['self', ...(throws ? ['error'] : []), ...parameters.filter(isFixed).map(({ name }) => name)],
  );
  const several = parameters.filter(({ callback }) => callback).length > 1;
  return parameters.map((parameter, i) => {
    const { name, direction, callback, closure, destroy } = parameter;
    const value = returnValue(callback ? { ...parameter, type: 'void' } : parameter, scope, direction !== 'in');
    return {
      ...value,
      type: callback ? callbackType(callback, `${stem}${several ? capitalised(name) : ''}Func`, scope) : value.type,
      name: isFixed(parameter) ? name : (names[i] as string),
      direction,
      optional: direction === 'out' && parameter.type !== 'size',
      callerAllocates: false,
      scope: parameter.scope,
      closure,
      destroy,
    };
  });
}

/** What a function belongs to: a type, or the namespace alone. */
export type Holder = Owner | Pick<Owner, 'scope' | 'prefix'>;

const ownerOf = (holder: Holder): Owner | undefined => ('type' in holder ? holder : undefined);

function callable(method: MethodDefinition, form: CFunction, holder: Holder): Callable {
  const { name, stage, parameters, returns, floating, throws } = form;
  const owner = ownerOf(holder);
  const returned = returnValue(returns, holder.scope);
  if (method.kind === 'constructor' && stage !== 'start' && (returns.type !== owner?.type || returns.array)) {
    throw new TypeError("a constructor returns 'self'");
  }
  const doc =
    stage === 'finish' ? `Gives the result of ${holder.prefix}_${name.replace(/finish$/, 'async')}().` : method.doc;
  return {
    ...member(checkIdentifier(name), { ...method, doc }),
    instance: owner && (method.kind === 'method' || method.kind === 'virtual') ? instanceOf(owner) : undefined,
    parameters: parameterList(parameters, holder.scope, throws, (owner?.name ?? '') + capitalised(method.name)),
    returns: floating ? { ...returned, transfer: 'none' } : returned,
    throws,
  };
}

const ROLES = { method: 'method', virtual: 'method', static: 'function', constructor: 'constructor' } as const;

/** `place` names the method, should another want one of its C names. */
export function glueFunctions(
  method: MethodDefinition,
  holder: Holder,
  place: string,
  inInterface = false,
): GlueFunction[] {
  return functionsOf(method, ownerOf(holder)?.type).map((form) => {
    const { stage } = form;
    const symbol = holder.scope.claim(`${holder.prefix}_${form.name}`, place);
    // GIR gives an interface no constructors. Of an async one it takes the finish, which Vala wants to begin with `new`.
    const constructs = !inInterface && (stage === 'whole' || (stage === 'finish' && form.name.startsWith('new_')));
    const role = method.kind === 'constructor' && !constructs ? 'function' : ROLES[method.kind];
    const kind = method.kind === 'virtual' ? 'virtual' : 'forward';
    return {
      info: { kind: 'function', role, symbol, ...callable(method, form, holder) },
      body: { kind, stage, declaration: functionDeclaration(method, form) },
    };
  });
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

export function vfuncsOf(method: MethodDefinition, owner: Owner): VFuncInfo[] {
  return functionsOf(method, owner.type).map((form) => ({ ...callable(method, form, owner), invoker: form.name }));
}

/** The function pointer in the class structure. */
export function slotField({ name, parameters, returns, throws }: VFuncInfo, owner: Owner): FieldInfo {
  const self = { ...RETURNS_NOTHING, type: selfType(owner), name: 'self', direction: 'in' } as const;
  // The instance counts here, so each index is one further on.
  const shift = <T extends ReturnValue>(value: T): T =>
    value.type.kind === 'array' && value.type.length !== undefined
      ? { ...value, type: { ...value.type, length: value.type.length + 1 } }
      : value;
  const next = (index: number | undefined) => (index === undefined ? undefined : index + 1);
  const others = parameters.map((each) => ({
    ...shift(each),
    closure: next(each.closure),
    destroy: next(each.destroy),
  }));
  const all = [{ ...self, optional: false, callerAllocates: false }, ...others];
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
