// bridge/overrides/gobject/classes.ts. These match the types of runtime/definition/.
// biome-ignore-all lint/complexity/noStaticOnlyClass: scripts extend it
// biome-ignore-all lint/suspicious/noExplicitAny: an interface fits no other index signature
export declare namespace GObject {
  interface Documented {
    doc?: string;
    since?: string;
    deprecated?: boolean | string;
  }

  /** A type, or the short name of a built-in one. */
  type TypeSpec =
    | TypeLike
    | 'void'
    | 'boolean'
    | 'char'
    | 'uchar'
    | 'int'
    | 'uint'
    | 'long'
    | 'ulong'
    | 'int64'
    | 'uint64'
    | 'float'
    | 'double'
    | 'string'
    | 'strv'
    | 'pointer'
    | 'gtype'
    | 'param'
    | 'variant'
    | 'object'
    | 'jsobject'
    | 'self'
    | AnyClass;

  type ValueSpec<Type> =
    | Type
    | {
        type: Type;
        nullable?: boolean;
        transfer?: 'none' | 'container' | 'full';
        direction?: 'in' | 'out' | 'inout';
        doc?: string;
      };

  /** A list of types, or an object that names each. */
  type ParametersSpec<Type> = readonly ValueSpec<Type>[] | Readonly<Record<string, ValueSpec<Type>>>;

  interface SignalDescription extends Documented {
    flags?: number;
    param_types?: ParametersSpec<TypeSpec>;
    return_type?: ValueSpec<TypeSpec>;
    accumulator?: number | Accumulator;
  }

  type MethodType = TypeSpec | { arrayOf: TypeSpec } | { callback: CallbackDescription };

  interface CallbackDescription extends Documented {
    name?: string;
    params?: ParametersSpec<MethodType>;
    returns?: ValueSpec<MethodType>;
    throws?: boolean;
    scope?: 'call' | 'notified';
  }

  interface MethodDescription extends Documented {
    name?: string;
    params?: ParametersSpec<MethodType>;
    returns?: ValueSpec<MethodType>;
    throws?: boolean;
    async?: boolean;
    virtual?: boolean;
    constructs?: boolean;
    static?: boolean;
  }

  interface ClassDescription extends Documented {
    GTypeName?: string;
    GTypeFlags?: number;
    Properties?: Readonly<Record<string, ParamSpec>>;
    Signals?: Readonly<Record<string, SignalDescription>>;
    Methods?: Readonly<Record<string, MethodDescription>>;
    Implements?: readonly TypeLike[];
    Requires?: readonly TypeLike[];
    /** Such as GTK's `Template`. */
    [extra: string]: unknown;
  }

  type AnyClass = abstract new (...args: never) => object;

  type InstanceOf<Class> = Class extends abstract new (...args: never) => infer Instance ? Instance : unknown;

  /**
   * The compiler gives a subclass its parent's constructor with the default type arguments, and tells that constructor
   * nothing of the subclass. This default marks a subclass that has not named itself.
   */
  interface Subclass {
    readonly '~Subclass': true;
  }

  /** What `new` takes beyond a class's own properties. The last branch has a direct `new` infer, and not default. */
  type Added<Self> = [Self] extends [Subclass]
    ? { readonly [property: string]: any }
    : [Self] extends [Wrapper]
      ? ConstructorProps<Self>
      : [Self] extends [never]
        ? Self
        : unknown;

  type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
    ? All
    : never;

  /** The keys of a script's class that may be properties. */
  type OwnKeys<
    Instance,
    Key = Exclude<keyof Instance, KeysOf<keyof Instance, 'type'>>,
  > = Key extends `${'$' | '_' | '~'}${string}`
    ? never
    : Key extends keyof Instance & string
      ? 0 extends 1 & Instance[Key]
        ? Key
        : Instance[Key] extends CallableFunction
          ? never
          : Key
      : never;

  type Spellings<Name> = Name | Dashed<Name> | Underscored<Dashed<Name>> | Camel<Dashed<Name>>;

  /** The properties of a script's class, its own and the inherited ones, as `new` takes them. */
  type ConstructorProps<Instance> = Intersection<GiBridgeClasses[keyof Instance & keyof GiBridgeClasses]['props']> & {
    [Key in keyof Instance as Key extends OwnKeys<Instance> ? Spellings<Key> : never]?: Instance[Key];
  };

  /** Without the keys that `Added` allows a subclass. */
  type Named<Properties> = { [Key in keyof Properties as string extends Key ? never : Key]: Properties[Key] };

  type PropertiesOf<Info> = Info extends { Properties: infer Specs }
    ? {
        -readonly [Name in keyof Specs & string as Spellings<Name>]: Specs[Name] extends { default_value: infer Value }
          ? Value
          : unknown;
      }
    : unknown;

  type SignalsOf<Info> = Info extends { Signals: infer Signals }
    ? Readonly<Record<`~signal:${Dashed<keyof Signals>}`, true>>
    : unknown;

  type Implementing<Interfaces> = Interfaces extends readonly [infer First, ...infer Rest]
    ? InstanceOf<First> & Implementing<Rest>
    : unknown;

  type ArgumentsFor<Class, Info> = Class extends abstract new (
    ...args: infer Arguments
  ) => unknown
    ? Arguments extends [(infer Properties extends object | undefined)?]
      ? [] extends Arguments
        ? [properties?: Named<Properties> & Partial<PropertiesOf<Info>>]
        : Arguments
      : Arguments
    : never;

  /** A class with the properties, signals and interfaces that its description adds. */
  type Registered<Class, Info> = (new (
    ...args: ArgumentsFor<Class, Info>
  ) => InstanceOf<Class> &
    PropertiesOf<Info> &
    SignalsOf<Info> &
    (Info extends { Implements: infer Interfaces } ? Implementing<Interfaces> : unknown)) &
    Pick<Class, keyof Class>;

  /** Registers a class, or an interface, as a GType. */
  function registerClass<Class extends AnyClass>(target: Class): Class;
  function registerClass<const Info extends ClassDescription, Class extends AnyClass>(
    info: Info,
    target: Class,
  ): Registered<Class, Info>;

  type EnumSpec = Readonly<Record<string, number | string | { value: number; nick?: string; doc?: string }>>;

  type EnumObject<Spec> = {
    readonly [Key in keyof Spec & string]: Spec[Key] extends { value: infer Value } ? Value : Spec[Key];
  } & { readonly $gtype: GType };

  function registerEnum<const Spec extends EnumSpec>(
    name: string,
    members: Spec,
    options?: Documented,
  ): EnumObject<Spec>;
  function registerFlags<const Spec extends EnumSpec>(
    name: string,
    members: Spec,
    options?: Documented,
  ): EnumObject<Spec>;
  function registerBoxed<Class extends AnyClass>(
    info: Documented & {
      GTypeName?: string;
      copy?(value: InstanceOf<Class>): InstanceOf<Class>;
      free?(value: InstanceOf<Class>): void;
      Methods?: Readonly<Record<string, MethodDescription>>;
    },
    target: Class,
  ): Class & { readonly $gtype: GType };

  /** The base class of an interface that a script defines. */
  class Interface {
    static readonly $gtype: GType;
  }

  /** Thrown by a method of an interface that each implementation has to replace. */
  class NotImplementedError extends globalThis.Error {}

  /** Whether a class without a `GTypeName` is named after its file too. */
  let gtypeNameBasedOnJSPath: boolean;

  const GTypeName: unique symbol;
  const GTypeFlags: unique symbol;
  const properties: unique symbol;
  const signals: unique symbol;
  const interfaces: unique symbol;
  const requires: unique symbol;
}
