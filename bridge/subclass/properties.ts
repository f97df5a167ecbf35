// The properties of a class defined in JavaScript. Stored values live on the wrapper, where the collector can see
// through them, and JavaScript reads and writes them without going through C.

import type { ClassDefinition, PropertyDefinition } from '../../runtime/definition/model.js';
import { afterCall, boundary, guard } from '../base/boundary.js';
import { leniency } from '../base/leniency.js';
import { locate } from '../base/mismatch.js';
import { classFor } from '../classes/classes.js';
import { constructionOf, declarePresets } from '../classes/construct.js';
import { Property, spellings } from '../classes/property.js';
import { valueStructType } from '../codecs/gvalue.js';
import { handleFor } from '../codecs/instance.js';
import { SCRIPT_VALUE_TYPE } from '../codecs/script-value.js';
import { readPointer, writePointer } from '../ffi/memory.js';
import { NULL, type Pointer } from '../ffi/pointer.js';
import { abandonFrame, enterFrame, inFrame, leaveFrame, scratch } from '../lifetime/frame.js';
import { GObjectClass, GValue, PARAM, TYPE } from '../native/abi.js';
import { g_param_value_validate } from '../native/gobject.js';
import { declareOnDemand } from '../native/libraries.js';
import { shared } from '../native/shared.js';
import { createTrampoline } from '../native/trampoline.js';
import { type TypeNode, typeNode, typeOfInstance } from '../wrappers/gtype.js';
import { countStored, type Handle, handleAt } from '../wrappers/handle.js';
import { handleOf, Instance, storageOf } from '../wrappers/instance.js';
import { structHandleOf } from '../wrappers/struct.js';
import { revive } from '../wrappers/wrap.js';
import { install } from './install.js';

const c = declareOnDemand({
  g_param_spec_get_redirect_target: ['pointer', 'pointer'],
});

/** How many values the instances of each class store, its ancestors' included. */
const storageSizes = new Map<TypeNode, number>();
const storageSize = (type: TypeNode | undefined): number =>
  type ? (storageSizes.get(type) ?? storageSize(type.parent)) : 0;

/** A property's id is its index here, so one pair of trampolines serves every class. */
const byId: (ScriptProperty | undefined)[] = [undefined];
const byDefinition = new WeakMap<PropertyDefinition, ScriptProperty>();

class ScriptProperty {
  readonly native: Property;
  /** Where the value is stored, or -1 if the class has accessors. */
  readonly index: number;
  /** The stored property that this one overrides, whose initializer shows through. */
  readonly #inherited: ScriptProperty | undefined;
  readonly #holdsAnything: boolean;
  #size = 0;
  #default: { readonly value: unknown } | undefined;

  constructor(
    readonly type: TypeNode,
    readonly definition: PropertyDefinition,
    pspec: Pointer,
  ) {
    const target = c.g_param_spec_get_redirect_target(pspec);
    this.native = new Property(type, target || pspec);
    this.#holdsAnything = this.native.valueType.name === SCRIPT_VALUE_TYPE;
    this.#inherited = target
      ? byId.findLast((each) => each?.native.pspec === target && each.index >= 0 && type.isA(each.type))
      : undefined;
    this.index = definition.accessors ? -1 : storageSize(type);
    if (this.index >= 0) storageSizes.set(type, this.index + 1);
  }

