// Accessors for the fields of structs, unions and objects.

import type { Layout } from '../../gir/layout.js';
import type { FieldInfo, FieldOrNested } from '../../gir/model.js';
import { camelCase } from '../base/members.js';
import { invalid, locate, outOfRange, Unsupported } from '../base/mismatch.js';
import { mappings } from '../calls/mapping.js';
import { type Codec, nullable } from '../codecs/codec.js';
import { dataCodec, opaqueCodec } from '../codecs/opaque.js';
import { codecFor, embeddedStruct } from '../codecs/select.js';
import { tieTo } from '../codecs/struct.js';
import { ACCESSORS, copyMemory } from '../ffi/memory.js';
import { offsetBy, type Pointer, type Raw, STORAGE_SIZE } from '../ffi/pointer.js';
import type { Claim } from '../lifetime/claim.js';
import { frame, inFrame, scratch } from '../lifetime/frame.js';
import { unalias } from '../metadata/repository.js';
import { handleOf } from '../wrappers/instance.js';
import { structHandleOf } from '../wrappers/struct.js';
import type { StructType } from '../wrappers/struct-type.js';

type Placed = Layout['fields'][number];

interface FieldAccess {
  /** Whether it needs no frame. */
  readonly frameless?: boolean;
  get(base: Pointer, wrapper: unknown): unknown;
  set(base: Pointer, value: unknown): void;
}

/** What fields are read from. */
export interface FieldHost {
  readonly label: string;
  readonly fields: readonly FieldOrNested[];
  readonly writable: boolean;
  layout(): Layout;
  addressOf(wrapper: unknown): Pointer;
}

function bitfieldAccess({ storage, toC, fromC }: Codec, offset: number, shift: number, bits: number): FieldAccess {
  const { read, write } = ACCESSORS[storage];
  const signed = storage.startsWith('int') && typeof fromC(0, 'none') !== 'boolean';
  const extend = signed ? BigInt.asIntN : BigInt.asUintN;
  const mask = ((1n << BigInt(bits)) - 1n) << BigInt(shift);
  return {
    get: (base) => fromC(Number(extend(bits, BigInt(read(offsetBy(base, offset))) >> BigInt(shift))), 'none'),
    set(base, value) {
      const raw = BigInt(toC(value, 'none'));
      if (extend(bits, raw) !== raw) throw outOfRange(`${raw} does not fit in ${bits} bits`);
      const unit = (BigInt(read(offsetBy(base, offset))) & ~mask) | ((raw << BigInt(shift)) & mask);
      write(offsetBy(base, offset), STORAGE_SIZE[storage] === 8 ? unit : Number(unit));
    },
  };
}

/** The sibling that holds the length of an array field. */
function lengthField(host: FieldHost, field: FieldInfo): FieldOrNested | undefined {
  return field.type.kind === 'array' && field.type.length !== undefined ? host.fields[field.type.length] : undefined;
}

/** The structs inside one that describes mapped memory describe it too. */
function inherit(value: unknown, parent: unknown): unknown {
  const mapping = mappings.get(parent as object);
  if (mapping) for (const each of [value].flat()) if (structHandleOf(each)) mappings.set(each as object, mapping);
  return value;
}

/** A plain object stands for the struct that has those fields. */
const takesFields = (type: StructType, value: unknown): boolean =>
  type.node?.name !== 'GValue' && Object.getPrototypeOf(value ?? 0) === Object.prototype;

