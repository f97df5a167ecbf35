// bridge/overrides/gobject/param-spec.ts.
export declare namespace GObject {
  type SpecNames = [name: string, nick: string | null, blurb: string | null];

  type SpecHead = [...SpecNames, flags: ParamFlags];

  type SpecOf<Value> = ParamSpec & { readonly default_value: Value };

  interface ParamSpec {
    readonly name: string;
    readonly nick: string;
    readonly blurb: string | null;
    readonly _nick: string;
    readonly _blurb: string | null;
    readonly flags: GObject.ParamFlags;
    readonly value_type: GObject.GType;
    readonly owner_type: GObject.GType | null;
    readonly default_value: unknown;
  }

  namespace ParamSpec {
    interface Statics {
      char(...args: [...GObject.SpecHead, minimum?: number, maximum?: number, value?: number]): GObject.SpecOf<number>;
      uchar(...args: [...GObject.SpecHead, minimum?: number, maximum?: number, value?: number]): GObject.SpecOf<number>;
      int(...args: [...GObject.SpecHead, minimum?: number, maximum?: number, value?: number]): GObject.SpecOf<number>;
      uint(...args: [...GObject.SpecHead, minimum?: number, maximum?: number, value?: number]): GObject.SpecOf<number>;
      float(...args: [...GObject.SpecHead, minimum?: number, maximum?: number, value?: number]): GObject.SpecOf<number>;
      double(
        ...args: [...GObject.SpecHead, minimum?: number, maximum?: number, value?: number]
      ): GObject.SpecOf<number>;
      long(
        ...args: [...GObject.SpecHead, minimum?: number | bigint, maximum?: number | bigint, value?: number | bigint]
      ): GObject.SpecOf<GObject.Int64>;
      ulong(
        ...args: [...GObject.SpecHead, minimum?: number | bigint, maximum?: number | bigint, value?: number | bigint]
      ): GObject.SpecOf<GObject.Int64>;
      int64(
        ...args: [...GObject.SpecHead, minimum?: number | bigint, maximum?: number | bigint, value?: number | bigint]
      ): GObject.SpecOf<GObject.Int64>;
      uint64(
        ...args: [...GObject.SpecHead, minimum?: number | bigint, maximum?: number | bigint, value?: number | bigint]
      ): GObject.SpecOf<GObject.Int64>;
      boolean(...args: [...GObject.SpecHead, value?: boolean]): GObject.SpecOf<boolean>;
      string(...args: [...GObject.SpecHead, value?: string | null]): GObject.SpecOf<string | null>;
      unichar(...args: [...GObject.SpecHead, value?: string | number]): GObject.SpecOf<number>;
      pointer(...args: [...GObject.SpecHead]): GObject.SpecOf<GObject.Pointer | null>;
      enum(...args: [...GObject.SpecHead, type: GObject.TypeLike, value?: number]): GObject.SpecOf<number>;
      flags(...args: [...GObject.SpecHead, type: GObject.TypeLike, value?: number]): GObject.SpecOf<number>;
      object<Type extends GObject.TypeLike>(
        ...args: [...GObject.SpecHead, type: Type]
      ): GObject.SpecOf<GObject.InstanceOf<Type> | null>;
      boxed<Type extends GObject.TypeLike>(
        ...args: [...GObject.SpecHead, type: Type]
      ): GObject.SpecOf<GObject.InstanceOf<Type> | null>;
      param<Type extends GObject.TypeLike>(
        ...args: [...GObject.SpecHead, type: Type]
      ): GObject.SpecOf<GObject.InstanceOf<Type> | null>;
      gtype(...args: [...GObject.SpecHead, base?: GObject.TypeLike | null]): GObject.SpecOf<GObject.GType>;
      variant(
        ...args: [...GObject.SpecHead, type?: GLib.VariantType | string, value?: GLib.Variant | null]
      ): GObject.SpecOf<GLib.Variant | null>;
      value_array(
        ...args: [...GObject.SpecHead, element?: GObject.ParamSpec | null]
      ): GObject.SpecOf<GObject.ValueArray | null>;
      jsobject<Value = unknown>(...args: GObject.SpecHead): GObject.SpecOf<Value>;
      override(name: string, owner: GObject.TypeLike): GObject.ParamSpec;
    }
  }

