// GObject.Value. GLib answers an accessor of the wrong type with a critical, so each is checked here.

import { guard } from '../../base/boundary.js';
import { defineMethods, defineValue, type Method } from '../../base/members.js';
import { invalid } from '../../base/mismatch.js';
import { CONSTRUCT } from '../../classes/struct-class.js';
import { copyValue, valueStructType } from '../../codecs/gvalue.js';
import { readValue, typeOfValue, writeValue } from '../../codecs/gvalue-access.js';
import { anyInstanceToC } from '../../codecs/instance.js';
import { opaqueCodec } from '../../codecs/opaque.js';
import { INTEGERS } from '../../codecs/scalar.js';
import { structCodec, structToC } from '../../codecs/struct.js';
import { resolveType } from '../../codecs/type-refs.js';
import { readPointer, writePointer } from '../../ffi/memory.js';
import { NULL, type Pointer } from '../../ffi/pointer.js';
import { inFrame } from '../../lifetime/frame.js';
import type { NamespaceObject, NamespaceOverride } from '../../metadata/override.js';
import { GValue, TYPE } from '../../native/abi.js';
import { g_value_copy, g_value_init, g_value_transform, g_value_unset } from '../../native/gobject.js';
import { declareOnDemand } from '../../native/libraries.js';
import { shared } from '../../native/shared.js';
import { createTrampoline } from '../../native/trampoline.js';
import { coreType, type TypeNode, typeNode, typeOfInstance } from '../../wrappers/gtype.js';
import { structHandleOf } from '../../wrappers/struct.js';
import { checked, checkFunction } from './members.js';

const c = declareOnDemand({
  g_value_fits_pointer: ['int32', 'pointer'],
  g_value_reset: ['pointer', 'pointer'],
  g_value_type_compatible: ['int32', 'pointer', 'pointer'],
  g_value_register_transform_func: ['void', 'pointer', 'pointer', 'pointer'],
});

const addressOf = (value: unknown): Pointer => structToC(valueStructType(), value);

/** The address and type of a GObject.Value that is initialised. */
export function openValue(value: unknown): [Pointer, TypeNode] {
  const address = addressOf(value);
  const type = typeOfValue(address);
  if (!type) throw invalid('the GObject.Value has no type yet: call init() first');
  return [address, typeNode(type)];
}

function valueType(spec: unknown): TypeNode {
  const type = resolveType(spec, 'GObject.Value');
  if (!shared.g_type_check_is_value_type(type.id)) throw invalid(`no GValue can hold a ${type.name}`);
  return type;
}

function write([address, type]: [Pointer, TypeNode], contents: unknown): void {
  // As in C, any number will do for an enum or flags. It is a ParamSpec that refuses one.
  if (typeof contents === 'number' && (type.fundamental === TYPE.ENUM || type.fundamental === TYPE.FLAGS)) {
    const number =
      type.fundamental === TYPE.ENUM
        ? INTEGERS.int32.toC(contents, 'none')
        : INTEGERS.uint32.toC(contents < 0 && contents >= -(2 ** 31) ? contents >>> 0 : contents, 'none');
    writePointer(address, GValue.data, number as number);
  } else {
    inFrame(() => writeValue(address, contents));
  }
}

const read = ([address]: [Pointer, TypeNode]): unknown => inFrame(() => readValue(address));

/** The accessors that differ from `get_` and `set_` only in who owns what, which a script need not care about. */
const ALIASES: Readonly<Record<string, readonly string[]>> = {
  char: ['get_schar', 'set_schar'],
  string: ['dup_string', 'take_string', 'set_static_string', 'set_interned_string', 'set_string_take_ownership'],
  boxed: ['dup_boxed', 'take_boxed', 'set_static_boxed', 'set_boxed_take_ownership'],
  object: ['dup_object', 'take_object'],
  variant: ['dup_variant', 'take_variant'],
};

