import { checkFunction } from '../callback.js';
import { BindingFlags, ParamFlags } from '../definition/constants.js';
import type { BindingTransform } from '../definition/engine.js';
import { show } from '../definition/show.js';
import type { Constraint } from '../params/param-spec.js';
import { connect, disconnect, requireHandler } from '../signals/handlers.js';
import { resolveSignal } from '../signals/signal.js';
import { TYPE_BOOLEAN } from '../types/fundamentals.js';
import { type InstanceState, isInstance, stateOf } from '../types/instance.js';
import { mismatch } from '../values/scalars.js';
import { findTransform } from '../values/transforms.js';
import { type Property, requireProperty } from './property.js';
import { getProperty, setProperties, toAssignment } from './property-access.js';
import { addWeakNotify, ObjectWeakRef, removeWeakNotify } from './weak.js';

/** One side of a binding. */
export interface End {
  /** Empty from just before the object's last dispose. */
  readonly object: ObjectWeakRef;
  readonly state: InstanceState;
  readonly property: Property;
  readonly name: string;
  readonly flags: number;
  readonly constraint: Constraint;
  readonly label: string;
}

export interface Link {
  readonly source: End;
  readonly target: End;
  readonly flags: number;
  /** Starts to follow both ends, and returns the function that stops. `ended` hears of an end's disposal. */
  start(binding: object, ended: () => void): () => void;
  /** Copies the source's value now. */
  sync(binding: object): void;
}

function toEnd(object: object, name: string): End {
  if (!isInstance(object)) throw new TypeError(`Only GObjects can be bound, got ${show(object)}`);
  const state = stateOf(object);
  const property = requireProperty(state.node, name);
  const { pspec, flags, constraint, label } = property;
  return { object: new ObjectWeakRef(), state, property, name: pspec.name, flags, constraint, label };
}

/** Each of these two returns the function that stops watching. */
function watchChanges({ state, name }: End, changed: () => void): () => void {
  const handler = requireHandler(state, connect(state, resolveSignal(state.node, `notify::${name}`), changed, false));
  return () => disconnect(state, handler);
}

function watchDisposal({ state, object }: End, disposed: () => void): () => void {
  addWeakNotify(state, disposed);
  // As in libgobject, an end that has been disposed keeps the notifier, and with it the order of the others.
  return () => void (object.get() && removeWeakNotify(state, disposed));
}

function directionTransform(from: End, to: End, invert: boolean, custom?: BindingTransform | null): BindingTransform {
  if (!(from.flags & ParamFlags.READABLE)) throw new TypeError(`${from.label} is not readable`);
  if (!(to.flags & ParamFlags.WRITABLE) || to.flags & ParamFlags.CONSTRUCT_ONLY) {
    throw new TypeError(`${to.label} is not writable`);
  }
  if (custom) {
    checkFunction(custom, "A binding's transform");
    return custom;
  }
  const source = from.constraint.valueType;
  const target = to.constraint.valueType;
  if (invert) {
    if (source !== TYPE_BOOLEAN || target !== TYPE_BOOLEAN) throw new TypeError('INVERT_BOOLEAN binds only booleans');
    return (_binding, value) => [true, !value];
  }
  const transform = findTransform(source, target);
  if (!transform) throw new TypeError(`${to.label}: cannot convert ${source.name} to ${target.name}; give a transform`);
  return (_binding, value) => [true, transform(value, source, target)];
}

/** Checks a binding, and connects nothing yet. */
export function planLink(
  [sourceObject, sourceName]: readonly [object, string],
  [targetObject, targetName]: readonly [object, string],
  flags: number,
  transformTo?: BindingTransform | null,
  transformFrom?: BindingTransform | null,
): Link {
  const source = toEnd(sourceObject, sourceName);
  const target = toEnd(targetObject, targetName);
  if (source.state === target.state && source.name === target.name) {
    throw new TypeError(`${source.label} cannot be bound to itself`);
  }
  const invert = (flags & BindingFlags.INVERT_BOOLEAN) !== 0 && !transformTo && !transformFrom;
  const forward = directionTransform(source, target, invert, transformTo);
  const backward =
    flags & BindingFlags.BIDIRECTIONAL ? directionTransform(target, source, invert, transformFrom) : null;
  let transferring = false;

  function transfer(binding: object, from: End, to: End, transform: BindingTransform): void {
    if (transferring || !to.object.get()) return;
    const result = transform(binding, getProperty(from.state, from.property));
    if (!Array.isArray(result)) throw mismatch("A binding's transform", '[ok, value]', result);
    if (!result[0]) return;
    const { valueType, correct } = to.constraint;
    const value = to.property.kind.accept(result[1], valueType, to.label);
    transferring = true;
    try {
      setProperties(to.state, [toAssignment(to.state, to.property, correct ? correct(value) : value)]);
    } finally {
      transferring = false;
    }
  }

  return {
    source,
    target,
    flags,
    sync: (binding) => transfer(binding, source, target, forward),
    start(binding, ended) {
      for (const end of [source, target]) end.object.set(end.state.instance);
      const follow = (from: End, to: End, transform: BindingTransform) =>
        watchChanges(from, () => transfer(binding, from, to, transform));
      const stops = [follow(source, target, forward), watchDisposal(source, ended)];
      if (backward) stops.push(follow(target, source, backward));
      if (target.state !== source.state) stops.push(watchDisposal(target, ended));
      return () => {
        for (const stop of stops) stop();
        for (const end of [source, target]) end.object.set(null);
      };
    },
  };
}