  function param_spec_char(
    ...args: [...SpecNames, minimum: number, maximum: number, value: number, flags: ParamFlags]
  ): SpecOf<number>;
  function param_spec_uchar(
    ...args: [...SpecNames, minimum: number, maximum: number, value: number, flags: ParamFlags]
  ): SpecOf<number>;
  function param_spec_int(
    ...args: [...SpecNames, minimum: number, maximum: number, value: number, flags: ParamFlags]
  ): SpecOf<number>;
  function param_spec_uint(
    ...args: [...SpecNames, minimum: number, maximum: number, value: number, flags: ParamFlags]
  ): SpecOf<number>;
  function param_spec_float(
    ...args: [...SpecNames, minimum: number, maximum: number, value: number, flags: ParamFlags]
  ): SpecOf<number>;
  function param_spec_double(
    ...args: [...SpecNames, minimum: number, maximum: number, value: number, flags: ParamFlags]
  ): SpecOf<number>;
  function param_spec_long(
    ...args: [
      ...SpecNames,
      minimum: number | bigint,
      maximum: number | bigint,
      value: number | bigint,
      flags: ParamFlags,
    ]
  ): SpecOf<GObject.Int64>;
  function param_spec_ulong(
    ...args: [
      ...SpecNames,
      minimum: number | bigint,
      maximum: number | bigint,
      value: number | bigint,
      flags: ParamFlags,
    ]
  ): SpecOf<GObject.Int64>;
  function param_spec_int64(
    ...args: [
      ...SpecNames,
      minimum: number | bigint,
      maximum: number | bigint,
      value: number | bigint,
      flags: ParamFlags,
    ]
  ): SpecOf<GObject.Int64>;
  function param_spec_uint64(
    ...args: [
      ...SpecNames,
      minimum: number | bigint,
      maximum: number | bigint,
      value: number | bigint,
      flags: ParamFlags,
    ]
  ): SpecOf<GObject.Int64>;
  function param_spec_boolean(...args: [...SpecNames, value: boolean, flags: ParamFlags]): SpecOf<boolean>;
  function param_spec_string(...args: [...SpecNames, value: string | null, flags: ParamFlags]): SpecOf<string | null>;
  function param_spec_unichar(...args: [...SpecNames, value: string | number, flags: ParamFlags]): SpecOf<number>;
  function param_spec_pointer(...args: [...SpecNames, flags: ParamFlags]): SpecOf<Pointer | null>;
  function param_spec_enum(...args: [...SpecNames, type: TypeLike, value: number, flags: ParamFlags]): SpecOf<number>;
  function param_spec_flags(...args: [...SpecNames, type: TypeLike, value: number, flags: ParamFlags]): SpecOf<number>;
  function param_spec_object<Type extends TypeLike>(
    ...args: [...SpecNames, type: Type, flags: ParamFlags]
  ): SpecOf<InstanceOf<Type> | null>;
  function param_spec_boxed<Type extends TypeLike>(
    ...args: [...SpecNames, type: Type, flags: ParamFlags]
  ): SpecOf<InstanceOf<Type> | null>;
  function param_spec_param<Type extends TypeLike>(
    ...args: [...SpecNames, type: Type, flags: ParamFlags]
  ): SpecOf<InstanceOf<Type> | null>;
  function param_spec_gtype(...args: [...SpecNames, base: TypeLike | null, flags: ParamFlags]): SpecOf<GType>;
  function param_spec_variant(
    ...args: [...SpecNames, type: GLib.VariantType | string, value: GLib.Variant | null, flags: ParamFlags]
  ): SpecOf<GLib.Variant | null>;
  function param_spec_value_array(
    ...args: [...SpecNames, element: ParamSpec | null, flags: ParamFlags]
  ): SpecOf<ValueArray | null>;
}
