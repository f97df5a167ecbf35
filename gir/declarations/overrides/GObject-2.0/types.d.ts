// bridge/overrides/gobject/{type-constants,types,value-types}.ts.
// biome-ignore-all lint/suspicious/noExplicitAny: a script's own functions say what they take
// biome-ignore-all lint/suspicious/noShadowRestrictedNames: those are their names
export declare namespace GObject {
  const TYPE_NONE: GType;
  const TYPE_INTERFACE: GType;
  const TYPE_CHAR: GType;
  const TYPE_UCHAR: GType;
  const TYPE_BOOLEAN: GType;
  const TYPE_INT: GType;
  const TYPE_UINT: GType;
  const TYPE_LONG: GType;
  const TYPE_ULONG: GType;
  const TYPE_INT64: GType;
  const TYPE_UINT64: GType;
  const TYPE_ENUM: GType;
  const TYPE_FLAGS: GType;
  const TYPE_FLOAT: GType;
  const TYPE_DOUBLE: GType;
  const TYPE_STRING: GType;
  const TYPE_POINTER: GType;
  const TYPE_BOXED: GType;
  const TYPE_PARAM: GType;
  const TYPE_OBJECT: GType;
  const TYPE_VARIANT: GType;
  const TYPE_UNICHAR: GType;
  const TYPE_GTYPE: GType;
  const TYPE_STRV: GType;
  const TYPE_JSOBJECT: GType;
  const TYPE_CLOSURE: GType;
  const TYPE_VALUE: GType;
  const TYPE_VALUE_ARRAY: GType;

  const Char: { readonly $gtype: GType };
  const UChar: { readonly $gtype: GType };
  const Unichar: { readonly $gtype: GType };
  const Boolean: { readonly $gtype: GType };
  const Int: { readonly $gtype: GType };
  const UInt: { readonly $gtype: GType };
  const Long: { readonly $gtype: GType };
  const ULong: { readonly $gtype: GType };
  const Int64: { readonly $gtype: GType };
  const UInt64: { readonly $gtype: GType };
  const Float: { readonly $gtype: GType };
  const Double: { readonly $gtype: GType };
  const String: { readonly $gtype: GType };
  const JSObject: { readonly $gtype: GType };
  const VoidType: { readonly $gtype: GType };
  const Type: { readonly $gtype: GType };

  /** A class structure or a vtable. Its function slots take the instance first. */
  interface TypeRecord {
    readonly $gtype: GType;
    readonly g_type: GType;
    readonly g_instance_type?: GType | null;
    [slot: string]: any;
  }

  interface TypeInitializers {
    base_init?(klass: TypeRecord): void;
    class_init?(klass: TypeRecord, data: unknown): void;
    class_data?: unknown;
    instance_init?(instance: object, klass: TypeRecord): void;
  }

  interface InterfaceInitializers {
    interface_init?(vtable: TypeRecord, data: unknown): void;
    interface_data?: unknown;
  }

  function type_from_name(name: string): GType | null;
  function type_parent(type: TypeLike): GType | null;
  function type_register_static(parent: TypeLike, name: string, info: TypeInitializers, flags?: number): GType;
  function type_register_dynamic(parent: TypeLike, name: string, plugin: object, flags?: number): GType;
  function type_create_instance(type: TypeLike): Wrapper;
  function type_free_instance(instance: Wrapper): void;
  function type_add_interface_static(type: TypeLike, iface: TypeLike, info?: InterfaceInitializers): void;
  function type_add_interface_dynamic(type: TypeLike, iface: TypeLike, plugin: object): void;
  function type_interface_instantiatable_prerequisite(iface: TypeLike): GType | null;
  function type_name_to_symbol_prefix(name: string): string;
  function type_get_plugin(type: TypeLike): object | null;
  function type_class_ref(type: TypeLike): TypeRecord;
  function type_class_unref(klass: TypeRecord): void;
  function type_class_peek(type: TypeLike): TypeRecord | null;
  function type_class_peek_parent(klass: TypeLike): TypeRecord | null;
  function type_default_interface_ref(iface: TypeLike): TypeRecord;
  function type_default_interface_unref(vtable: TypeRecord): void;
  function type_default_interface_peek(iface: TypeLike): TypeRecord | null;
  function type_interface_peek(klass: TypeLike, iface: TypeLike): TypeRecord | null;
  function type_interface_peek_parent(vtable: TypeRecord): TypeRecord | null;
  function type_check_class_cast<T extends TypeLike>(klass: T, type: TypeLike): T;
  function type_get_constructor(type: TypeLike): new (properties?: object) => Wrapper;
  function type_from_instance(instance: Wrapper): GType;
  function type_name_from_instance(instance: Wrapper): string;
  function type_instance_get_class(instance: Wrapper): TypeRecord;
  function type_instance_get_interface(instance: Wrapper, iface: TypeLike): TypeRecord | null;
  function type_check_instance_is_a(instance: unknown, type: TypeLike): boolean;
  function type_check_instance_cast<T extends Wrapper | null>(instance: T, type: TypeLike): T;

  interface NamedValue {
    readonly value: number;
    readonly value_name: string;
    readonly value_nick: string;
  }

  function enum_register_static(name: string, values: readonly NamedValue[]): GType;
  function flags_register_static(name: string, values: readonly NamedValue[]): GType;
  function enum_get_value(type: TypeLike, value: number): NamedValue | null;
  function enum_get_value_by_name(type: TypeLike, name: string): NamedValue | null;
  function enum_get_value_by_nick(type: TypeLike, nick: string): NamedValue | null;
  function flags_get_first_value(type: TypeLike, value: number): NamedValue | null;
  function flags_get_value_by_name(type: TypeLike, name: string): NamedValue | null;
  function flags_get_value_by_nick(type: TypeLike, nick: string): NamedValue | null;
  function boxed_type_register_static<T>(name: string, copy: (value: T) => T, free: (value: T) => void): GType;
  function boxed_copy<T>(type: TypeLike, value: T): T;
  function boxed_free(type: TypeLike, value: unknown): void;
}
