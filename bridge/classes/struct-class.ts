// The JavaScript class of a struct, union or boxed type.

import type { InspectOptionsStylized, inspect as inspectType } from 'node:util';
import type { Layout } from '../../gir/layout.js';
import type { FunctionInfo, RecordInfo } from '../../gir/model.js';
import { afterCall } from '../base/boundary.js';
import { defineValue, type Method } from '../base/members.js';
import { describeValue } from '../base/mismatch.js';
import { slabsOf } from '../codecs/slab.js';
import { structToC } from '../codecs/struct.js';
import { overrideType } from '../metadata/override.js';
import { INSPECT } from '../wrappers/instance.js';
import { Struct, structHandleOf } from '../wrappers/struct.js';
import type { StructClass, StructType } from '../wrappers/struct-type.js';
import { defineFields, type Field } from './fields.js';
import { defineFunctions } from './functions.js';

/** An override assigns this static member to say what `new` does. */
export const CONSTRUCT = Symbol('construct');

const fieldsOf = new Map<StructType, ReadonlyMap<string, Field>>();

function assignFields(type: StructType, wrapper: Struct, args: readonly unknown[]): Struct {
  if (args.length === 0) return wrapper;
  const given = args[0];
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw new TypeError(`new ${type.label}(): expected an object of field values, got ${describeValue(given)}`);
  }
  const fields = fieldsOf.get(type);
  for (const name in given) {
    if (!Object.hasOwn(given, name)) continue;
    const field = fields?.get(name);
    if (!field) throw new TypeError(`new ${type.label}(): there is no field '${name}'`);
    field.set.call(wrapper, (given as Record<string, unknown>)[name]);
  }
  return wrapper;
}

/** `blank` is the object that `new` has made, which may become the wrapper. */
type Constructor = (blank: Struct, args: unknown[]) => Struct;

/** Prefers the library's constructors: zeroed memory is a valid value only of a type that has no pointers. */
function constructorOf(type: StructType): Constructor {
  const constructors = type.info?.functions.filter((each) => each.role === 'constructor' && each.introspectable) ?? [];
  const call = (info: FunctionInfo, values: unknown[]): Struct =>
    (Reflect.get(type.class, info.name) as Method).apply(type.class, values) as Struct;
  const named = constructors.find((each) => each.name === 'new');
  const bare = [named, ...constructors].find((each) => each?.parameters.length === 0);
  const only = named ?? (constructors.length === 1 ? constructors[0] : undefined);
  const slabs = slabsOf(type);

  return (blank, args) => {
    const copied = args.length === 1 ? structHandleOf(args[0]) : undefined;
    if (copied?.type === type && type.memory.copy) return type.adopt(type.memory.copy(structToC(type, args[0])));
    if (slabs) {
      slabs.place(blank);
      return assignFields(type, blank, args);
    }
    const takesFields =
      args.length === 0 || (args.length === 1 && Object.getPrototypeOf(args[0] ?? 0) === Object.prototype);
    if (bare && (takesFields || !named)) return assignFields(type, call(bare, []), args);
    if ((takesFields || !named) && type.flat) return assignFields(type, type.allocate(), args);
    if (only) return call(only, args);
    const counted = type.info?.functions.some((each) => each.name === 'ref');
    if (type.size > 0 && !counted && !type.info?.isTypeStruct) return assignFields(type, type.allocate(), args);
    const hint = constructors.length
      ? `use ${constructors.map(({ name }) => `${name}()`).join(' or ')}`
      : 'only C can make one';
    throw new TypeError(`${type.label} cannot be created with new: ${hint}`);
  };
}

class Boxed extends Struct {
  override toString(): string {
    return `[boxed instance wrapper GIName:${structHandleOf(this)?.type.label}]`;
  }

  [Symbol.dispose](): void {
    structHandleOf(this)?.release();
    afterCall();
  }

  [INSPECT](depth: number, options: InspectOptionsStylized, inspect: typeof inspectType): string {
    const handle = structHandleOf(this);
    if (!handle) return `${this.constructor.name} {}`;
    const { type } = handle;
    if (!handle.current) return `${type.label} <released>`;
    if (depth < 0) return `[${type.label}]`;
    // Following a pointer field is safe only when the program knows that it is set: show the plain ones.
    const plain = (type.layout?.fields ?? []).filter(
      ({ field, reliable }) =>
        reliable && field.type.kind === 'basic' && !field.type.pointer && fieldsOf.get(type)?.has(field.name),
    );
    const values = Object.fromEntries(plain.map(({ field }) => [field.name, Reflect.get(this, field.name)]));
    return `${type.label} ${inspect({ ...values, ...this }, { ...options, depth })}`;
  }
}

export function createStructClass(type: StructType, publish: (created: StructClass) => void): void {
  let construct: Constructor | undefined;
  const created = class extends Boxed {
    constructor(...args: unknown[]) {
      super();
      const custom = (new.target as { [CONSTRUCT]?: (...args: unknown[]) => Struct })[CONSTRUCT];
      if (!custom) construct ??= constructorOf(type);
      const wrapper = custom ? custom(...args) : (construct as Constructor)(this, args);
      // biome-ignore lint/correctness/noConstructorReturn: the library's constructor has already made the wrapper
      return new.target === created || !wrapper ? wrapper : Object.setPrototypeOf(wrapper, new.target.prototype);
    }
  };
  publish(created);
  defineValue(created, 'name', type.label.replace('.', '_'));
  if (type.node) defineValue(created, '$gtype', type.node.gtype);
  const info: RecordInfo | undefined = type.info;
  if (!info) return;
  defineFunctions(created, info);
  const host = {
    label: type.label,
    get fields() {
      return info.fields;
    },
    writable: true,
    layout: () => type.layout as Layout,
    addressOf: (wrapper: unknown) => structToC(type, wrapper),
  };
  fieldsOf.set(
    type,
    defineFields(created.prototype, host, () => true),
  );
  overrideType(info, created);
}
