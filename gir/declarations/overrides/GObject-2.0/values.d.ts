// bridge/overrides/gobject/{closure,value}.ts.
export declare namespace GObject {
  interface Value {
    readonly g_type: GObject.GType | null;
    init(type: GObject.TypeSpec): this;
    init_from_instance(instance: GObject.Wrapper): void;
    holds(type: GObject.TypeSpec): boolean;
    get(): unknown;
    set(contents: unknown): void;
    reset(): this;
    copy(target: GObject.Value): void;
    transform(target: GObject.Value): boolean;
    get_string(): string | null;
    dup_string(): string | null;
    get_object(): GObject.Object | null;
    dup_object(): GObject.Object | null;
    take_object(object: GObject.Object | null): void;
    get_boxed(): unknown;
    dup_boxed(): unknown;
    set_boxed(boxed: unknown): void;
    take_boxed(boxed: unknown): void;
    set_static_boxed(boxed: unknown): void;
    set_boxed_take_ownership(boxed: unknown): void;
  }

  namespace Value {
    interface Statics {
      new (original: GObject.Value): GObject.Value;
      new (type?: GObject.TypeSpec, contents?: unknown): GObject.Value;
      register_transform_func(
        from: GObject.TypeSpec,
        to: GObject.TypeSpec,
        transform: (source: GObject.Value, target: GObject.Value) => void,
      ): void;
    }
  }

  type ClosureNotifier = (closure: Closure | null) => void;

  interface Closure {
    readonly callback: GObject.Callback | null;
    readonly data: unknown;
    readonly is_invalid: boolean;
    invoke(result: GObject.Value | null, values: readonly GObject.Value[]): void;
    set_marshal(
      marshal: (
        closure: GObject.Closure,
        result: GObject.Value | null,
        values: GObject.Value[],
        hint: GObject.InvocationHint | null,
      ) => void,
    ): void;
    add_marshal_guards(before: GObject.ClosureNotifier, after: GObject.ClosureNotifier): void;
    add_invalidate_notifier(notify: GObject.ClosureNotifier): void;
    remove_invalidate_notifier(notify: GObject.ClosureNotifier): void;
    add_finalize_notifier(notify: GObject.ClosureNotifier): void;
    remove_finalize_notifier(notify: GObject.ClosureNotifier): void;
  }

  namespace Closure {
    interface Statics {
      new <T>(
        callback: GObject.Callback | null,
        options?: { data?: T; swap?: boolean; destroy?: (data: T) => void },
      ): GObject.Closure;
    }
  }

  function cclosure_marshal_generic(closure: Closure, result: Value | null, values: readonly Value[]): void;
  function param_value_validate(pspec: ParamSpec, value: Value): boolean;
  function param_value_defaults(pspec: ParamSpec, value: Value): boolean;
  function param_value_set_default(pspec: ParamSpec, value: Value): void;
  function param_values_cmp(pspec: ParamSpec, first: Value, second: Value): number;
}
