// The slots of GObjectClass. Its metadata leaves some out, and the others need care that no annotation expresses.

import { afterCall } from '../base/boundary.js';
import type { Method } from '../base/members.js';
import { locate, wrongType } from '../base/mismatch.js';
import { valueStructType } from '../codecs/gvalue.js';
import { readValue, scratchValue, valueAccess } from '../codecs/gvalue-access.js';
import { handleFor } from '../codecs/instance.js';
import { INTEGERS } from '../codecs/scalar.js';
import { structCodec, structToC } from '../codecs/struct.js';
import { type CSignature, type CType, functionAt } from '../ffi/functions.js';
import { readPointer, writePointer } from '../ffi/memory.js';
import { NULL, offsetBy, POINTER_SIZE, type Pointer, type Raw } from '../ffi/pointer.js';
import { inFrame, scratch } from '../lifetime/frame.js';
import { GObjectClass, GObjectConstructParam, GParamSpec, TYPE } from '../native/abi.js';
import { g_object_is_floating, g_object_ref } from '../native/gobject.js';
import { shared } from '../native/shared.js';
import { toType, typeNode } from '../wrappers/gtype.js';
import { handleAt, refCountOf } from '../wrappers/handle.js';
import { handleOf } from '../wrappers/instance.js';
import { wrap } from '../wrappers/wrap.js';
import type { Convention } from './slots.js';

const procedure = (...parameters: CType[]): CSignature => ({ result: 'void', parameters });
const objectToC = (value: unknown): Pointer => handleFor(value, typeNode(TYPE.OBJECT)).pointer;
const pspecToC = (value: unknown): Pointer => handleFor(value, typeNode(TYPE.PARAM)).pointer;
const lent = (address: Raw | undefined) => wrap(address as Pointer, 'lent');

function calling<T>(name: string, call: () => T): T {
  let result: T;
  try {
    result = inFrame(call);
  } catch (error) {
    throw locate(error, `GObject.Object.vfunc_${name}()`);
  }
  afterCall();
  return result;
}

/** A slot that returns nothing. `read` and `write` convert the arguments after the instance. */
function simple(
  name: keyof typeof GObjectClass,
  parameters: CType[] = [],
  read: (raws: readonly Raw[]) => unknown[] = () => [],
  write: (args: unknown[]) => Raw[] = () => [],
): Convention {
  return {
    offset: GObjectClass[name],
    signature: procedure('pointer', ...parameters),
    invoke(method, raws) {
      inFrame(() => method.apply(lent(raws[0]), read(raws)));
      return 0;
    },
    bind: (native) =>
      function (...args) {
        calling(name, () => native(objectToC(this), ...write(args)));
      },
  };
}

const propertySlot = (name: 'get_property' | 'set_property'): Convention =>
  simple(
    name,
    ['uint32', 'pointer', 'pointer'],
    ([, id, value, pspec]) => [id, structCodec(valueStructType()).fromC(value as Raw, 'lent'), lent(pspec)],
    ([id, value, pspec]) => [INTEGERS.uint32.toC(id, 'none'), structToC(valueStructType(), value), pspecToC(pspec)],
  );

function pspecArray(pspecs: unknown): Raw[] {
  if (!Array.isArray(pspecs)) throw wrongType('an array of ParamSpecs', pspecs);
  const array = scratch(pspecs.length * POINTER_SIZE);
  for (const [i, pspec] of pspecs.entries()) writePointer(array, i * POINTER_SIZE, pspecToC(pspec));
  return [pspecs.length, array];
}

function dispose(): Convention {
  const plain = simple('dispose');
  const disposing = new Set<Pointer>();
  return {
    ...plain,
    invoke(method, raws, native) {
      const object = raws[0] as Pointer;
      const outermost = !disposing.has(object);
      disposing.add(object);
      try {
        return plain.invoke(method, raws, native);
      } catch (error) {
        // The method may not have chained up. Disposing twice is allowed; finalizing without it is not.
        functionAt(native, plain.signature)(object);
        throw error;
      } finally {
        // A run_dispose inside dispose holds a reference only while it runs, which revives nothing.
        if (outermost && disposing.delete(object) && refCountOf(object) > 1) handleAt(object)?.survive();
      }
    },
  };
}