function createAccess(host: FieldHost, { field, offset, bits, bitOffset, reliable }: Placed): FieldAccess {
  if (!reliable)
    throw new Unsupported('its place is uncertain, because typelibs do not record bitfields; install the GIR file');
  if (field.type.kind === 'callback') throw new Unsupported('it is a function pointer');
  const type = unalias(field.type);
  const declared = codecFor(type);
  const codec = declared === opaqueCodec ? dataCodec : nullable(declared);
  if (bits) return bitfieldAccess(codec, offset, bitOffset ?? 0, bits);

  const embedded = embeddedStruct(type);
  if (embedded || (type.kind === 'array' && !type.pointer && type.fixedSize !== undefined)) {
    const { inline } = codec;
    if (!inline) throw new Unsupported('its size is unknown');
    return {
      get(base, wrapper) {
        if (!embedded || embedded.node?.name === 'GValue')
          return inherit(inline.read(offsetBy(base, offset), 'none'), wrapper);
        const [view, handle] = embedded.borrow(offsetBy(base, offset));
        handle.dependOn(view, wrapper, (structHandleOf(wrapper) ?? handleOf(wrapper)) as Claim, offset);
        return inherit(view, wrapper);
      },
      set(base, value) {
        // Staged, so that a bad element leaves the field as it was.
        const staging = scratch(inline.size);
        inline.write(staging, embedded && takesFields(embedded, value) ? new embedded.class(value) : value, 'full');
        copyMemory(offsetBy(base, offset), staging, inline.size);
      },
    };
  }

  const { read, write } = ACCESSORS[codec.storage];
  if (codec.storage !== 'pointer') {
    const { toC, fromC } = codec;
    return {
      frameless: true,
      get: (base) => fromC(read(offsetBy(base, offset)), 'none'),
      set: (base, value) => write(offsetBy(base, offset), toC(value, 'none')),
    };
  }
  const sibling = host.layout().fields.find((each) => each.field.name === lengthField(host, field)?.name);
  const length = sibling && createAccess(host, sibling);
  // Nothing says which member of a union is in use, so only a pointer that was assigned to this one may be followed.
  const overlaid = host
    .layout()
    .fields.some((each) => each.offset === offset && each.field.name !== field.name && each.reliable);
  const followed = codec !== dataCodec;
  const isBytes = type.kind === 'array' && type.element.kind === 'basic' && type.element.name === 'uint8';
  const assigned = overlaid && followed ? new Set<Raw>() : undefined;
  return {
    get(base, wrapper) {
      const raw = read(offsetBy(base, offset));
      if (raw && assigned && !assigned.has(raw)) throw invalid('the union may hold another of its members');
      const count = length && Number(length.get(base, wrapper));
      const mapping = isBytes ? mappings.get(wrapper as object) : undefined;
      if (mapping?.writable && count !== undefined) return mapping.view(raw as Pointer, count);
      const value = codec.fromC(raw, 'none', count);
      return codec.inPlace ? tieTo(value, wrapper) : value;
    },
    set(base, value) {
      // The struct gets its own copy, which its free function may free. The old value's owner is unknown, so it is left.
      frame.length = 0;
      const raw = codec.toC(value, 'full');
      length?.set(base, frame.length);
      assigned?.add(raw);
      write(offsetBy(base, offset), raw);
    },
  };
}

function* flatten(fields: readonly FieldOrNested[]): Iterable<FieldInfo> {
  for (const field of fields) {
    if (field.kind === 'field') yield field;
    else if (field.name === '') yield* flatten(field.fields);
  }
}

export interface Field {
  get(this: unknown): unknown;
  set(this: unknown, value: unknown): void;
}

function createField(host: FieldHost, field: FieldInfo): Field {
  const place = `${host.label}.${field.name}`;
  let access: FieldAccess | undefined;
  let writable = false;

  function prepare(): FieldAccess {
    const placed = host.layout().fields.find((each) => each.field.name === field.name);
    if (!placed) throw new Unsupported('the layout of the type is unknown');
    access = createAccess(host, placed);
    return access;
  }

  function checkWritable(): void {
    if (!host.writable || !field.writable) throw new TypeError(`${place} is read-only`);
    // A length that outgrew its array would make the next read run past the end.
    if ([...flatten(host.fields)].some((each) => lengthField(host, each) === field)) {
      throw new TypeError(`${place} is the length of an array field: assign the array instead`);
    }
    writable = true;
  }

  const explain = (error: unknown): unknown =>
    error instanceof Unsupported ? new Error(`${place} cannot be accessed: ${error.message}`) : locate(error, place);

  // Apart from the accessors, which would otherwise allocate a context on every call.
  const getInFrame = (wrapper: unknown, { get }: FieldAccess) => inFrame(() => get(host.addressOf(wrapper), wrapper));
  const setInFrame = (wrapper: unknown, { set }: FieldAccess, value: unknown) =>
    inFrame(() => set(host.addressOf(wrapper), value));

  return {
    get() {
      try {
        const ready = access ?? prepare();
        return ready.frameless ? ready.get(host.addressOf(this), this) : getInFrame(this, ready);
      } catch (error) {
        throw explain(error);
      }
    },
    set(value) {
      if (!writable) checkWritable();
      try {
        const ready = access ?? prepare();
        if (ready.frameless) ready.set(host.addressOf(this), value);
        else setInFrame(this, ready, value);
      } catch (error) {
        throw explain(error);
      }
    },
  };
}

/** Defines the fields whose names are free, and returns them by each of their spellings. */
export function defineFields(
  prototype: object,
  host: FieldHost,
  include: (field: FieldInfo) => boolean,
): Map<string, Field> {
  const defined = new Map<string, Field>();
  for (const info of flatten(host.fields)) {
    if (info.name in prototype || !info.readable || info.private || !include(info)) continue;
    const field = createField(host, info);
    for (const key of [info.name, camelCase(info.name)]) {
      if (key in prototype) continue;
      Object.defineProperty(prototype, key, { ...field, configurable: true });
      defined.set(key, field);
    }
  }
  return defined;
}
