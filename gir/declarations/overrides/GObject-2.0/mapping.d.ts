// The types that the generated declarations are written in.
// biome-ignore-all lint/suspicious/noExplicitAny: a script's own functions say what they take
// biome-ignore-all lint/complexity/noBannedTypes: `Object` is GObject's
export declare namespace GObject {
  /** A registered type. */
  interface GType {
    readonly name: string;
    /** Only in the declarations. */
    readonly '~GType': true;
  }

  /** A GType, or a class, interface or enum of either engine that has one. */
  type TypeLike =
    | GType
    | { readonly $gtype: Pick<GType, 'name'> }
    | StringConstructor
    | NumberConstructor
    | BooleanConstructor
    | ObjectConstructor;

  /** An object of either engine. */
  type ObjectLike = Object | { run_dispose(): void; freeze_notify(): void };

  /** What may stand for a class structure. */
  type ClassLike = TypeLike | Object;

  /** An address that C returned, or an object that stands for its own. */
  type Address = { readonly '~Pointer': true } | Object | ParamSpec;

  /** C keeps integers in untyped pointers too. */
  type Pointer = Address | number | bigint;

  /** What may stand for a struct that lies inside another. */
  type Fields<Struct> = {
    readonly [Key in keyof Struct]?: Struct[Key] | (Struct[Key] extends Wrapper ? Fields<Struct[Key]> : never);
  };

  /** A string stands for its UTF-8. */
  type BytesLike = TypedArray | readonly number[] | string;

  type TypedArray = ArrayBufferView & (ArrayLike<number> | ArrayLike<bigint>);

  /** A `GObject.Value`, or a value whose GType is plain to see. */
  type ValueLike =
    Wrapper | TypeLike | GLib.Error | Uint8Array | readonly string[] | string | number | bigint | boolean | null;

  type Callback = (...args: any[]) => unknown;

  /** A callback that may declare narrower parameters, where C does not say what it passes. */
  type Lenient<Arguments extends unknown[], Result> = { callback(...args: Arguments): Result }['callback'];

  /** What a list of such items takes. One that names no type of item takes objects of either engine. */
  type Taken<Item> = keyof Item extends keyof Object ? ObjectLike : Item;

  type ClosureLike = Closure | Callback;

  /** What every object and struct can do. */
  interface Wrapper {
    toString(): string;
    /** Releases the wrapper now. Using it afterwards throws. */
    [Symbol.dispose](): void;
  }

  type Dashed<Name, Done extends string = ''> = Name extends `${infer Head}${infer Rest}`
    ? Dashed<Rest, `${Done}${Head extends '_' ? '-' : Head extends Lowercase<Head> ? Head : `-${Lowercase<Head>}`}`>
    : Done;

  type Underscored<Name> = Name extends `${infer Head}-${infer Rest}` ? `${Head}_${Underscored<Rest>}` : Name;

  type Camel<Name> = Name extends `${infer Head}-${infer Rest}` ? `${Head}${Capitalize<Camel<Rest> & string>}` : Name;
}