  /** How many values to make room for. An array that has to grow reserves far more. */
  get #room(): number {
    this.#size ||= storageSize(this.type);
    return this.#size;
  }

  check(given: unknown): unknown {
    try {
      return this.convert(given);
    } catch (error) {
      throw locate(error, `Property ${this.native.label}`);
    }
  }

  /** Checks a value, and gives it as C would hand it back. */
  convert(given: unknown): unknown {
    const struct = typeof given === 'object' ? structHandleOf(given) : undefined;
    const boxed = struct?.type === valueStructType();
    if (this.#holdsAnything && !boxed) return given ?? null;
    // GJS converts a value only when C reads it.
    if (leniency.enabled && !boxed) return given;
    const { native } = this;
    const mark = enterFrame();
    let checked: unknown;
    try {
      const value = scratch(GValue.size);
      native.convert(value, given);
      if (native.flags & PARAM.LAX_VALIDATION) g_param_value_validate(native.pspec, value);
      checked = struct && !boxed ? given : native.access.get(value);
    } catch (error) {
      abandonFrame(mark);
      throw error;
    }
    leaveFrame(mark);
    return checked;
  }

  isSet(wrapper: Instance): boolean {
    return storageOf(wrapper, this.#room)[this.index] !== undefined;
  }

  read(wrapper: Instance): unknown {
    const value = storageOf(wrapper, this.#room)[this.index];
    if (value === undefined) return this.#inherited ? this.#inherited.read(wrapper) : this.#defaultValue();
    // It may have been released since it was stored.
    if (typeof value === 'object' && value instanceof Instance) revive(handleOf(value) as Handle);
    return value;
  }

  #defaultValue(): unknown {
    const { access, pspec } = this.native;
    this.#default ??= { value: inFrame(() => access.get(shared.g_param_spec_get_default_value(pspec))) };
    return this.#default.value;
  }

  /** Returns whether the value changed. */
  store(wrapper: Instance, value: unknown): boolean {
    const storage = storageOf(wrapper, this.#room);
    const old = storage[this.index];
    // GJS takes the first write for a change, even that of the default.
    const changed = !Object.is(old === undefined && !leniency.enabled ? this.read(wrapper) : old, value);
    storage[this.index] = value;
    if (typeof value === 'object') countStored(value, 1);
    if (typeof old === 'object') countStored(old, -1);
    return changed;
  }

  /** Gives an object that is being made its first value. */
  preset(wrapper: Instance, value: unknown): void {
    storageOf(wrapper, this.#room)[this.index] = value;
    if (typeof value === 'object') countStored(value, 1);
  }

  notify(object: Pointer): void {
    shared.g_object_notify_by_pspec(object, this.native.pspec);
  }

  /** What `object.name = value` does. As in GJS, a stored property notifies only if its value changes. */
  assign(wrapper: Instance, given: unknown): void {
    const { native } = this;
    const { accessors } = this.definition;
    // As in GJS, a class's own setter is an ordinary member where the property is not settable, or not yet.
    const settable = (native.flags & (PARAM.WRITABLE | PARAM.CONSTRUCT_ONLY)) === PARAM.WRITABLE;
    if (accessors?.set && !accessors.notifies && !(settable && handleOf(wrapper)?.pointer)) {
      accessors.set.call(wrapper, given);
      return;
    }
    // GJS stores a value that is assigned before `_init` has chained up.
    if (leniency.enabled && !accessors && !handleOf(wrapper)) {
      this.store(wrapper, given);
      return;
    }
    // It ignores a late write to a construct-only property, unless the writer is strict code, which cannot be told here.
    if (leniency.enabled && native.flags & PARAM.CONSTRUCT_ONLY && !constructionOf(wrapper)) return;
    let handle: Handle;
    try {
      handle = handleFor(wrapper, this.type);
      native.checkWritable((native.flags & PARAM.CONSTRUCT_ONLY) !== 0 && constructionOf(wrapper) !== undefined);
    } catch (error) {
      throw locate(error, `Property ${native.label}`);
    }
    const value = this.check(given);
    let notifies: boolean;
    if (accessors) {
      if (accessors.defer && constructionOf(wrapper)) accessors.defer(wrapper, value, true);
      else accessors.set?.call(wrapper, value);
      notifies = accessors.notifies && !(native.flags & PARAM.EXPLICIT_NOTIFY);
    } else {
      notifies = this.store(wrapper, value);
    }
    if (notifies && handle.pointer) this.notify(handle.pointer);
    if (boundary.attention) afterCall();
  }

  /** What `g_object_set_property` does, once GLib has validated the value. */
  setFromC(wrapper: Instance, object: Pointer, value: unknown): void {
    const { flags, name } = this.native;
    const { accessors } = this.definition;
    const construction = constructionOf(wrapper);
    // GLib first sets each construct property, to its default if the caller gave none.
    const given =
      !construction ||
      !(flags & (PARAM.CONSTRUCT | PARAM.CONSTRUCT_ONLY)) ||
      construction.given.some((each) => each.name === name);
    if (!given) construction.given.push(this.native);
    const key = leniency.enabled && this.hidingKey(wrapper);
    if (key) Reflect.set(wrapper, key, value);
    else if (accessors?.defer && construction) accessors.defer(wrapper, value, given);
    else if (accessors) accessors.set?.call(wrapper, value);
    // An unwritten value reads as the default already, and stays open to a field's initializer.
    else if (given && this.store(wrapper, value) && flags & PARAM.EXPLICIT_NOTIFY) this.notify(object);
  }

  /** The name of a field or of a subclass's accessor that hides this property's. GJS has C use that instead. */
  hidingKey(wrapper: Instance): string | undefined {
    const keys = spellings(this.definition.name);
    const { prototype } = classFor(this.type);
    for (let holder: object = wrapper; holder && holder !== prototype; holder = Object.getPrototypeOf(holder)) {
      const key = keys.find((each) => Object.hasOwn(holder, each));
      if (key) return key;
    }
    return undefined;
  }

  descriptor(): PropertyDescriptor {
    const property = this;
    const { accessors } = this.definition;
    // Only GJS takes a writable property with no setter. Assigning then fails as it does for any getter.
    if (leniency.enabled && accessors && !accessors.set) return { configurable: true, get: accessors.get };
    const readable = this.native.flags & PARAM.READABLE && this.index >= 0;
    return {
      configurable: true,
      get:
        accessors?.get ??
        function (this: Instance) {
          // A prototype has no values, and tools that walk one must not trip over it.
          const handle = handleOf(this);
          if (!handle)
            return readable && !Object.hasOwn(this, 'constructor') && leniency.enabled
              ? property.read(this)
              : undefined;
          // A finalizer may still read what is stored.
          if (!handle.pointer && !(handle.dropping && handle.address)) {
            throw new TypeError(`Property ${property.native.label}: this ${handle.type.label} has been released`);
          }
          return readable ? property.read(this) : undefined;
        },
      set(this: Instance, value: unknown) {
        property.assign(this, value);
      },
    };
  }
}

type Access = (property: ScriptProperty, wrapper: Instance, value: Pointer, object: Pointer) => void;

function slotTrampoline(access: Access): Pointer {
  const body = (object: Pointer, id: number, value: Pointer): void => {
    const handle = handleAt(object);
    const wrapper = handle ? revive(handle) : (typeOfInstance(object).adopt?.(object) as Instance | undefined);
    // The wrapper was collected with its values, and the object is on its way out.
    if (!wrapper) return;
    const property = byId[id] as ScriptProperty;
    try {
      inFrame(() => access(property, wrapper, value, object));
    } catch (error) {
      throw locate(error, `Property ${property.native.label}`);
    }
  };
  return createTrampoline({ result: 'void', parameters: ['pointer', 'uint32', 'pointer'] }, guard(body));
}

let getter = NULL;
let setter = NULL;

function installSlots(structure: Pointer): void {
  getter ||= slotTrampoline((property, wrapper, value) => {
    const get = property.definition.accessors?.get;
    const key = leniency.enabled && property.hidingKey(wrapper);
    const contents = key ? Reflect.get(wrapper, key) : get ? get.call(wrapper) : property.read(wrapper);
    if (contents !== undefined) property.native.access.set(value, contents);
  });
  setter ||= slotTrampoline((property, wrapper, value, object) =>
    property.setFromC(wrapper, object, property.native.access.get(value)),
  );
  if (!readPointer(structure, GObjectClass.get_property)) writePointer(structure, GObjectClass.get_property, getter);
  if (!readPointer(structure, GObjectClass.set_property)) writePointer(structure, GObjectClass.set_property, setter);
}

/** Call this in `class_init`. */
export function installProperty(type: TypeNode, definition: PropertyDefinition, pspec: Pointer): void {
  const property = new ScriptProperty(type, definition, pspec);
  byDefinition.set(definition, property);
  installSlots(type.structure);
  install(type, type.structure, byId.push(property) - 1, pspec);
  const reserved = classFor(typeNode(TYPE.OBJECT)).prototype;
  const descriptor = property.descriptor();
  for (const key of spellings(definition.name)) {
    // A property named like a method, `ref` say, is left to get_property and set_property.
    if (!(key in reserved)) Object.defineProperty(classFor(type).prototype, key, descriptor);
  }
}

/** What `new` may store for each class whose construction nothing can observe. */
const quiet = new Map<TypeNode, ReadonlyMap<string, ScriptProperty>>();
const OBSERVERS = ['constructed', 'notify', 'dispatch_properties_changed', 'set_property'];

/** Call this once a class is complete. If no code runs while its objects are made, their values need not pass through C. */
export function allowPresets(type: TypeNode, { properties, vfuncs, classHandlers }: ClassDefinition): void {
  const inherited = type.parent?.id === TYPE.OBJECT ? [] : quiet.get(type.parent as TypeNode);
  const own = properties.map((each) => byDefinition.get(each) as ScriptProperty);
  if (!inherited || classHandlers.has('notify') || OBSERVERS.some((name) => vfuncs.has(name))) return;
  if (own.some(({ native }) => native.flags & (PARAM.CONSTRUCT | PARAM.CONSTRUCT_ONLY))) return;
  const presets = new Map(inherited);
  for (const property of own) {
    const { flags, valueType } = property.native;
    // C would copy a struct.
    const fits = property.index >= 0 && flags & PARAM.WRITABLE && valueType.fundamental !== TYPE.BOXED;
    for (const key of spellings(property.definition.name)) fits ? presets.set(key, property) : presets.delete(key);
  }
  quiet.set(type, presets);
  declarePresets(type, presets);
}

export function initializeProperty(instance: object, definition: PropertyDefinition, initial: unknown): void {
  const property = byDefinition.get(definition);
  if (!property) throw new TypeError(`The class that declares the property '${definition.name}' is not registered`);
  const value = property.check(initial);
  if (!property.isSet(instance as Instance)) property.store(instance as Instance, value);
}
