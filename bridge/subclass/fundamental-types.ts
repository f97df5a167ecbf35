// Fundamental types registered from JavaScript, and their instances, which are not GObjects.

import { invalid, wrongType } from '../base/mismatch.js';
import { anyInstanceToC } from '../codecs/instance.js';
import { writeInt32, writePointer } from '../ffi/memory.js';
import { POINTER_SIZE } from '../ffi/pointer.js';
import { inFrame, scratch } from '../lifetime/frame.js';
import { GTypeInfo, TYPE, TYPE_FLAG } from '../native/abi.js';
import { declareOnDemand } from '../native/libraries.js';
import type { TypeNode } from '../wrappers/gtype.js';
import { handleOf, type Instance } from '../wrappers/instance.js';
import { wrap } from '../wrappers/wrap.js';
import { checkTypeFlags, registerInfo, type TypeInfo } from './static-types.js';
import { checkFreeName } from './type-names.js';

const c = declareOnDemand({
  g_type_fundamental_next: ['pointer'],
  g_type_register_fundamental: ['pointer', 'pointer', 'string', 'pointer', 'pointer', 'uint32'],
  g_type_value_table_peek: ['pointer', 'pointer'],
  g_type_create_instance: ['pointer', 'pointer'],
  g_signal_handlers_destroy: ['void', 'pointer'],
});

const { CLASSED, INSTANTIATABLE, DERIVABLE, DEEP_DERIVABLE } = TYPE_FLAG;

export function registerFundamental(name: string, info: TypeInfo, traits: number, flags = 0): TypeNode {
  checkFreeName(name);
  checkTypeFlags(name, flags);
  if (!Number.isInteger(traits) || traits & ~(CLASSED | INSTANTIATABLE | DERIVABLE | DEEP_DERIVABLE)) {
    throw wrongType('GObject.TypeFundamentalFlags', traits);
  }
  if (traits & INSTANTIATABLE && !(traits & CLASSED)) throw invalid(`${name} must be classed to have instances`);
  const id = c.g_type_fundamental_next();
  if (!id) throw new RangeError(`Cannot register ${name}: GLib has no room for another fundamental type`);
  const sizes = [traits & CLASSED ? POINTER_SIZE : 0, traits & INSTANTIATABLE ? POINTER_SIZE : 0] as const;
  return registerInfo(name, info, undefined, sizes, (record) =>
    inFrame(() => {
      const fundamentalInfo = scratch(4);
      writeInt32(fundamentalInfo, 0, traits);
      // An emission passes its instance in a GValue, which holds it as it would any pointer.
      if (traits & INSTANTIATABLE) writePointer(record, GTypeInfo.value_table, c.g_type_value_table_peek(TYPE.POINTER));
      return c.g_type_register_fundamental(id, name, record, fundamentalInfo, flags);
    }),
  );
}

/** With no reference count, only `freeInstance` can say that a wrapper's state is no longer needed. */
const living = new Set<unknown>();

export function createInstance(type: TypeNode): Instance {
  if (type.isObject) throw invalid(`${type.label} is a GObject type: use new or GObject.Object.new`);
  if (!type.origin || !type.hasFlag(INSTANTIATABLE)) throw invalid(`JavaScript cannot make a ${type.label}`);
  if (type.hasFlag(TYPE_FLAG.ABSTRACT)) throw invalid(`cannot instantiate the abstract type ${type.label}`);
  const instance = wrap(c.g_type_create_instance(type.id), 'none');
  living.add(instance);
  return instance;
}

/** Its one word of C memory stays, because a GValue may still point to it. */
export function freeInstance(instance: unknown): void {
  const address = anyInstanceToC(instance);
  if (!living.delete(instance)) throw invalid('only an instance from type_create_instance is freed by hand');
  c.g_signal_handlers_destroy(address);
  handleOf(instance)?.release();
}
