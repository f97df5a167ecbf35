// Objects, interfaces and other instantiatable types.

import { invalid, wrongType } from '../base/mismatch.js';
import type { Pointer } from '../ffi/pointer.js';
import { frame, undoOnFailure } from '../lifetime/frame.js';
import { TYPE } from '../native/abi.js';
import { type TypeNode, typeNode } from '../wrappers/gtype.js';
import type { Handle } from '../wrappers/handle.js';
import { handleOf, Instance } from '../wrappers/instance.js';
import { OBJECT_REFERENCES, referencesOf } from '../wrappers/references.js';
import { twins } from '../wrappers/twins.js';
import { wrap } from '../wrappers/wrap.js';
import type { Codec } from './codec.js';

function refuse(value: unknown, expected: string): never {
  const handle = handleOf(value);
  if (handle && !handle.pointer) throw invalid(`this ${handle.type.label} has been released`);
  if (!handle && value instanceof Instance) {
    throw invalid(`expected ${expected}, got a prototype, or an object whose _init has not chained up yet`);
  }
  throw wrongType(expected, value);
}

const cross = (handle: Handle, wrapper: unknown): Pointer => {
  if (handle.strong === undefined) handle.pin(wrapper as Instance);
  if (frame.retained) handle.hold(wrapper as Instance);
  return handle.pointer;
};

/** The handle of a wrapper, or of the twin of an object of the pure engine. */
export function usableHandle(value: unknown): Handle | undefined {
  const handle = handleOf(value);
  return handle?.pointer ? handle : (twins.handleFor(value) ?? handle);
}

export function anyInstanceToC(value: unknown): Pointer {
  const handle = usableHandle(value);
  return handle?.pointer ? cross(handle, value) : refuse(value, 'an object');
}

/** Checks that a value is a usable instance of a type, and readies it for a call. */
export function handleFor(value: unknown, type: TypeNode): Handle {
  const handle = usableHandle(value);
  if (handle === undefined || !handle.pointer || !handle.type.isA(type)) return refuse(value, type.label);
  cross(handle, value);
  return handle;
}

const codecs = new Map<TypeNode, Codec>();

export function instanceCodec(type: TypeNode): Codec {
  let codec = codecs.get(type);
  if (codec) return codec;
  const isInterface = type.fundamental === TYPE.INTERFACE;
  const references = isInterface ? type.isA(typeNode(TYPE.OBJECT)) && OBJECT_REFERENCES : referencesOf(type);
  const last = { accepted: type };
  codec = {
    storage: 'pointer',
    frameless: true,
    ...(references && { destroy: references.destroy }),
    toC(value, transfer) {
      let handle = handleOf(value);
      if (handle === undefined || handle.type !== last.accepted || !handle.pointer) {
        handle = handleFor(value, type);
        last.accepted = handle.type;
      } else {
        cross(handle, value);
      }
      if (transfer !== 'full') return handle.pointer;
      const { ref, unref } = referencesOf(handle.type);
      ref(handle.pointer);
      return undoOnFailure(unref, handle.pointer);
    },
    fromC: (raw, ownership) => (raw ? wrap(raw as Pointer, ownership) : null),
  };
  codecs.set(type, codec);
  return codec;
}
