// bridge/overrides/gobject/{handlers,signals}.ts, and how the signals of an object are found.
// biome-ignore-all lint/suspicious/noExplicitAny: a script's own functions say what they take
// biome-ignore-all lint/suspicious/noConfusingVoidType: a handler need not return
export declare namespace GObject {
  /**
   * Any object fits. It has the compiler collect the object's keys and its `$signals`, which works inside a class
   * too, where `keyof this` would stay unresolved.
   */
  type Emitter<Keys extends PropertyKey, Own> =
    { [Key in Keys]: unknown } | { readonly $signals: Own } | { readonly '~signals': Own } | object;

  /** Each class and interface has a key of its own, so the keys of an object tell all that it is. */
  type KeysOf<Keys, Part extends 'type' | 'signals'> = Keys extends keyof GiBridgeClasses
    ? keyof GiBridgeClasses[Keys][Part]
    : never;

  /** A member that a script's class adds may be a signal or a property. */
  type ScriptSignal<Key> = Key extends `~signal:${infer Name}`
    ? Name
    : Key extends `$${string}`
      ? never
      : Dashed<Key> | `notify::${Dashed<Key>}`;

  type KnownSignal<Keys, Own> = (
    | KeysOf<Keys, 'signals'>
    | keyof Own
    | ScriptSignal<Exclude<Keys & string, KeysOf<Keys, 'type'>>>
  ) &
    string;

  /** A name that is not a literal is not checked. */
  type Checked<Name extends string, Known> = Name extends Known
    ? Name
    : Record<never, never> extends Record<Name, true>
      ? Name
      : Known;

  type SignalName<Name extends string, Keys, Own> = Checked<Name, NoInfer<KnownSignal<Keys, Own>>>;

  type Notified<Signal> = Signal extends `notify::${infer Property}` ? Property : never;

  type PropertyName<Name extends string, Keys> = Checked<
    Name,
    Dashed<Name> extends Notified<KnownSignal<Keys, unknown>> ? Name : Notified<KnownSignal<Keys, unknown>>
  >;

  type Lookup<Name, Keys> = Keys extends keyof GiBridgeClasses
    ? Name extends keyof GiBridgeClasses[Keys]['signals']
      ? GiBridgeClasses[Keys]['signals'][Name]
      : never
    : never;

  type SignalOf<Name, Keys, Own> = Name extends keyof Own
    ? Own[Name]
    : [Lookup<Name, Keys>] extends [never]
      ? Name extends `notify::${string}`
        ? (pspec: ParamSpec) => void
        : (...args: any[]) => any
      : Lookup<Name, Keys>;

  type ArgumentsOf<Signal> = Signal extends (...args: infer Arguments) => unknown ? Arguments : never;

  type ResultOf<Signal> = Signal extends (...args: never) => infer Result ? Result : never;

  /** A handler that returns nothing leaves the result as it is. */
  type HandlerResult<Signal> = [ResultOf<Signal>] extends [void] ? unknown : ResultOf<Signal> | void;

  /** Where a signal passes a plain object, the handler may say which class it has. */
  type Handler<Self, Signal> = Object extends ArgumentsOf<Signal>[number]
    ? Lenient<[self: Self, ...args: ArgumentsOf<Signal>], HandlerResult<Signal>>
    : (self: Self, ...args: ArgumentsOf<Signal>) => HandlerResult<Signal>;

  interface Object {
    /** Connects a handler, which gets the emitter first. Returns an id for `disconnect`. */
    connect<Name extends string, Keys extends PropertyKey, Own>(
      this: GObject.Emitter<Keys, Own>,
      signal: GObject.SignalName<Name, Keys, Own>,
      handler: GObject.Handler<this, GObject.SignalOf<Name, Keys, Own>>,
    ): number;
    /** Connects a handler that runs after the class's own. */
    connect_after<Name extends string, Keys extends PropertyKey, Own>(
      this: GObject.Emitter<Keys, Own>,
      signal: GObject.SignalName<Name, Keys, Own>,
      handler: GObject.Handler<this, GObject.SignalOf<Name, Keys, Own>>,
    ): number;
    /** Connects a handler that lasts until `watched` is disposed. */
    connect_object<Name extends string, Keys extends PropertyKey, Own>(
      this: GObject.Emitter<Keys, Own>,
      signal: GObject.SignalName<Name, Keys, Own>,
      handler: GObject.Handler<this, GObject.SignalOf<Name, Keys, Own>>,
      watched: GObject.Object,
      flags?: GObject.ConnectFlags | 0,
    ): number;
    emit<Name extends string, Keys extends PropertyKey, Own>(
      this: GObject.Emitter<Keys, Own>,
      signal: GObject.SignalName<Name, Keys, Own>,
      ...args: GObject.ArgumentsOf<GObject.SignalOf<Name, Keys, Own>>
    ): GObject.ResultOf<GObject.SignalOf<Name, Keys, Own>>;
    stop_emission_by_name<Name extends string, Keys extends PropertyKey, Own>(
      this: GObject.Emitter<Keys, Own>,
      signal: GObject.SignalName<Name, Keys, Own>,
    ): void;
    disconnect(id: number): void;
    block_signal_handler(id: number): void;
    unblock_signal_handler(id: number): void;
  }

