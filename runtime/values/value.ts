import { checkFunction } from '../callback.js';
import { addCamelAliases, type CamelAliases } from '../definition/names.js';
import { show } from '../definition/show.js';
import type { GType, TypeLike } from '../definition/type-refs.js';
import { registerBoxedType } from '../types/boxed.js';
import { publicType, valueNodeOf } from '../types/foreign.js';
import type { TypeNode, ValueKind } from '../types/node.js';
import { findType } from '../types/registry.js';
import { isCompatible, kindOf } from './kinds.js';
import type { Numeric } from './scalars.js';
import { findTransform, registerTransform } from './transforms.js';

/** The suffix of each `get_*` and `set_*` pair, with the type that the value has to hold. */
const ACCESSORS = {
  boolean: 'gboolean',
  char: 'gchar',
  schar: 'gchar',
  uchar: 'guchar',
  int: 'gint',
  uint: 'guint',
  long: 'glong',
  ulong: 'gulong',
  int64: 'gint64',
  uint64: 'guint64',
  float: 'gfloat',
  double: 'gdouble',
  enum: 'GEnum',
  flags: 'GFlags',
  string: 'gchararray',
  pointer: 'gpointer',
  gtype: 'GType',
  boxed: 'GBoxed',
  param: 'GParam',
  object: 'GObject',
  variant: 'GVariant',
} as const;

type Contents = Record<'char' | 'schar' | 'uchar' | 'int' | 'uint' | 'float' | 'double' | 'enum' | 'flags', number> &
  Record<'long' | 'ulong' | 'int64' | 'uint64', Numeric> &
  Record<'param' | 'object' | 'variant', object | null> &
  Record<'pointer' | 'boxed', unknown> & { boolean: boolean; string: string | null; gtype: GType | null };

type TypedAccessors = { [K in keyof Contents as `get_${K}`]: () => Contents[K] } & {
  [K in keyof Contents as `set_${K}`]: (value: K extends 'gtype' ? TypeLike | null : Contents[K]) => void;
};

interface Cell {
  readonly node: TypeNode;
  readonly kind: ValueKind;
  data: unknown;
}

let cellOf: (value: Value) => Cell;

function store(cell: Cell, data: unknown): void {
  const previous = cell.data;
  cell.data = cell.kind.copy ? cell.kind.copy(data) : data;
  cell.kind.free?.(previous);
}

export interface Value extends TypedAccessors, CamelAliases<TypedAccessors> {}

/** A container for one value of any type. It owns its contents: a copy of a boxed value, a reference to an object. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the accessors are installed from a table below
export class Value {
  declare static readonly $gtype: GType;
  #cell: Cell | null = null;

  static {
    cellOf = (value) => {
      if (!(value instanceof Value)) throw new TypeError(`Expected a GObject.Value, got ${show(value)}`);
      if (!value.#cell) throw new Error('This GObject.Value has no type yet: call init() first');
      return value.#cell;
    };
  }

  constructor(type?: TypeLike, contents?: unknown) {
    if (type !== undefined) this.init(type);
    if (contents !== undefined) writeValue(this, contents);
  }

  static type_compatible(source: TypeLike, target: TypeLike): boolean {
    return isCompatible(valueNodeOf(source), valueNodeOf(target));
  }

  static type_transformable(source: TypeLike, target: TypeLike): boolean {
    return findTransform(valueNodeOf(source), valueNodeOf(target)) !== null;
  }

  static register_transform_func(source: TypeLike, target: TypeLike, func: (source: Value, target: Value) => void) {
    checkFunction(func, 'A transform');
    registerTransform(valueNodeOf(source), valueNodeOf(target), (data, from, to) => {
      const input = borrowValue(from, data);
      const output = borrowValue(to);
      func(input, output);
      return readValue(output);
    });
  }

  get g_type(): GType | null {
    return this.#cell && publicType(this.#cell.node);
  }

  init(type: TypeLike): this {
    if (this.#cell) throw new Error(`This GObject.Value already holds ${this.#cell.node.name}: call unset() first`);
    const node = valueNodeOf(type, 'GObject.Value');
    const kind = kindOf(node, 'GObject.Value');
    this.#cell = { node, kind, data: kind.zero() };
    return this;
  }

  holds(type: TypeLike): boolean {
    return this.#cell?.node.isA(valueNodeOf(type)) ?? false;
  }

  /** The contents, whatever their type. */
  get(): unknown {
    return readValue(this);
  }

  set(contents: unknown): void {
    writeValue(this, contents);
  }

  copy(target: Value): void {
    const from = cellOf(this);
    const to = cellOf(target);
    if (!isCompatible(from.node, to.node)) {
      throw new TypeError(`Cannot copy a value of type ${from.node.name} into one of type ${to.node.name}`);
    }
    if (from !== to) store(to, from.data);
  }

  transform(target: Value): boolean {
    const from = cellOf(this);
    const to = cellOf(target);
    const transform = findTransform(from.node, to.node);
    if (transform) store(to, transform(from.data, from.node, to.node));
    return transform !== null;
  }

  reset(): this {
    const cell = cellOf(this);
    const previous = cell.data;
    cell.data = cell.kind.zero();
    cell.kind.free?.(previous);
    return this;
  }

  unset(): void {
    const cell = this.#cell;
    this.#cell = null;
    cell?.kind.free?.(cell.data);
  }

  [Symbol.dispose](): void {
    this.unset();
  }
}

