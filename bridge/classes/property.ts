// Reading and writing the properties of GObjects.

import { headsOf } from '../../gir/heads.js';
import type { TypeRef } from '../../gir/model.js';
import { didYouMean } from '../../runtime/definition/suggest.js';
import { afterCall, afterFailedCall, boundary } from '../base/boundary.js';
import { leniency } from '../base/leniency.js';
import { camelCase } from '../base/members.js';
import { describeValue, invalid, locate, outOfRange } from '../base/mismatch.js';
import { valueStructType } from '../codecs/gvalue.js';
import { borrowString, readValue, refinedAccess, scratchValue, type ValueAccess } from '../codecs/gvalue-access.js';
import { functionAt } from '../ffi/functions.js';
import { readPointer, readString, readUint32 } from '../ffi/memory.js';
import type { Pointer } from '../ffi/pointer.js';
import { abandonFrame, enterFrame, leaveFrame, scratch } from '../lifetime/frame.js';
import { GObjectClass, GParamSpec, GValue, PARAM, TYPE } from '../native/abi.js';
import * as c from '../native/gobject.js';
import { declareOnDemand } from '../native/libraries.js';
import { type TypeNode, takePointers, typeNode } from '../wrappers/gtype.js';
import { structHandleOf } from '../wrappers/struct.js';
import { wrap } from '../wrappers/wrap.js';
import { tolerate } from './tolerance.js';

const lazy = declareOnDemand({ g_object_interface_list_properties: ['pointer', 'pointer', 'pointer'] });

/** Types whose codec has already checked all that a GParamSpec could. */
const ALWAYS_VALID: ReadonlySet<number> = new Set([TYPE.BOOLEAN, TYPE.ENUM, TYPE.FLAGS]);

type Reader = (object: Pointer, value: Pointer) => unknown;

const GET_PROPERTY = { result: 'void', parameters: ['pointer', 'uint32', 'pointer', 'pointer'] } as const;

/** One property of one class. The class keeps the GParamSpec alive. */
export class Property {
  readonly name: string;
  readonly cName: Pointer;
  readonly flags: number;
  readonly #validates: boolean;
  readonly #isText: boolean;
  #read: Reader | undefined;
  #access: ValueAccess | undefined;

  constructor(
    readonly type: TypeNode,
    readonly pspec: Pointer,
  ) {
    this.cName = readPointer(pspec, GParamSpec.name);
    this.name = readString(this.cName);
    this.flags = readUint32(pspec, GParamSpec.flags);
    this.#isText = this.valueType.id === TYPE.STRING && !(this.flags & PARAM.LAX_VALIDATION);
    this.#validates = !(this.flags & PARAM.LAX_VALIDATION) && !ALWAYS_VALID.has(this.valueType.fundamental);
  }

  get valueType(): TypeNode {
    return typeNode(readPointer(this.pspec, GParamSpec.value_type));
  }

  get label(): string {
    return `${this.type.label}:${this.name}`;
  }

  get access(): ValueAccess {
    this.#access ??= refinedAccess(this.valueType, () => this.#declaredType());
    return this.#access;
  }

