// bridge/overrides/gobject/{binding,properties,references}.ts and bridge/subclass/object-slots.ts.
// biome-ignore-all lint/suspicious/noExplicitAny: a script's own functions say what they take
// biome-ignore-all lint/suspicious/noShadowRestrictedNames: that is its name
export declare namespace GObject {
  type BindingTransform = (binding: Binding, value: any) => readonly [ok: boolean, value?: unknown];

  interface Object {
    readonly ref_count: number;
    /** Constructs the object. A class may override it in place of a constructor, and must chain up. */
    _init(...args: any[]): unknown;
    /** Any name is accepted, since a plug-in's properties are in no metadata. */
    get_property(name: string, into?: GObject.Value): unknown;
    set_property(name: string, value: unknown): void;
    getv(names: readonly string[]): unknown[];
    /** Sets all the properties or, if a value is invalid, none. */
    set(properties: { [Key in keyof this]?: unknown }): void;
    notify<Name extends string, Keys extends PropertyKey>(
      this: GObject.Emitter<Keys, unknown>,
      property: GObject.PropertyName<Name, Keys>,
    ): void;
    bind_property(
      property: string,
      target: object,
      targetProperty: string,
      flags?: GObject.BindingFlags,
    ): GObject.Binding;
    bind_property_full(
      property: string,
      target: object,
      targetProperty: string,
      flags: GObject.BindingFlags,
      to?: GObject.BindingTransform | null,
      from?: GObject.BindingTransform | null,
    ): GObject.Binding;
    ref(): this;
    ref_sink(): this;
    weak_ref(notify: () => void): void;
    weak_unref(notify: () => void): void;
    /** Sets `holder[key]` to null when the object is disposed. */
    add_weak_pointer<T extends object>(holder: T, key: keyof T): void;
    remove_weak_pointer<T extends object>(holder: T, key: keyof T): void;
    get_data(key: string): unknown;
    set_data(key: string, value: unknown): void;
    set_data_full<T>(key: string, value: T, destroy: ((value: T) => void) | null): void;
    steal_data(key: string): unknown;
    watch_closure(closure: GObject.Closure): void;
    vfunc_constructed(): void;
    vfunc_dispose(): void;
    vfunc_finalize(): void;
    vfunc_notify(pspec: GObject.ParamSpec): void;
    vfunc_dispatch_properties_changed(pspecs: GObject.ParamSpec[]): void;
    vfunc_get_property(id: number, value: GObject.Value, pspec: GObject.ParamSpec): void;
    vfunc_set_property(id: number, value: GObject.Value, pspec: GObject.ParamSpec): void;
  }

  namespace Object {
    interface Statics {
      'new'(type: GObject.TypeLike, properties?: object): GObject.Object;
      new_with_properties(type: GObject.TypeLike, names: readonly string[], values: readonly unknown[]): GObject.Object;
      implements(iface: GObject.TypeLike): boolean;
      install_property(id: number, pspec: GObject.ParamSpec): void;
      install_properties(pspecs: readonly (GObject.ParamSpec | null)[]): void;
      override_property(id: number, name: string): void;
      find_property(name: string): GObject.ParamSpec | null;
      list_properties(): GObject.ParamSpec[];

      interface_install_property(vtable: GObject.TypeRecord, pspec: GObject.ParamSpec): void;
      interface_find_property(iface: GObject.TypeLike, name: string): GObject.ParamSpec | null;
      interface_list_properties(iface: GObject.TypeLike): GObject.ParamSpec[];
    }
  }

  /** A weak reference that follows the object, and not its wrapper. */
  class WeakRef<T extends Object = Object> {
    constructor(object?: T | null);
    get(): T | null;
    set(object: T | null): void;
  }
}
