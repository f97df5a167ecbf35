import { type Callback, checkFunction } from '../callback.js';
import { Closure, type ClosureMarshal, refClosure } from '../closures/closure.js';
import { SignalFlags } from '../definition/constants.js';
import type { InvocationHint, SignalDefinition } from '../definition/model.js';
import { show } from '../definition/show.js';
import { didYouMean } from '../definition/suggest.js';
import type { TypeRef } from '../definition/type-refs.js';
import { valueNodeOf } from '../types/foreign.js';
import type { TypeNode, ValueKind } from '../types/node.js';
import { kindOf } from '../values/kinds.js';
import { quarkFromString } from './quarks.js';

/** What a signal can run. A plain function skips all the bookkeeping of a closure. */
export type Invocable = Callback | Closure;

export interface SignalValue {
  readonly type: TypeNode;
  readonly kind: ValueKind;
  /** Starts an error message. */
  readonly label: string;
}

/** Stays installed for as long as it returns true. */
export type EmissionHook = (hint: InvocationHint, instance_and_params: readonly unknown[]) => boolean;

export interface ClassClosure {
  readonly owner: TypeNode;
  readonly callee: Invocable;
}

export interface Signal {
  readonly id: number;
  readonly name: string;
  readonly owner: TypeNode;
  readonly flags: number;
  readonly params: readonly SignalValue[];
  readonly returns: SignalValue | null;
  readonly definition: SignalDefinition;
  /** Whether an emission has to hold references to its arguments. */
  readonly hasCountedParams: boolean;
  readonly marshaller: ClosureMarshal | null;
  /** By the type they were installed for. */
  readonly classClosures: Map<TypeNode, Invocable>;
  /** The caches of `classClosureFor`. */
  readonly resolved: Map<TypeNode, ClassClosure | null>;
  latestNode: TypeNode | null;
  latestClassClosure: ClassClosure | null;
  readonly hooks: Map<number, { readonly detail: number; readonly hook: EmissionHook }>;
  destroyed: boolean;
}

export interface DetailedSignal {
  /** As it was spelled. */
  readonly name: string;
  readonly signal: Signal;
  readonly detail: number;
}

const signals: Signal[] = [];

export function signalById(id: number): Signal | null {
  const signal = signals[id - 1];
  return signal && !signal.destroyed ? signal : null;
}

export function requireSignal(id: number): Signal {
  const signal = signalById(id);
  if (!signal) throw new TypeError(`No signal has the id ${show(id)}`);
  return signal;
}

const signalOwners = (node: TypeNode): TypeNode[] => [
  ...node.lineage.toReversed(),
  ...node.interfaces,
  ...node.prerequisites,
];

export function findSignal(node: TypeNode, name: string): Signal | null {
  const canonical = name.replaceAll('_', '-');
  for (const type of signalOwners(node)) {
    const signal = type.signals.get(canonical);
    if (signal) return signal;
  }
  return null;
}

export function checkDetail(signal: Signal, detail: number): number {
  if (detail && !(signal.flags & SignalFlags.DETAILED)) {
    throw new TypeError(`Signal '${signal.name}' of ${signal.owner.name} takes no detail`);
  }
  return detail;
}

function parseSignal(node: TypeNode, detailedName: string): DetailedSignal {
  if (typeof detailedName !== 'string') throw new TypeError(`Expected a signal name, got ${show(detailedName)}`);
  const [, name = '', detail = null] = /^([^:]+)(?:::(.+))?$/s.exec(detailedName) ?? [];
  const signal = findSignal(node, name);
  if (!signal) {
    const known = signalOwners(node).flatMap((type) => [...type.signals.keys()]);
    throw new TypeError(`${node.name} has no signal '${detailedName}'${didYouMean(name, known)}`);
  }
  const result = { name: detailedName, signal, detail: checkDetail(signal, quarkFromString(detail)) };
  node.signalCache.set(detailedName, result);
  return result;
}

