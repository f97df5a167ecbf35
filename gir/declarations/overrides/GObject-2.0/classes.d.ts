// bridge/overrides/gobject/classes.ts. These match the types of runtime/definition/.
// biome-ignore-all lint/complexity/noStaticOnlyClass: scripts extend it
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

  interface MethodDescription extends Documented {
    name?: string;
    params?: ParametersSpec<TypeSpec | { arrayOf: TypeSpec }>;
    returns?: ValueSpec<TypeSpec | { arrayOf: TypeSpec }>;
    throws?: boolean;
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

  type PropertiesOf<Info> = Info extends { Properties: infer Specs }
    ? {
        -readonly [Name in keyof Specs & string as
          | Name
          | Underscored<Dashed<Name>>
          | Camel<Dashed<Name>>]: Specs[Name] extends { default_value: infer Value } ? Value : unknown;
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
        ? [properties?: Properties & Partial<PropertiesOf<Info>>]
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

  const GTypeName: unique symbol;
  const GTypeFlags: unique symbol;
  const properties: unique symbol;
  const signals: unique symbol;
  const interfaces: unique symbol;
  const requires: unique symbol;
}
