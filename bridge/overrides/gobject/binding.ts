// bind_property and bind_property_full.

import { BindingFlags } from '../../../runtime/definition/constants.js';
import type { BindingTransform } from '../../../runtime/definition/engine.js';
import { guard } from '../../base/boundary.js';
import { leniency } from '../../base/leniency.js';
import { defineMethods } from '../../base/members.js';
import { invalid, locate, wrongType } from '../../base/mismatch.js';
import { findProperty, type Property } from '../../classes/property.js';
import { tolerate } from '../../classes/tolerance.js';
import { NULL, type Pointer } from '../../ffi/pointer.js';
import { inFrame } from '../../lifetime/frame.js';
import { createToken, DROP_TOKEN, type TokenValue, tokenValue } from '../../lifetime/tokens.js';
import type { NamespaceOverride } from '../../metadata/override.js';
import { PARAM, TYPE } from '../../native/abi.js';
import { declareOnDemand } from '../../native/libraries.js';
import { shared } from '../../native/shared.js';
import { createTrampoline } from '../../native/trampoline.js';
import type { Handle } from '../../wrappers/handle.js';
import { handlersOf, type Instance } from '../../wrappers/instance.js';
import { wrap } from '../../wrappers/wrap.js';
import { checked, checkFunction, objectOf } from './members.js';

const c = declareOnDemand({
  g_object_bind_property_full: [
    'pointer',
    'pointer',
    'pointer',
    'pointer',
    'pointer',
    'uint32',
    'pointer',
    'pointer',
    'pointer',
    'pointer',
  ],
});

type Transform = BindingTransform | null | undefined;
/** 0 goes from the source to the target, and 1 back. */
type Direction = 0 | 1;

/** It reaches its functions only through the source's wrapper, so one that captures the source does not leak it. */
class Transforms implements TokenValue {
  constructor(
    private readonly source: Handle,
    private readonly ends: readonly [Property, Property],
  ) {}

  run(direction: Direction, token: Pointer, binding: Pointer, from: Pointer, to: Pointer): boolean {
    const { wrapper } = this.source;
    const transform = wrapper && (handlersOf(wrapper).get(token) as Transform[])[direction];
    if (!transform) return false;
    const [input, output] = direction === 0 ? this.ends : this.ends.toReversed();
    try {
      const result = transform(wrap(binding, 'lent'), input?.access.get(from, 'lent'));
      if (!Array.isArray(result)) throw wrongType('[ok, value]', result);
      if (result[0]) output?.access.set(to, result[1]);
      return Boolean(result[0]);
    } catch (error) {
      throw locate(error, `The result of a transform for ${output?.label}`);
    }
  }

  release(token: Pointer): void {
    const { wrapper } = this.source;
    if (wrapper) handlersOf(wrapper).delete(token);
  }
}

const trampolines: Pointer[] = [];

function trampoline(direction: Direction): Pointer {
  trampolines[direction] ??= createTrampoline(
    { result: 'int32', parameters: ['pointer', 'pointer', 'pointer', 'pointer'] },
    guard((binding: Pointer, from: Pointer, to: Pointer, token: Pointer) =>
      Number(inFrame(() => (tokenValue(token) as Transforms).run(direction, token, binding, from, to))),
    ),
  );
  return trampolines[direction];
}

function checkDirection(from: Property, to: Property, transform: Transform, inverts: boolean): void {
  if (!(from.flags & PARAM.READABLE)) throw invalid(`${from.label} is not readable`);
  if (!(to.flags & PARAM.WRITABLE) || to.flags & PARAM.CONSTRUCT_ONLY) throw invalid(`${to.label} is not writable`);
  const [source, target] = [from.valueType, to.valueType];
  if (transform != null) checkFunction(transform);
  else if (inverts && (source.id !== TYPE.BOOLEAN || target.id !== TYPE.BOOLEAN)) {
    throw invalid('INVERT_BOOLEAN binds only booleans');
  } else if (!shared.g_value_type_transformable(source.id, target.id)) {
    throw invalid(`cannot convert ${source.name} to ${target.name} for ${to.label}; give a transform`);
  }
}

export function bind(
  this: unknown,
  sourceName: string,
  targetObject: object,
  targetName: string,
  given: number = 0,
  to?: Transform,
  from?: Transform,
): unknown {
  const source = objectOf(this);
  const target = objectOf(targetObject);
  const flags = leniency.enabled ? Number(given) || 0 : given;
  let ends: readonly [Property, Property];
  try {
    ends = [findProperty(source.type, sourceName), findProperty(target.type, targetName)];
    if (!Number.isInteger(flags) || flags & ~7) throw wrongType('GObject.BindingFlags', flags);
    if (source === target && ends[0] === ends[1]) throw invalid(`${ends[0].label} cannot be bound to itself`);
    const inverts = (flags & BindingFlags.INVERT_BOOLEAN) !== 0 && !to && !from;
    checkDirection(ends[0], ends[1], to, inverts);
    if (flags & BindingFlags.BIDIRECTIONAL) checkDirection(ends[1], ends[0], from, inverts);
  } catch (error) {
    return tolerate(error) ?? null;
  }
  const token = to || from ? createToken(new Transforms(source, ends)) : NULL;
  if (token) handlersOf(this as Instance).set(token, [to, from]);
  const binding = c.g_object_bind_property_full(
    source.pointer,
    ends[0].cName,
    target.pointer,
    ends[1].cName,
    flags,
    to ? trampoline(0) : NULL,
    from ? trampoline(1) : NULL,
    token,
    token && DROP_TOKEN,
  );
  return wrap(binding, 'none');
}

const methods = {
  bind_property(name: string, target: object, targetName: string, flags?: number): unknown {
    return bind.call(this, name, target, targetName, flags);
  },
  bind_property_full: bind,
};

export const bindingOverride = (): NamespaceOverride => ({
  types: { Object: ({ prototype }) => defineMethods(prototype, checked('GObject.Object', methods)) },
});