export function readValue(value: Value): unknown {
  return cellOf(value).data;
}

export function writeValue(value: Value, contents: unknown): void {
  const cell = cellOf(value);
  store(cell, cell.kind.accept(contents, cell.node, 'GObject.Value'));
}

export function nodeOfValue(value: Value): TypeNode {
  return cellOf(value).node;
}

/** A Value that lends checked data to a callback, or takes its result. It neither copies nor frees. */
export function borrowValue(node: TypeNode, data?: unknown): Value {
  const value = new Value(node);
  const cell = cellOf(value);
  if (data !== undefined) {
    cell.kind.free?.(cell.data);
    cell.data = data;
  }
  Object.assign(cell, { kind: { zero: cell.kind.zero, accept: cell.kind.accept } });
  return value;
}

/** A Value's contents as data of another type. */
export function convertValue(value: Value, target: TypeNode, context: string): unknown {
  const { node, data } = cellOf(value);
  const transform = findTransform(node, target);
  if (!transform) throw new TypeError(`${context}: cannot convert a value of type ${node.name} to ${target.name}`);
  return transform(data, node, target);
}

for (const [suffix, typeName] of Object.entries(ACCESSORS)) {
  const checked = (value: Value, verb: string) => {
    const { node } = cellOf(value);
    const wanted = findType(typeName);
    if (wanted && node.isA(wanted)) return value;
    throw new TypeError(`Cannot call ${verb}_${suffix}() on a GObject.Value that holds ${node.name}`);
  };
  const methods: ThisType<Value> = {
    [`get_${suffix}`](this: Value) {
      return readValue(checked(this, 'get'));
    },
    [`set_${suffix}`](this: Value, contents: unknown) {
      writeValue(checked(this, 'set'), contents);
    },
  };
  for (const [key, value] of Object.entries(methods)) {
    Object.defineProperty(Value.prototype, key, { value, writable: true, configurable: true });
  }
}
addCamelAliases(Value.prototype);

function duplicate(value: Value): Value {
  return value.g_type ? new Value(value.g_type, readValue(value)) : new Value();
}

export const TYPE_VALUE = registerBoxedType<Value>(
  'GValue',
  duplicate,
  (value) => value.unset(),
  (value) => value instanceof Value,
);
Object.defineProperty(Value, '$gtype', { value: TYPE_VALUE });

export const TYPE_VALUE_ARRAY = registerBoxedType<Value[]>(
  'GValueArray',
  (values) => values.map(duplicate),
  (values) => {
    for (const value of values) value.unset();
  },
  (values) => Array.isArray(values) && values.every((value) => value instanceof Value),
);
