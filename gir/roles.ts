// What each C parameter of a callable is to JavaScript: an argument, a result, or the bridge's own business.
// Calls, declarations and `inspect` all read it from here.
import { applyConventions } from './conventions.js';
import { correctCallback } from './corrections.js';
import { INTEGER_BYTES } from './integers.js';
import { layoutOf } from './layout.js';
import type {
  Callable,
  CallbackInfo,
  Direction,
  FunctionInfo,
  Parameter,
  ReturnValue,
  Scope,
  Transfer,
  TypeRef,
} from './model.js';
import type { Repository } from './repository.js';
import { fullName, unalias } from './resolve.js';

export interface Crossing {
  /** Never an alias. */
  readonly type: TypeRef;
  readonly nullable: boolean;
  readonly transfer: Transfer;
  /** The index of the parameter that holds this array's length. */
  readonly length?: number | undefined;
  /** Set for a struct that is passed by value. */
  readonly byValue?: boolean | undefined;
  /** For an untyped pointer: `data` if it may hold an integer, `memory` if it may not even be NULL. */
  readonly pointee?: 'data' | 'memory' | undefined;
}

export interface ValueRole extends Crossing {
  /** A `length` is hidden from JavaScript. An `allocated` out parameter is filled in place. */
  readonly role: 'value' | 'length' | 'allocated';
  readonly name: string;
  readonly direction: Direction;
  /** The index of the string whose length in bytes this gives. */
  readonly measures?: number | undefined;
  /** Set for an inout struct that C updates in place. It passes as `in`, and is returned as well. */
  readonly updated?: boolean;
  /** Until when C reads a string or bytes: for good, while a struct lives, or until it calls a notifier. */
  readonly kept?: 'forever' | 'self' | 'result' | 'notifier' | undefined;
  /** Set for a struct that the function would free. Its wrapper does that, so the function is not called. */
  readonly freed?: boolean;
}

export interface CallbackRole {
  readonly role: 'callback';
  readonly name: string;
  readonly callback: CallbackInfo;
  readonly label: string;
  readonly scope: Scope;
  readonly nullable: boolean;
  readonly data: number | undefined;
  readonly destroy: number | undefined;
  /** Set for one that runs in a child process, between `fork` and `exec`. */
  readonly forked?: boolean;
}

/** User data or a destroy notifier, which the bridge fills in. */
export interface HiddenRole {
  readonly role: 'hidden';
  readonly name: string;
}

/** One such parameter makes the whole callable unusable. */
export interface UnsupportedRole {
  readonly role: 'unsupported';
  readonly name: string;
  readonly reason: string;
}

export type Role = ValueRole | CallbackRole | HiddenRole | UnsupportedRole;

interface Directed {
  readonly role: Role['role'];
  readonly direction?: Direction;
}

/** Whether JavaScript gives this parameter a value when it calls, and gets one when it is called. */
export const isInput = <T extends Directed>(each: T): each is Exclude<T, HiddenRole | UnsupportedRole> =>
  each.role === 'callback' || (each.role === 'value' && each.direction !== 'out');

export const isOutput = <T extends Directed>(each: T): each is Extract<T, { direction: Direction }> =>
  each.role === 'allocated' || (each.role === 'value' && each.direction !== 'in');

const ADDRESS: Crossing = {
  type: { kind: 'basic', name: 'pointer', pointer: true },
  nullable: true,
  transfer: 'none',
};

const isBasic = (type: TypeRef, ...names: string[]): boolean => type.kind === 'basic' && names.includes(type.name);

const isInteger = (type: TypeRef): boolean => type.kind === 'basic' && Object.hasOwn(INTEGER_BYTES, type.name);

const pointeeOf = (type: TypeRef): Crossing['pointee'] => (isBasic(type, 'pointer', 'void') ? 'data' : undefined);

const lengthIndex = (type: TypeRef): number | undefined =>
  type.kind === 'array' && type.container === 'c' ? type.length : undefined;

function callbackOf(repository: Repository, type: TypeRef): { info: CallbackInfo; label: string } | undefined {
  if (type.kind !== 'named') return undefined;
  const info = repository.resolve(type);
  return info.kind === 'callback' ? { info, label: fullName(type) } : undefined;
}