/** Resolves `name` or `name::detail`. */
export function resolveSignal(node: TypeNode, detailedName: string): DetailedSignal {
  if (node.lastSignal === null || node.lastSignal.name !== detailedName) {
    node.lastSignal = node.signalCache.get(detailedName) ?? parseSignal(node, detailedName);
  }
  return node.lastSignal;
}

export function holdInvocable(invocable: Invocable, role: string): Invocable {
  if (invocable instanceof Closure) return refClosure(invocable);
  checkFunction(invocable, role);
  return invocable;
}

export function createSignal(
  owner: TypeNode,
  definition: SignalDefinition,
  classClosure?: Invocable | null,
  marshaller: ClosureMarshal | null = null,
): Signal {
  const { name, flags } = definition;
  const context = `Signal '${name}' of ${owner.name}`;
  if (!owner.isInstantiatable && !owner.isInterface) throw new TypeError(`${context}: that type has no instances`);
  const existing = findSignal(owner, name);
  if (existing) throw new TypeError(`${context}: ${existing.owner.name} already has a signal of that name`);
  if (definition.accumulator && definition.returns.type === 'void') {
    throw new TypeError(`${context}: an accumulator needs a return type`);
  }
  if (marshaller) checkFunction(marshaller, `${context}: the marshaller`);
  const describe = (ref: TypeRef, role: string): SignalValue => {
    const label = `${context}, ${role}`;
    const type = ref === 'self' ? owner : valueNodeOf(ref, label);
    return { type, kind: kindOf(type, label), label };
  };
  const params = definition.params.map(({ type }, index) => describe(type, `argument ${index + 1}`));
  const signal: Signal = {
    id: signals.length + 1,
    name,
    owner,
    flags,
    params,
    returns: definition.returns.type === 'void' ? null : describe(definition.returns.type, 'return value'),
    definition,
    hasCountedParams: params.some(({ kind }) => kind.counted),
    marshaller,
    classClosures: new Map(classClosure ? [[owner, holdInvocable(classClosure, `${context}: the class closure`)]] : []),
    resolved: new Map(),
    latestNode: null,
    latestClassClosure: null,
    hooks: new Map(),
    destroyed: false,
  };
  signals.push(signal);
  owner.signals.set(name, signal);
  return signal;
}

export function overrideClassClosure(signal: Signal, node: TypeNode, classClosure: Invocable): void {
  const refuse = (reason: string) => new TypeError(`${node.name} cannot override signal '${signal.name}': ${reason}`);
  if (!node.isA(signal.owner)) throw refuse(`it is not a ${signal.owner.name}`);
  if (signal.classClosures.has(node)) throw refuse('it already has a class closure for it');
  signal.classClosures.set(node, holdInvocable(classClosure, 'A class closure'));
  node.overriddenSignals.add(signal);
  signal.resolved.clear();
  signal.latestNode = null;
  if (signal.name === 'notify' && node.isObject) {
    for (const type of [node, ...node.descendants()]) type.needsNotify = true;
  }
}

function findClassClosure(signal: Signal, node: TypeNode): ClassClosure | null {
  const owner = node.lineage.findLast((type) => signal.classClosures.has(type)) ?? signal.owner;
  const callee = signal.classClosures.get(owner);
  return callee ? { owner, callee } : null;
}

function cacheClassClosure(signal: Signal, node: TypeNode): void {
  if (!signal.resolved.has(node)) signal.resolved.set(node, findClassClosure(signal, node));
  signal.latestNode = node;
  signal.latestClassClosure = signal.resolved.get(node) ?? null;
}

/** The class closure that runs for instances of `node`. */
export function classClosureFor(signal: Signal, node: TypeNode): ClassClosure | null {
  if (signal.latestNode !== node) cacheClassClosure(signal, node);
  return signal.latestClassClosure;
}
