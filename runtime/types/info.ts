import type { Callback } from '../callback.js';
import type { GType } from '../definition/type-refs.js';

/** A class structure or an interface's vtable: a plain record whose function slots take the instance first. */
export interface TypeClass {
  readonly g_type: GType;
  /** In a vtable: the class it belongs to, or null in the default one. */
  readonly g_instance_type?: GType | null;
  [slot: string]: ReturnType<Callback>;
}

/** How a GValue holds the data of a type. */
export interface ValueTable {
  value_init?(): unknown;
  value_copy?(data: unknown): unknown;
  value_free?(data: unknown): void;
}

export interface TypeInfo {
  base_init?(klass: TypeClass): void;
  base_finalize?(klass: TypeClass): void;
  /** For an interface, this initializes the default vtable. */
  class_init?(klass: TypeClass, class_data: unknown): void;
  class_finalize?(klass: TypeClass, class_data: unknown): void;
  class_data?: unknown;
  /** `klass` is the class of the type being instantiated. */
  instance_init?(instance: object, klass: TypeClass): void;
  value_table?: ValueTable;
}

export interface InterfaceInfo {
  interface_init?(vtable: TypeClass, interface_data: unknown): void;
  interface_finalize?(vtable: TypeClass, interface_data: unknown): void;
  interface_data?: unknown;
}

/** Supplies the records of dynamic types each time their class is needed. */
export interface TypePlugin {
  use_plugin(): void;
  unuse_plugin(): void;
  complete_type_info(type: GType): TypeInfo;
  complete_interface_info?(instance_type: GType, interface_type: GType): InterfaceInfo;
}
