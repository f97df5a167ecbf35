// bridge/overrides/glib/variant*.ts. A signature that is not a literal leaves a variant untyped.
export declare namespace GLib {
  interface Variant<Type extends string = string> {
    /** Only in the declarations. */
    readonly '~type': GLib.TypeMark<Type>;
    /** Opens one container. */
    unpack<T = unknown, Self = unknown>(this: Self): GLib.UnpackedAs<T, Self, 'shallow'>;
    /** Opens every container, but keeps what a `v` holds. */
    deep_unpack<T = unknown, Self = unknown>(this: Self): GLib.UnpackedAs<T, Self, 'deep'>;
    deepUnpack<T = unknown, Self = unknown>(this: Self): GLib.UnpackedAs<T, Self, 'deep'>;
    /** Opens every container and variant. */
    recursiveUnpack<T = unknown, Self = unknown>(this: Self): GLib.UnpackedAs<T, Self, 'recursive'>;
  }

  namespace Variant {
    interface Statics {
      new <Type extends string, const Value = unknown>(
        type: Type,
        value: GLib.Packable<Type, Value>,
      ): GLib.Variant<Type>;
      'new'<Type extends string, const Value = unknown>(
        type: Type,
        value: GLib.Packable<Type, Value>,
      ): GLib.Variant<Type>;
    }
  }

  /**
   * The keys are optional, so that a variable can hold a variant of another type later. `-?` has the compiler compare
   * them, where it would otherwise take an untyped variant for a subtype of a typed one.
   */
  type TypeMark<Type extends string> = Partial<{ [Key in Type | '']-?: true }>;

  type NumberCode = 'y' | 'n' | 'q' | 'i' | 'u' | 'h' | 'd';

  /** The complete types in a row of them. `Open` has an element for each bracket that is open. */
  type SplitTypes<
    Text,
    Open extends 0[] = [],
    Part extends string = '',
    Done extends string[] = [],
  > = Text extends `${infer Code}${infer Rest}`
    ? Code extends '(' | '{'
      ? SplitTypes<Rest, [0, ...Open], `${Part}${Code}`, Done>
      : Code extends 'a' | 'm'
        ? SplitTypes<Rest, Open, `${Part}${Code}`, Done>
        : (Code extends ')' | '}' ? (Open extends [0, ...infer Outer] ? Outer : []) : Open) extends infer Left extends
              0[]
          ? Left extends []
            ? SplitTypes<Rest, [], '', [...Done, `${Part}${Code}`]>
            : SplitTypes<Rest, Left, `${Part}${Code}`, Done>
          : never
    : Done;

  /** Such as `string` or `a${string}`. */
  type IsPattern<Type extends string> = Record<never, never> extends Record<Type, true> ? true : false;

  /** What a variant is made from. */
  type Packed<Type> = Type extends 'b'
    ? boolean | number
    : Type extends NumberCode | 'x' | 't'
      ? number | bigint
      : Type extends 's' | 'o' | 'g'
        ? string
        : Type extends 'v'
          ? Variant
          : Type extends 'ay'
            ? GObject.BytesLike | Bytes
            : Type extends `m${infer Inner}`
              ? Packed<Inner> | null
              : Type extends `a{${infer Key}${infer Value}}`
                ? { readonly [key: string]: Packed<Value> } | ReadonlyMap<Packed<Key>, Packed<Value>>
                : Type extends `a${infer Element}`
                  ?
                      | readonly Packed<Element>[]
                      | (Element extends NumberCode | 'x' | 't' | 'b' ? GObject.TypedArray : never)
                  : Type extends `(${infer Members})` | `{${infer Members}}`
                    ? PackedEach<SplitTypes<Members>>
                    : unknown;

  type PackedEach<Types> = { readonly [I in keyof Types]: Packed<Types[I]> };