  #declaredType(): TypeRef | undefined {
    const info = typeNode(readPointer(this.pspec, GParamSpec.owner_type)).described?.info;
    const heads = info && 'properties' in info ? headsOf(info).properties() : [];
    return heads.find(({ name }) => name === this.name)?.read().type;
  }

  /**
   * Makes zeroed memory a GValue until the frame ends, and checks it against the property's limits.
   * Returns false for a value outside them that is tolerated, and must not be set.
   */
  convert(value: Pointer, contents: unknown): boolean {
    const { access } = this;
    const borrows = this.#isText && typeof contents === 'string';
    if (borrows) borrowString(value, contents);
    else access.set(access.init(value), contents);
    // A GObject.Value is converted by GLib, with no codec's checks.
    const unchecked = this.#validates || (typeof contents === 'object' && !(this.flags & PARAM.LAX_VALIDATION));
    if (!unchecked || !c.g_param_value_validate(this.pspec, value)) return true;
    // Validation may have replaced the borrowed string by a copy.
    if (borrows) c.g_value_unset(value);
    return this.#refuse(contents);
  }

  #refuse(contents: unknown): false {
    const { minimum, maximum } = wrap(this.pspec, 'none') as { minimum?: unknown; maximum?: unknown };
    const limits = minimum === undefined ? 'is not valid for it' : `is outside its range (${minimum} to ${maximum})`;
    const struct = structHandleOf(contents);
    const shown = struct?.type === valueStructType() ? readValue(struct.resolve()) : contents;
    const error = outOfRange(`${describeValue(shown)} ${limits}`);
    return tolerate(leniency.enabled ? locate(error, `Property ${this.label}`) : error) ?? false;
  }

  checkWritable(constructing: boolean): void {
    if (!(this.flags & PARAM.WRITABLE)) throw invalid('it is read-only, not writable');
    if (this.flags & PARAM.CONSTRUCT_ONLY && !constructing) {
      throw invalid('it is construct-only, and can be set only at construction');
    }
  }

  #reader(): Reader {
    const { type, pspec, cName } = this;
    // An inherited property may be overridden on the way down, and only GObject can see where.
    if (readPointer(pspec, GParamSpec.owner_type) !== type.id)
      return (object, value) => c.g_object_get_property(object, cName, value);
    // For a class's own, this is what g_object_get_property does once it has looked the name up.
    const id = readUint32(pspec, GParamSpec.param_id);
    const getProperty = functionAt(readPointer(type.structure, GObjectClass.get_property), GET_PROPERTY);
    return (object, value) => getProperty(object, id, value, pspec);
  }

  get(object: Pointer): unknown {
    if (!(this.flags & PARAM.READABLE)) return undefined;
    const { access } = this;
    const mark = enterFrame();
    let contents: unknown;
    try {
      const value = scratchValue(access);
      this.#read ??= this.#reader();
      this.#read(object, value);
      contents = access.get(value);
    } catch (error) {
      leaveFrame(mark);
      throw afterFailedCall(locate(error, `Property ${this.label}`));
    }
    leaveFrame(mark);
    if (boundary.attention) afterCall();
    return contents;
  }

  set(object: Pointer, contents: unknown): void {
    const mark = enterFrame();
    try {
      this.checkWritable(false);
      const value = scratch(GValue.size);
      if (this.convert(value, contents)) {
        c.g_object_set_property(object, this.cName, value);
        this.access.storedIn?.(object, this.name, value);
      }
    } catch (error) {
      abandonFrame(mark);
      const located = locate(error, `Property ${this.label}`);
      if (!(this.flags & PARAM.CONSTRUCT_ONLY)) throw located;
      tolerate(located);
      return;
    }
    leaveFrame(mark);
    if (boundary.attention) afterCall();
  }
}

/** `zoom_level`, `zoomLevel` and `zoom-level`. */
export function spellings(name: string): string[] {
  return name.includes('-') ? [name.replaceAll('-', '_'), camelCase(name), name] : [name];
}

const tables = new Map<TypeNode, Map<string, Property>>();

/** Every property of a class, under each of its spellings. */
export function propertiesOf(type: TypeNode): ReadonlyMap<string, Property> {
  let table = tables.get(type);
  if (table) return table;
  table = new Map();
  const list = type.isInterface ? lazy.g_object_interface_list_properties : c.g_object_class_list_properties;
  for (const pspec of takePointers((count) => list(type.structure, count))) {
    const property = new Property(type, pspec);
    for (const key of spellings(property.name)) table.set(key, property);
  }
  tables.set(type, table);
  return table;
}

/** For a class that gains a property after it was looked at, as it can while it is initialised. */
export const forgetProperties = (type: TypeNode): void => void tables.delete(type);

export function findProperty(type: TypeNode, name: unknown): Property {
  const property = typeof name === 'string' ? propertiesOf(type).get(name) : undefined;
  if (property) return property;
  const shown = typeof name === 'string' ? `'${name}'` : `named by ${describeValue(name)}`;
  throw new TypeError(`${type.label} has no property ${shown}${didYouMean(name, propertyNames(type))}`);
}

export const propertyNames = (type: TypeNode): Set<string> =>
  new Set(Array.from(propertiesOf(type).values(), ({ name }) => name));
