// How each family of instances counts references.

import { Unsupported } from '../base/mismatch.js';
import { readUint32 } from '../ffi/memory.js';
import { NULL, type Pointer } from '../ffi/pointer.js';
import type { Ownership } from '../lifetime/claim.js';
import { libraryWith } from '../metadata/repository.js';
import { GParamSpec, TYPE } from '../native/abi.js';
import * as c from '../native/gobject.js';
import { libgobject } from '../native/libraries.js';
import type { TypeNode } from './gtype.js';

export interface References {
  ref(instance: Pointer): unknown;
  unref(instance: Pointer): void;
  /** The address of `unref`. */
  readonly destroy: Pointer;
  /** Makes sure of one full reference, which a new wrapper will own. */
  acquire(instance: Pointer, ownership: Ownership): void;
}

export const OBJECT_REFERENCES: References = {
  ref: c.g_object_ref,
  unref: c.g_object_unref,
  destroy: libgobject.address('g_object_unref'),
  acquire(object, ownership) {
    // A floating argument of a callback still belongs to whoever is constructing it.
    if (ownership === 'lent') c.g_object_ref(object);
    else if (ownership !== 'full' || c.g_object_is_floating(object)) c.g_object_ref_sink(object);
  },
};

const PARAM_REFERENCES: References = {
  ref: c.g_param_spec_ref,
  unref: c.g_param_spec_unref,
  destroy: libgobject.address('g_param_spec_unref'),
  acquire(pspec, ownership) {
    if (ownership === 'lent') {
      c.g_param_spec_ref(pspec);
      return;
    }
    // There is no test for a floating GParamSpec, but sinking one leaves its count unchanged.
    const before = paramRefCount(pspec);
    c.g_param_spec_ref_sink(pspec);
    if (ownership === 'full' && paramRefCount(pspec) > before) c.g_param_spec_unref(pspec);
  },
};

const paramRefCount = (pspec: Pointer): number => readUint32(pspec, GParamSpec.ref_count);

/** A fundamental type that JavaScript registered has no count. Its instances are freed by hand. */
const UNCOUNTED: References = { ref() {}, unref() {}, destroy: NULL, acquire() {} };

const fundamentals = new Map<TypeNode, References>();

function fundamentalReferences(node: TypeNode): References {
  for (let ancestor: TypeNode | undefined = node; ancestor; ancestor = ancestor.parent) {
    const { described } = ancestor;
    if (described?.info.kind !== 'class') continue;
    const { refFunction, unrefFunction } = described.info;
    if (!refFunction || !unrefFunction) continue;
    const library = libraryWith(described.namespace, unrefFunction);
    const ref = library.declare(refFunction, 'pointer', ['pointer']);
    return {
      ref,
      unref: library.declare(unrefFunction, 'void', ['pointer']),
      destroy: library.address(unrefFunction),
      acquire: (instance, ownership) => void (ownership === 'full' || ref(instance)),
    };
  }
  throw new Unsupported(`${node.label} is not a GObject, and its metadata names no ref and unref functions`);
}

export function referencesOf(node: TypeNode): References {
  if (node.isObject) return OBJECT_REFERENCES;
  if (node.fundamental === TYPE.PARAM) return PARAM_REFERENCES;
  if (node.origin) return UNCOUNTED;
  let references = fundamentals.get(node);
  if (!references) {
    references = fundamentalReferences(node);
    fundamentals.set(node, references);
  }
  return references;
}