/** Whether C passes the type as a number of its own, and not as an address. */
export function isScalar(repository: Repository, type: TypeRef): boolean {
  if (type.kind === 'basic') return !isBasic(type, 'utf8', 'filename', 'pointer', 'void', 'gtype');
  return type.kind === 'named' && /^(enum|flags)$/.test(repository.resolve(type).kind);
}

function isSizedStruct(repository: Repository, type: TypeRef): boolean {
  const info = type.kind === 'named' ? repository.resolve(type) : undefined;
  if (info?.kind !== 'record' && info?.kind !== 'union') return false;
  if (info.isTypeStruct || info.typeName === 'GError' || info.typeName === 'GClosure') return false;
  return info.fields.length > 0 && layoutOf(repository, info).size > 0;
}

export const isStructByValue = (repository: Repository, type: TypeRef): boolean =>
  !type.pointer && isSizedStruct(repository, type);

/** The index of a callback type's own user data parameter. */
export function userDataIndex(repository: Repository, { parameters }: Callable): number | undefined {
  const isAddress = ({ type }: Parameter): boolean => isBasic(unalias(repository, type), 'pointer');
  const marked = parameters.findIndex((parameter, i) => parameter.closure === i && isAddress(parameter));
  if (marked >= 0) return marked;
  // Older metadata marks it only when it is called user_data.
  const last = parameters.at(-1);
  return last && isAddress(last) && /^(user_?)?data$/.test(last.name) && parameters.length > 1
    ? parameters.length - 1
    : undefined;
}

/** A callable's parameters, with the type of each as its aliases resolve. */
interface Subject {
  readonly repository: Repository;
  readonly symbol: string | undefined;
  readonly isSignal: boolean;
  readonly parameters: readonly Parameter[];
  readonly types: readonly TypeRef[];
}

const unsupported = (name: string, reason: string): UnsupportedRole => ({ role: 'unsupported', name, reason });

/** Metadata cannot tie a length to a string, and C reads past the end if it is too large. GLib's naming is regular. */
function measuredString({ parameters, types }: Subject, index: number): number | undefined {
  const text = parameters[index - 1];
  const { name, direction } = parameters[index] as Parameter;
  if (text?.direction !== 'in' || direction !== 'in' || !isBasic(types[index - 1] as TypeRef, 'utf8', 'filename'))
    return undefined;
  const named = ['len', 'length', `${text.name}_len`, `${text.name}_length`].includes(name);
  return named && isBasic(types[index] as TypeRef, 'int32', 'uint32', 'int64', 'uint64') ? index - 1 : undefined;
}

function callbackRole({ repository, symbol, parameters, types }: Subject, index: number): Role | undefined {
  const parameter = parameters[index] as Parameter;
  const found = callbackOf(repository, types[index] as TypeRef);
  if (!found) return undefined;
  if (parameter.direction !== 'in') return unsupported(parameter.name, 'it returns a function pointer');
  const pointsHere = parameters.findIndex(
    (other, i) => i !== index && other.closure === index && isBasic(types[i] as TypeRef, 'pointer'),
  );
  const named = types[parameter.closure ?? -1];
  const data = named && isBasic(named, 'pointer') ? parameter.closure : pointsHere >= 0 ? pointsHere : undefined;
  const notifier = types[parameter.destroy ?? -1];
  const destroy =
    notifier && parameter.destroy !== index && callbackOf(repository, notifier) ? parameter.destroy : undefined;
  const scope =
    destroy !== undefined ? 'notified' : parameter.scope === 'notified' ? 'forever' : (parameter.scope ?? 'call');
  return {
    role: 'callback',
    name: parameter.name,
    callback: correctCallback(symbol, found.info),
    label: found.label,
    scope,
    nullable: parameter.nullable,
    data,
    destroy,
    forked: found.label.includes('ChildSetup'),
  };
}

function canAllocate({ repository, parameters }: Subject, type: TypeRef): boolean {
  if (type.kind !== 'array') return isSizedStruct(repository, type);
  if (type.container !== 'c' || type.fixedSize !== undefined) return true;
  return type.length !== undefined && parameters[type.length]?.direction !== 'out';
}