  /** A string, its quark, or nothing. */
  type Detail = string | number | null;

  interface HandlerMatch {
    signalId?: string | number;
    detail?: Detail;
    func?: Callback;
  }

  interface InvocationHint {
    readonly signal_id: number;
    readonly detail: number;
    readonly run_type: number;
  }

  type Accumulator = (
    hint: InvocationHint,
    accumulated: any,
    returned: any,
  ) => readonly [proceed: boolean, accumulated: unknown];

  const AccumulatorType: { readonly NONE: 0; readonly FIRST_WINS: 1; readonly TRUE_HANDLED: 2 };

  function signal_accumulator_first_wins(
    hint: InvocationHint,
    accumulated: unknown,
    returned: unknown,
  ): readonly [boolean, unknown];
  function signal_accumulator_true_handled(
    hint: InvocationHint,
    accumulated: unknown,
    returned: unknown,
  ): readonly [boolean, unknown];
  function signal_connect(instance: Wrapper, signal: string, handler: Callback): number;
  function signal_connect_after(instance: Wrapper, signal: string, handler: Callback): number;
  function signal_connect_closure(instance: Wrapper, signal: string, closure: ClosureLike, after?: boolean): number;
  function signal_connect_closure_by_id(
    instance: Wrapper,
    id: number,
    detail: Detail,
    closure: ClosureLike,
    after?: boolean,
  ): number;
  function signal_connect_data<T>(
    instance: Wrapper,
    signal: string,
    handler: Callback,
    data: T,
    destroy?: ((data: T) => void) | null,
    flags?: number,
  ): number;
  function signal_connect_object(
    instance: Wrapper,
    signal: string,
    handler: Callback,
    watched: Object,
    flags?: number,
  ): number;
  function signal_handler_find(instance: Wrapper, match: HandlerMatch): number;
  function signal_handler_is_connected(instance: Wrapper, id: number): boolean;
  function signal_handler_block(instance: Wrapper, id: number): void;
  function signal_handlers_block_matched(instance: Wrapper, match: HandlerMatch): number;
  function signal_handlers_block_by_func(instance: Wrapper, func: Callback): number;
  function signal_handler_unblock(instance: Wrapper, id: number): void;
  function signal_handlers_unblock_matched(instance: Wrapper, match: HandlerMatch): number;
  function signal_handlers_unblock_by_func(instance: Wrapper, func: Callback): number;
  function signal_handler_disconnect(instance: Wrapper, id: number): void;
  function signal_handlers_disconnect_matched(instance: Wrapper, match: HandlerMatch): number;
  function signal_handlers_disconnect_by_func(instance: Wrapper, func: Callback): number;
  function signal_has_handler_pending(instance: Wrapper, id: number, detail: Detail, mayBeBlocked: boolean): boolean;
  function signal_new(
    name: string,
    type: TypeLike,
    info?: SignalDescription & { class_closure?: Callback; class_slot?: string },
  ): number;
  function signal_override_class_closure(id: number, type: TypeLike, closure: Callback): void;
  function signal_chain_from_overridden(instance: Wrapper, ...args: unknown[]): unknown;
  function signal_query(id: number): {
    signal_id: number;
    signal_name: string;
    itype: GType;
    signal_flags: number;
    return_type: GType;
    n_params: number;
    param_types: GType[];
  } | null;
  function signal_parse_name(name: string, type: TypeLike): [found: boolean, id: number, detail: number];
  function signal_emit(instance: Wrapper, id: number, detail: Detail, ...args: unknown[]): unknown;
  function signal_emitv(values: readonly unknown[], id: number, detail: Detail): unknown;
  function signal_emit_by_name(instance: Wrapper, signal: string, ...args: unknown[]): unknown;
  function signal_stop_emission(instance: Wrapper, id: number, detail: Detail): void;
  function signal_get_invocation_hint(instance: Wrapper): InvocationHint | null;
  function signal_add_emission_hook(
    id: number,
    detail: Detail,
    hook: (hint: InvocationHint, values: unknown[]) => boolean,
  ): number;
  function quark_from_string(text: string): number;
  function quark_to_string(quark: number): string | null;
}
