// How the values of each struct, union and boxed type are copied and freed.
import { isFlat } from '../../gir/flat.js';
import { type Layout, layoutOf } from '../../gir/layout.js';
import type { RecordInfo } from '../../gir/model.js';
import type { Pointer } from '../ffi/pointer.js';
import type { Ownership } from '../lifetime/claim.js';
import { allocate } from '../lifetime/frame.js';
import { fullName, libraryWith, namespaceNamed, repository } from '../metadata/repository.js';
import { TYPE } from '../native/abi.js';
import * as glib from '../native/glib.js';
import { g_boxed_copy, g_boxed_free, g_value_unset } from '../native/gobject.js';
import { wrapperClasses } from './classes.js';
import { type TypeNode, typeOfInfo } from './gtype.js';
import { type Free, Struct, StructHandle } from './struct.js';

export type StructClass = (new (...args: unknown[]) => Struct) & { readonly prototype: Struct };

interface Memory {
  /** A new value or reference, for `free`. Absent when there is no safe way to make one. */
  readonly copy?: (address: Pointer) => Pointer;
  /** Frees a value that the library allocated. */
  readonly free: Free;
}

function freeValue(value: Pointer): void {
  g_value_unset(value);
  glib.g_free(value);
}

export class StructType {
  readonly label: string;
  /** Frees memory that the bridge allocated, which the library's own function must never see. */
  readonly freeAllocated: Free;
  #memory: Memory | undefined;
  #class: StructClass | undefined;
  #flat: boolean | undefined;

  constructor(
    readonly info: RecordInfo | undefined,
    readonly node: TypeNode | undefined,
  ) {
    this.label = info ? fullName(info) : (node as TypeNode).name;
    this.freeAllocated = node?.name === 'GValue' ? freeValue : glib.g_free;
  }

  get layout(): Layout | undefined {
    return this.info && layoutOf(repository, this.info);
  }

  /** Zero for an opaque type. */
  get size(): number {
    return this.info?.fields.length ? (this.layout as Layout).size : 0;
  }

  /** Whether copying the bytes copies the value. */
  get flat(): boolean {
    this.#flat ??= this.info !== undefined && isFlat(repository, this.info.fields) && this.size > 0;
    return this.#flat;
  }

  /** Whether GObject knows how to copy and free it. */
  get boxed(): boolean {
    return this.node?.fundamental === TYPE.BOXED || this.node?.id === TYPE.VARIANT;
  }

  get memory(): Memory {
    this.#memory ??= this.#findMemory();
    return this.#memory;
  }

  #findMemory(): Memory {
    const { node, info } = this;
    if (node?.id === TYPE.VARIANT) return { copy: glib.g_variant_ref, free: glib.g_variant_unref };
    if (node?.fundamental === TYPE.BOXED) {
      return { copy: (address) => g_boxed_copy(node.id, address), free: (address) => g_boxed_free(node.id, address) };
    }
    const method = (name: string): string | undefined =>
      info?.functions.find((each) => each.name === name && each.instance && each.parameters.length === 0)?.symbol;
    const library = (symbol: string) => libraryWith(namespaceNamed((info as RecordInfo).namespace), symbol);
    const free = info?.freeFunction ?? method('unref') ?? method('free') ?? method('destroy');
    if (!free)
      return { free: glib.g_free, ...(this.flat && { copy: (address) => glib.g_memdup2(address, this.size) }) };
    const copy = info?.copyFunction ?? method(method('unref') ? 'ref' : 'copy');
    return {
      free: library(free).declare(free, 'void', ['pointer']),
      ...(copy && { copy: library(copy).declare(copy, 'pointer', ['pointer']) }),
    };
  }

  get class(): StructClass {
    if (!this.#class) {
      wrapperClasses.ofStruct(this, (created) => {
        this.#class = created;
      });
    }
    return this.#class as StructClass;
  }

  /** Chooses the class of a value's wrapper. An override sets this when one C type has several kinds. */
  classOf: ((address: Pointer) => StructClass) | undefined;

  /** Wraps memory that the wrapper does not own. */
  borrow(address: Pointer): [Struct, StructHandle] {
    // Read first: creating the class runs the override.
    const base = this.class;
    const wrapper: Struct = Reflect.construct(Struct, [], this.classOf?.(address) ?? base);
    return [wrapper, new StructHandle(wrapper, address, this)];
  }

  /** Wraps memory and takes it over. */
  adopt(address: Pointer, free: Free = this.memory.free): Struct {
    const [wrapper, handle] = this.borrow(address);
    handle.own(wrapper, address, free);
    return wrapper;
  }

  /** A zeroed value in the bridge's own memory. */
  allocate(): Struct {
    return this.adopt(allocate(this.size), this.freeAllocated);
  }

  /** A value or reference of our own, for one that C gave with that ownership. Only for boxed types. */
  acquire(address: Pointer, ownership: Ownership): Pointer {
    if (this.node?.id === TYPE.VARIANT) {
      return ownership === 'full' ? glib.g_variant_take_ref(address) : glib.g_variant_ref_sink(address);
    }
    return ownership === 'full' ? address : g_boxed_copy((this.node as TypeNode).id, address);
  }
}

const types = new Map<RecordInfo | TypeNode, StructType>();

export function structType(info: RecordInfo): StructType {
  let type = types.get(info);
  if (!type) {
    const node = typeOfInfo(info);
    // A value may have been wrapped before its namespace was loaded. That older wrapper keeps its bare class.
    type = new StructType(info, node);
    types.set(info, type);
  }
  return type;
}

export function structTypeOf(node: TypeNode): StructType {
  const info = node.described?.info;
  if (info?.kind === 'record' || info?.kind === 'union' || info?.kind === 'boxed') return structType(info);
  let type = types.get(node);
  if (!type) {
    type = new StructType(undefined, node);
    types.set(node, type);
  }
  return type;
}

export function structTypeNamed(namespace: string, name: string): StructType {
  return structType(namespaceNamed(namespace).find(name) as RecordInfo);
}
