// What every wrapper of an instance can do, beneath the members that come from the metadata.

import type { InspectOptionsStylized, inspect as inspectType } from 'node:util';
import { afterCall } from '../base/boundary.js';
import { leniency } from '../base/leniency.js';
import { locate } from '../base/mismatch.js';
import { handleFor } from '../codecs/instance.js';
import { PARAM, TYPE } from '../native/abi.js';
import { typeNode } from '../wrappers/gtype.js';
import type { Handle } from '../wrappers/handle.js';
import { handleOf, INSPECT, Instance } from '../wrappers/instance.js';
import { typeOfClass } from './classes.js';
import { constructObject } from './construct.js';
import { propertiesOf } from './property.js';

/** The handle of a GObject that a hand-written function was given. */
export function objectHandle(value: unknown, place: string): Handle {
  try {
    return handleFor(value, typeNode(TYPE.OBJECT));
  } catch (error) {
    throw locate(error, place);
  }
}

/** Reading a read-only property can have preconditions, such as a registered application. Settable state has none. */
function settableState({ type, pointer }: Handle): Record<string, unknown> {
  const state: Record<string, unknown> = {};
  for (const property of type.isObject ? new Set(propertiesOf(type).values()) : []) {
    const shown = PARAM.READABLE | PARAM.WRITABLE;
    if ((property.flags & (shown | PARAM.DEPRECATED)) !== shown) continue;
    const key = property.name.replaceAll('-', '_');
    try {
      state[key] = property.get(pointer);
    } catch (error) {
      state[key] = { [INSPECT]: () => `<${(error as Error).message}>` };
    }
  }
  return state;
}

export class InstanceBase extends Instance {
  override toString(): string {
    const handle = handleOf(this);
    const kind = leniency.enabled && !handle?.type.described ? 'GType' : 'GIName';
    return `[object instance wrapper ${kind}:${handle?.type.label} native@0x${handle?.pointer.toString(16)}]`;
  }

  [Symbol.dispose](): void {
    handleOf(this)?.release();
    afterCall();
  }

  [INSPECT](depth: number, options: InspectOptionsStylized, inspect: typeof inspectType): string {
    const handle = handleOf(this);
    if (!handle) return `${this.constructor.name} {}`;
    const { type } = handle;
    const interfaces = type.described ? [] : type.interfaces.filter((each) => each.described).map(({ label }) => label);
    const title = interfaces.length ? `${type.label} (${interfaces.join(', ')})` : type.label;
    if (!handle.pointer) return `${title} <released>`;
    if (depth < 0) return `[${title}]`;
    // Objects refer to each other in cycles, so only the outermost is opened.
    return `${title} ${inspect({ ...settableState(handle), ...this }, { ...options, depth: 0 })}`;
  }
}

export class FundamentalBase extends InstanceBase {
  constructor(...args: unknown[]) {
    super();
    const create: unknown = Object.hasOwn(new.target, 'new') && Reflect.get(new.target, 'new');
    if (typeof create !== 'function')
      throw new TypeError(`${typeOfClass(new.target).label} cannot be created with new`);
    // biome-ignore lint/correctness/noConstructorReturn: the library's constructor has already made the wrapper
    return create.apply(new.target, args);
  }
}

export class ObjectBase extends InstanceBase {
  constructor(...args: unknown[]) {
    super();
    const replacement = this._init(...args);
    // biome-ignore lint/correctness/noConstructorReturn: as in GJS, `_init` may return the object to use
    if (replacement && replacement !== this && handleOf(replacement)) return replacement as ObjectBase;
  }

  _init(...args: unknown[]): unknown {
    const type = typeOfClass(Object.getPrototypeOf(this).constructor);
    if (handleOf(this)) throw new TypeError(`This ${type.label} is already constructed`);
    return constructObject(this, type, args[0]);
  }
}