  /** Includes `true` unless no value of the type `Value` is a `Wanted`. */
  type MayBe<Value, Wanted> = unknown extends Value
    ? true
    : Value extends Wanted
      ? true
      : Wanted extends Value
        ? true
        : Value extends readonly unknown[]
          ? Wanted extends readonly unknown[]
            ? ElementsMayBe<Value, Wanted>
            : false
          : Value extends ReadonlyMap<infer Key, infer Each>
            ? Wanted extends ReadonlyMap<infer WantedKey, infer WantedEach>
              ? EachMayBe<[Key, Each], [WantedKey, WantedEach]>
              : false
            : Value extends object
              ? string extends keyof Wanted
                ? EachMayBe<Value, Wanted>
                : false
              : false;

  type ElementsMayBe<
    Value extends readonly unknown[],
    Wanted extends readonly unknown[],
  > = number extends Value['length']
    ? MayBe<Value[number], Wanted[number]>
    : Value['length'] & Wanted['length'] extends never
      ? false
      : EachMayBe<Value, Wanted>;

  type EachMayBe<Value, Wanted> = false extends {
    [Key in keyof Value]-?: true extends MayBe<
      Value[Key],
      Wanted[Key extends keyof Wanted ? Key : keyof Wanted & (Wanted extends readonly unknown[] ? number : string)]
    >
      ? true
      : false;
  }[keyof Value & (Value extends readonly unknown[] ? number : unknown)]
    ? false
    : true;

  type Verdict<Type extends string, Value> = Type extends unknown
    ? true extends IsPattern<Type>
      ? 'fits'
      : true extends MayBe<Value, Packed<Type>>
        ? 'fits'
        : 'refused'
    : never;

  /**
   * Only a value that cannot be right is refused: one that is `unknown`, or perhaps `null`, is checked when packed.
   * Unlike a conditional type, a lookup also resolves where the signature is a type parameter.
   */
  type Packable<Type extends string, Value> =
    NoInfer<Packed<Type>> | (Value & { fits: unknown; refused: never }[Verdict<Type, Value>]);

  type SignatureOf<Self> = Self extends Variant<infer Type> ? Type : string;

  type UnpackDepth = 'shallow' | 'deep' | 'recursive';

  /** What a variant is opened into. */
  type Unpacked<Type, Depth extends UnpackDepth = 'deep'> = Type extends 'b'
    ? boolean
    : Type extends NumberCode
      ? number
      : Type extends 'x' | 't'
        ? GObject.Int64
        : Type extends 's' | 'o' | 'g'
          ? string
          : Type extends 'v'
            ? { shallow: Variant; deep: Variant; recursive: unknown }[Depth]
            : Type extends 'ay'
              ? Uint8Array
              : Type extends `m${infer Inner}`
                ? UnpackedChild<Inner, Depth> | null
                : Type extends `a{${infer _Key}${infer Value}}`
                  ? { [key: string]: UnpackedChild<Value, Depth> }
                  : Type extends `a${infer Element}`
                    ? UnpackedChild<Element, Depth>[]
                    : Type extends `(${infer Members})` | `{${infer Members}}`
                      ? UnpackedEach<SplitTypes<Members>, Depth>
                      : unknown;

  type UnpackedChild<Type, Depth extends UnpackDepth> = Depth extends 'shallow'
    ? Variant<Type & string>
    : Unpacked<Type, Depth>;

  type UnpackedEach<Types, Depth extends UnpackDepth> = { [I in keyof Types]: UnpackedChild<Types[I], Depth> };

  /** `T` is what the caller expects. It stands unless the signature rules it out. */
  type Deciding<T, Self, Depth extends UnpackDepth> =
    Self extends Variant<infer Type>
      ? Type extends unknown
        ? true extends IsPattern<Type>
          ? 'caller'
          : unknown extends T
            ? 'signature'
            : true extends MayBe<T, Unpacked<Type, Depth>>
              ? 'caller'
              : 'signature'
        : never
      : 'caller';

  type UnpackedAs<T, Self, Depth extends UnpackDepth> =
    | (T & { caller: unknown; signature: never }[Deciding<T, Self, Depth>])
    | { caller: never; signature: Unpacked<SignatureOf<Self>, Depth> }[Deciding<T, Self, Depth>];
}