function valueRole(subject: Subject, index: number, hiddenLengths: ReadonlySet<number>): Role {
  const { repository, symbol } = subject;
  const parameter = subject.parameters[index] as Parameter;
  const type = subject.types[index] as TypeRef;
  const { name, direction, callerAllocates, nullable, transfer } = parameter;
  let value: Crossing = { type, nullable, transfer, length: lengthIndex(type), pointee: pointeeOf(type) };
  // A pointer to a number that no annotation explains: how many numbers there are, and who owns them, is unknown.
  const unexplained = type.kind === 'basic' && type.pointer && !isBasic(type, 'utf8', 'filename', 'pointer', 'void');
  if (unexplained && direction === 'in') {
    if (!nullable) return unsupported(name, `it is a pointer to ${type.name} with no array or direction annotation`);
    value = ADDRESS;
  } else if (unexplained && direction === 'out' && symbol === undefined) {
    value = ADDRESS;
  } else if (unexplained) {
    return unsupported(name, `it gives a pointer to ${type.name} with no array annotation`);
  }
  // The types of a signal's parameters never say that they are pointers.
  if (!subject.isSignal && direction === 'in' && isStructByValue(repository, type)) {
    return { ...value, nullable: false, byValue: true, role: 'value', name, direction };
  }
  if (hiddenLengths.has(index)) return { ...value, role: 'length', name, direction };
  if (callerAllocates && direction === 'out' && !isScalar(repository, type)) {
    if (!canAllocate(subject, type)) return unsupported(name, 'the caller must allocate it, and its size is unknown');
    return { ...value, role: 'allocated', name, direction };
  }
  const inPlace =
    direction === 'inout' && (callerAllocates || !parameter.type.pointer) && isSizedStruct(repository, type);
  if (inPlace) return { ...value, transfer: 'none', role: 'value', name, direction: 'in', updated: true };
  return { ...value, role: 'value', name, direction, measures: measuredString(subject, index) };
}

/** The role of each parameter. For a callback type, `userData` is what `userDataIndex` gives. */
export function rolesOf(repository: Repository, callable: Callable, userData?: number): Role[] {
  const { parameters, returns, symbol } = callable as Callable & Partial<FunctionInfo>;
  const types = parameters.map(({ type }) => unalias(repository, type));
  const subject: Subject = { repository, symbol, isSignal: 'detailed' in callable, parameters, types };
  const roles = new Array<Role | undefined>(parameters.length).fill(undefined);
  const hide = (index: number | undefined): void => {
    if (index !== undefined) roles[index] = { role: 'hidden', name: (parameters[index] as Parameter).name };
  };
  hide(userData);
  // Destroy notifiers come last, so that one which belongs to a callback is hidden before it is looked at.
  for (const notifiers of [false, true]) {
    types.forEach((type, index) => {
      if (roles[index] || (type.kind === 'named' && fullName(type) === 'GLib.DestroyNotify') !== notifiers) return;
      const role = callbackRole(subject, index);
      roles[index] = role;
      if (role?.role !== 'callback') return;
      // One that belongs to no callback is called at an unknown time.
      if (notifiers) roles[index] = { ...role, scope: 'forever', data: undefined, destroy: undefined };
      else [role.data, role.destroy].forEach(hide);
    });
  }

  // A length is hidden unless the caller must give it for an array that only comes out.
  const lengths = new Set<number>();
  for (const [at, type] of [...types, unalias(repository, returns.type)].entries()) {
    const index = lengthIndex(type);
    if (index === undefined) continue;
    const length = parameters[index];
    if (!length || !isInteger(types[index] as TypeRef)) {
      const blamed = length ? index : at;
      roles[blamed] = unsupported(parameters[blamed]?.name ?? '', "an array's length is not an integer parameter");
    } else if ((parameters[at]?.direction ?? 'out') !== 'out' || length.direction === 'out') lengths.add(index);
  }
  const described = roles.map((role, index) => role ?? valueRole(subject, index, lengths));
  return symbol === undefined ? described : applyConventions(repository, callable as FunctionInfo, described);
}

/** What a return value is to JavaScript, or `undefined` if there is none. */
export function resultOf(repository: Repository, returns: ReturnValue): Crossing | undefined {
  const type = unalias(repository, returns.type);
  if (isBasic(type, 'void') && !type.pointer) return undefined;
  if (pointeeOf(type)) return { ...ADDRESS, pointee: 'data' };
  // As a parameter such a pointer cannot be made; as a result it can be passed on.
  if (callbackOf(repository, type) || (type.kind === 'basic' && type.pointer && !isBasic(type, 'utf8', 'filename')))
    return ADDRESS;
  return {
    type,
    nullable: returns.nullable,
    transfer: returns.transfer,
    length: lengthIndex(type),
    byValue: isStructByValue(repository, type),
  };
}
