// What the compiler lets `new` take.
export type PropertyValues = Readonly<Record<string, unknown>>;

type Separated<Name, Mark extends string, Done extends string = ''> = Name extends `${infer Head}${infer Rest}`
  ? Separated<
      Rest,
      Mark,
      `${Done}${Head extends '_' | '-' ? Mark : Head extends Lowercase<Head> ? Head : `${Mark}${Lowercase<Head>}`}`
    >
  : Done;

type Camel<Name> = Name extends `${infer Head}-${infer Rest}` ? `${Head}${Capitalize<Camel<Rest> & string>}` : Name;

type Spellings<Name> = Name | Separated<Name, '-'> | Separated<Name, '_'> | Camel<Separated<Name, '-'>>;

type IsMethod<Member> = 0 extends 1 & Member ? false : [Member] extends [CallableFunction] ? true : false;

/** A decorator cannot mark a member's type, so any public member but a method passes as a property. */
export type ConstructorProps<Instance> = unknown extends Instance
  ? PropertyValues
  : {
      readonly [Key in keyof Instance as Key extends 'ref_count' | `${'$' | '_'}${string}` | symbol
        ? never
        : IsMethod<Instance[Key]> extends true
          ? never
          : Spellings<Key>]?: Instance[Key];
    };