function typedAccessors(): Record<string, Method> {
  const accessors: Record<string, Method> = {};
  for (const key of [...Object.keys(TYPE), 'GTYPE']) {
    if (key === 'NONE' || key === 'INTERFACE') continue;
    const suffix = key.toLowerCase();
    const open = (value: unknown): [Pointer, TypeNode] => {
      const opened = openValue(value);
      const wanted = key === 'GTYPE' ? coreType('g_gtype_get_type') : typeNode(TYPE[key as keyof typeof TYPE]);
      if (!opened[1].isA(wanted)) throw invalid(`the GObject.Value holds ${opened[1].name}, not ${wanted.name}`);
      return opened;
    };
    for (const name of [`get_${suffix}`, `set_${suffix}`, ...(ALIASES[suffix] ?? [])]) {
      accessors[name] = /^(get|dup)_/.test(name)
        ? function () {
            return read(open(this));
          }
        : function (contents) {
            write(open(this), contents);
          };
    }
  }
  return accessors;
}

const methods = {
  init(spec: unknown): unknown {
    const address = addressOf(this);
    const held = typeOfValue(address);
    if (held) throw invalid(`the GObject.Value already holds ${typeNode(held).name}: call unset() first`);
    g_value_init(address, valueType(spec).id);
    return this;
  },
  init_from_instance(instance: unknown): void {
    methods.init.call(this, typeOfInstance(anyInstanceToC(instance)).gtype);
    write(openValue(this), instance);
  },
  holds(spec: unknown): boolean {
    const held = typeOfValue(addressOf(this));
    return held !== NULL && typeNode(held).isA(resolveType(spec, 'GObject.Value'));
  },
  fits_pointer(): boolean {
    return c.g_value_fits_pointer(openValue(this)[0]) !== 0;
  },
  peek_pointer(): unknown {
    const [address, type] = openValue(this);
    if (!c.g_value_fits_pointer(address)) throw invalid(`a ${type.name} is not held as a pointer`);
    return opaqueCodec.fromC(readPointer(address, GValue.data), 'none');
  },
  get(): unknown {
    return read(openValue(this));
  },
  set(contents: unknown): void {
    write(openValue(this), contents);
  },
  set_instance(instance: unknown): void {
    write(openValue(this), instance);
  },
  copy(target: unknown): void {
    const [[source, from], [address, to]] = [openValue(this), openValue(target)];
    if (!c.g_value_type_compatible(from.id, to.id)) throw invalid(`cannot copy a ${from.name} into a ${to.name}`);
    g_value_copy(source, address);
  },
  transform(target: unknown): boolean {
    const [[source], [address]] = [openValue(this), openValue(target)];
    return source === address || g_value_transform(source, address) !== 0;
  },
  reset(): unknown {
    c.g_value_reset(openValue(this)[0]);
    return this;
  },
  unset(): void {
    g_value_unset(addressOf(this));
  },
};

const statics = {
  type_compatible: (from: unknown, to: unknown): boolean =>
    c.g_value_type_compatible(resolveType(from, 'The source').id, resolveType(to, 'The target').id) !== 0,
  type_transformable: (from: unknown, to: unknown): boolean =>
    shared.g_value_type_transformable(resolveType(from, 'The source').id, resolveType(to, 'The target').id) !== 0,
  /** A transform has no user data, and GLib keeps it for good, so each gets a trampoline of its own. */
  register_transform_func(from: unknown, to: unknown, transform: unknown): void {
    checkFunction(transform);
    const types = [valueType(from).id, valueType(to).id] as const;
    const lent = (value: Pointer): unknown => structCodec(valueStructType()).fromC(value, 'lent');
    const body = (source: Pointer, target: Pointer): void => void inFrame(() => transform(lent(source), lent(target)));
    const trampoline = createTrampoline({ result: 'void', parameters: ['pointer', 'pointer'] }, guard(body));
    c.g_value_register_transform_func(...types, trampoline);
  },
};

function create(type?: unknown, contents?: unknown): unknown {
  if (structHandleOf(type)?.type === valueStructType()) return copyValue(addressOf(type));
  const value = valueStructType().allocate();
  if (type !== undefined) methods.init.call(value, type);
  if (contents !== undefined) write(openValue(value), contents);
  return value;
}

function extend(Value: NamespaceObject): void {
  defineValue(Value, CONSTRUCT, checked('GObject', { Value: create }).Value);
  defineMethods(Value, checked('GObject.Value', statics));
  defineMethods(Value.prototype, checked('GObject.Value', { ...typedAccessors(), ...methods }));
  Object.defineProperty(Value.prototype, 'g_type', {
    configurable: true,
    get() {
      const type = typeOfValue(addressOf(this));
      return type ? typeNode(type).gtype : null;
    },
  });
}

export const valueOverride = (): NamespaceOverride => ({ types: { Value: extend } });