/** The native finalizer must run exactly once, so the bridge calls it, and chaining up reaches only JavaScript's. */
function finalize(): Convention {
  const signature = procedure('pointer');
  let chaining = false;
  return {
    offset: GObjectClass.finalize,
    signature,
    invoke(method, [object], native) {
      const handle = handleAt(object as Pointer);
      const outermost = !chaining;
      chaining = false;
      // No function may be given an object that has no references left.
      if (handle) handle.pointer = NULL;
      try {
        if (handle) method.call(handle.wrapper);
      } finally {
        if (outermost) functionAt(native, signature)(object as Pointer);
      }
      return 0;
    },
    bind: (native, scripted) =>
      function () {
        const handle = handleOf(this);
        if (!scripted || !handle?.dropping) return;
        chaining = true;
        calling('finalize', () => native(handle.address));
      },
  };
}

interface ConstructParam {
  readonly pspec: unknown;
  readonly value: unknown;
}

export function readConstructParams(count: number, params: Pointer): { pspec: Pointer; value: Pointer }[] {
  return Array.from({ length: count }, (_, i) => {
    const param = offsetBy(params, i * GObjectConstructParam.size);
    return {
      pspec: readPointer(param, GObjectConstructParam.pspec),
      value: readPointer(param, GObjectConstructParam.value),
    };
  });
}

/** In JavaScript this is `constructor(gtype, params)`, and the type stands where other slots have the instance. */
function construct(): Convention {
  /** Wrapping a new object sinks it, so the reference that the override hands on has to float again. */
  const sunk = new WeakSet<object>();
  return {
    offset: GObjectClass.constructor,
    signature: { result: 'pointer', parameters: ['pointer', 'uint32', 'pointer'] },
    takesType: true,
    invoke: (method, [type, count, params]) =>
      inFrame(() => {
        const given = readConstructParams(count as number, params as Pointer).map(
          ({ pspec, value }): ConstructParam => ({ pspec: lent(pspec), value: readValue(value) }),
        );
        const object = method.call(typeNode(type as Pointer).gtype, given);
        const handle = handleFor(object, typeNode(type as Pointer));
        g_object_ref(handle.pointer);
        if (sunk.delete(object as object)) {
          shared.g_object_force_floating(handle.pointer);
          handle.maybeFloating = true;
        }
        return handle.pointer;
      }),
    bind: (native): Method =>
      function (params) {
        return calling('constructor', () => {
          if (!Array.isArray(params)) throw wrongType('an array of construct parameters', params);
          const array = scratch(params.length * GObjectConstructParam.size);
          params.forEach((param: ConstructParam, i) => {
            const pspec = pspecToC(param?.pspec);
            const access = valueAccess(readPointer(pspec, GParamSpec.value_type));
            const value = scratchValue(access);
            access.set(value, param.value);
            writePointer(array, i * GObjectConstructParam.size + GObjectConstructParam.pspec, pspec);
            writePointer(array, i * GObjectConstructParam.size + GObjectConstructParam.value, value);
          });
          const made = native(toType(this).id, params.length, array) as Pointer;
          const floats = g_object_is_floating(made);
          const wrapper = wrap(made, 'full');
          if (floats) sunk.add(wrapper);
          return wrapper;
        });
      },
  };
}

export const objectSlots: Readonly<Record<keyof typeof GObjectClass, () => Convention>> = {
  constructor: construct,
  set_property: () => propertySlot('set_property'),
  get_property: () => propertySlot('get_property'),
  dispose,
  finalize,
  constructed: () => simple('constructed'),
  notify: () =>
    simple(
      'notify',
      ['pointer'],
      (raws) => [lent(raws[1])],
      ([pspec]) => [pspecToC(pspec)],
    ),
  dispatch_properties_changed: () =>
    simple(
      'dispatch_properties_changed',
      ['uint32', 'pointer'],
      ([, length, array]) => [
        Array.from({ length: length as number }, (_, i) => lent(readPointer(array as Pointer, i * POINTER_SIZE))),
      ],
      ([pspecs]) => pspecArray(pspecs),
    ),
};
