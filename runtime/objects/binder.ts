import { checkFunction } from '../callback.js';
import { BindingFlags, ParamFlags } from '../definition/constants.js';
import { type BindingTransform, type Engine, engineOf } from '../definition/engine.js';
import { show } from '../definition/show.js';
import { specFromDefinition } from '../params/factories.js';
import { type Constraint, constraintOf } from '../params/param-spec.js';
import { TYPE_BOOLEAN } from '../types/fundamentals.js';
import { kindOf } from '../values/kinds.js';
import { mismatch } from '../values/scalars.js';
import { findTransform } from '../values/transforms.js';

/** One side of a binding. It is reached through its engine, so it may be a native object. */
export interface End {
  readonly engine: Engine;
  readonly object: object;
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
  const engine = typeof object === 'object' ? engineOf(object) : undefined;
  if (!engine) throw new TypeError(`Only GObjects can be bound, got ${show(object)}`);
  const typeName = engine.typeOf(object).name;
  const definition = engine.findProperty(object, name);
  if (!definition) throw new TypeError(`${typeName} has no property ${show(name)}`);
  const constraint = constraintOf(specFromDefinition(definition));
  const label = `Property '${definition.name}' of ${typeName}`;
  return { engine, object, name: definition.name, flags: definition.flags, constraint, label };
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
  if (source.object === target.object && source.name === target.name) {
    throw new TypeError(`${source.label} cannot be bound to itself`);
  }
  const invert = (flags & BindingFlags.INVERT_BOOLEAN) !== 0 && !transformTo && !transformFrom;
  const forward = directionTransform(source, target, invert, transformTo);
  const backward =
    flags & BindingFlags.BIDIRECTIONAL ? directionTransform(target, source, invert, transformFrom) : null;
  let transferring = false;

  function transfer(binding: object, from: End, to: End, transform: BindingTransform): void {
    if (transferring) return;
    const result = transform(binding, from.engine.getProperty(from.object, from.name));
    if (!Array.isArray(result)) throw mismatch("A binding's transform", '[ok, value]', result);
    if (!result[0]) return;
    const { valueType, correct } = to.constraint;
    const value = kindOf(valueType, to.label).accept(result[1], valueType, to.label);
    transferring = true;
    try {
      to.engine.setProperty(to.object, to.name, correct ? correct(value) : value);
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
      const follow = (from: End, to: End, transform: BindingTransform) =>
        from.engine.watchProperty(from.object, from.name, () => transfer(binding, from, to, transform));
      const stops = [follow(source, target, forward), source.engine.watchDisposal(source.object, ended)];
      if (backward) stops.push(follow(target, source, backward));
      if (target.object !== source.object) stops.push(target.engine.watchDisposal(target.object, ended));
      return () => {
        for (const stop of stops) stop();
      };
    },
  };
}
