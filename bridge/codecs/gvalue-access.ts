// Reads and writes the contents of a GValue, through the same codecs as arguments.
import type { TypeRef } from '../../gir/model.js';
import { ACCESSORS, readPointer, writeInt32, writePointer } from '../ffi/memory.js';
import { offsetBy, POINTER_SIZE, type Pointer, type Storage } from '../ffi/pointer.js';
import type { Ownership } from '../lifetime/claim.js';
import { defer, scratch } from '../lifetime/frame.js';
import { GValue, TYPE, TYPE_FLAG } from '../native/abi.js';
import * as c from '../native/gobject.js';
import { type TypeNode, typeNode } from '../wrappers/gtype.js';
import { structHandleOf } from '../wrappers/struct.js';
import { nullable } from './codec.js';
import { copyValue, transformInto, valueStructType } from './gvalue.js';
import { tableAccess } from './gvalue-table.js';
import { scriptCodecOf } from './script-value.js';
import { codecFor, codecForType } from './select.js';
import { stringToC } from './string.js';

export interface ValueAccess {
  /** Whether the contents own nothing, so that the GValue need not be unset. */
  readonly plain: boolean;
  /** Prepares zeroed memory, and has the current frame unset it. */
  init(value: Pointer): Pointer;
  get(value: Pointer, ownership?: Ownership, length?: number): unknown;
  /** Needs a frame. The GValue gets its own copy. */
  set(value: Pointer, contents: unknown): void;
  /** Call this once a property of an object has been set from the GValue. */
  readonly storedIn?: ((object: Pointer, name: string, value: Pointer) => void) | undefined;
}

/** GValue widens small integers. */
const WIDENED: Readonly<Record<number, Storage>> = {
  [TYPE.CHAR]: 'int32',
  [TYPE.UCHAR]: 'uint32',
  [TYPE.ENUM]: 'int64',
  [TYPE.FLAGS]: 'uint64',
};

const SETTERS: Readonly<Record<number, (value: Pointer, contents: Pointer) => void>> = {
  [TYPE.STRING]: c.g_value_set_string,
  [TYPE.BOXED]: c.g_value_set_boxed,
  [TYPE.VARIANT]: c.g_value_set_variant,
  [TYPE.INTERFACE]: c.g_value_set_instance,
};

function initializer(type: TypeNode, plain: boolean): ValueAccess['init'] {
  if (!plain) return (value) => defer(c.g_value_unset, c.g_value_init(value, type.id));
  return (value) => {
    writePointer(value, GValue.g_type, type.id);
    return value;
  };
}

/** A fundamental type of another library, such as GstFraction, stays inside a GObject.Value. */
function foreignAccess(type: TypeNode): ValueAccess {
  return {
    plain: false,
    init: initializer(type, false),
    get: copyValue,
    set: (value, contents) => transformInto(value, contents),
  };
}

const NOCOPY_CONTENTS = 1 << 27;

/** Makes zeroed memory a GValue that borrows a string until the frame ends, which spares a copy and three calls. */
export function borrowString(value: Pointer, text: string): void {
  writePointer(value, GValue.data, stringToC(text, 'none'));
  writePointer(value, GValue.g_type, TYPE.STRING);
  writeInt32(value, GValue.data + POINTER_SIZE, NOCOPY_CONTENTS);
}

/** `codec` refines what the GType says, for example with the element type of a list. */
export function createValueAccess(type: TypeNode, codec = scriptCodecOf(type) ?? codecForType(type)): ValueAccess {
  if (!codec) return tableAccess(type, initializer(type, false)) ?? foreignAccess(type);
  const { toC, fromC, storedIn } = nullable(codec);
  const { read, write } = ACCESSORS[WIDENED[type.fundamental] ?? codec.storage];
  const setter =
    SETTERS[type.fundamental] ?? (type.hasFlag(TYPE_FLAG.INSTANTIATABLE) ? c.g_value_set_instance : undefined);
  const plain = setter === undefined;
  const holdsValue = type.name === 'GValue';
  // Only the low half of an enum or flags value is defined: collecting one from varargs sign-extends it.
  const get = type.fundamental === TYPE.FLAGS || type.fundamental === TYPE.ENUM ? ACCESSORS[codec.storage].read : read;
  return {
    plain,
    init: initializer(type, plain),
    storedIn: storedIn && ((object, name, value) => storedIn(object, name, readPointer(value, GValue.data))),
    get: (value, ownership = 'none', length) => fromC(get(offsetBy(value, GValue.data)), ownership, length),
    set(value, contents) {
      if (typeof contents === 'object' && !holdsValue && structHandleOf(contents)?.type === valueStructType()) {
        transformInto(value, contents);
      } else if (setter) {
        setter(value, toC(contents, 'none') as Pointer);
      } else {
        write(offsetBy(value, GValue.data), toC(contents, 'none'));
      }
    },
  };
}

const accesses = new Map<Pointer, ValueAccess>();

export function valueAccess(type: Pointer): ValueAccess {
  let access = accesses.get(type);
  if (!access) {
    access = createValueAccess(typeNode(type));
    accesses.set(type, access);
  }
  return access;
}

const CONTAINERS: ReadonlySet<string> = new Set(['gpointer', 'GHashTable', 'GArray', 'GPtrArray']);

/** Uses the metadata where the GType alone does not say what a value holds. */
export function refinedAccess(type: TypeNode, declared: () => TypeRef | undefined): ValueAccess {
  let refined: TypeRef | undefined;
  if (CONTAINERS.has(type.name)) refined = declared();
  else if (type.fundamental === TYPE.BOXED && !type.described && type.name !== 'GStrv') {
    refined = declared();
    if (!refined?.kind.match(/^(list|array|hash)$/)) refined = undefined;
  }
  const codec = refined && codecFor(refined);
  return codec?.storage === 'pointer' ? createValueAccess(type, codec) : valueAccess(type.id);
}

export const typeOfValue = (value: Pointer): Pointer => readPointer(value, GValue.g_type);

export const readValue = (value: Pointer, ownership?: Ownership): unknown =>
  valueAccess(typeOfValue(value)).get(value, ownership);

export const writeValue = (value: Pointer, contents: unknown): void =>
  valueAccess(typeOfValue(value)).set(value, contents);

/** An empty GValue that lasts until the frame ends. */
export const scratchValue = (access: ValueAccess): Pointer => access.init(scratch(GValue.size));
