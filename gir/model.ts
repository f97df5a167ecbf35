// The one metadata model. Both readers fill it and every writer reads it.
// A reader may implement any property as a lazy getter. Optional properties are those that a typelib may lack.

export type Transfer = 'none' | 'container' | 'full';
export type Direction = 'in' | 'out' | 'inout';
export type Scope = 'call' | 'async' | 'notified' | 'forever';

export type IntegerName = 'int8' | 'uint8' | 'int16' | 'uint16' | 'int32' | 'uint32' | 'int64' | 'uint64';

/** C's platform-sized types (`glong`, `gsize`) appear under the fixed size that they have on a 64-bit Unix. */
export type BasicName =
  IntegerName | 'void' | 'boolean' | 'float' | 'double' | 'gtype' | 'unichar' | 'utf8' | 'filename' | 'pointer';

interface TypeBase {
  /**
   * Whether the C type is an address, not counting the indirection that an out parameter adds. It is false for a named
   * type that the metadata gives no C type, as is usual in signals, properties and the elements of containers.
   */
  readonly pointer: boolean;
  readonly cType?: string;
}

export interface BasicType extends TypeBase {
  readonly kind: 'basic';
  readonly name: BasicName;
  /** The GIR's own name for the type, where it is not the usual one: `gsize` for a `uint64`. */
  readonly spelling?: string;
}

/** Refers to an entry of a namespace, which may be an alias. */
export interface NamedType extends TypeBase, QualifiedName {
  readonly kind: 'named';
}

export interface ArrayType extends TypeBase {
  readonly kind: 'array';
  readonly container: 'c' | 'GArray' | 'GPtrArray' | 'GByteArray';
  readonly element: TypeRef;
  readonly zeroTerminated: boolean;
  readonly fixedSize?: number;
  /** Index of the parameter (the instance is not counted) or sibling field that holds the length. */
  readonly length?: number;
}

export interface ListType extends TypeBase {
  readonly kind: 'list';
  readonly container: 'GList' | 'GSList';
  readonly element: TypeRef;
}

export interface HashType extends TypeBase {
  readonly kind: 'hash';
  readonly key: TypeRef;
  readonly value: TypeRef;
}

/** A `GError`. */
export interface ErrorType extends TypeBase {
  readonly kind: 'error';
}

/** What no binding can pass: `...`, `va_list`, `long double`, or a C type that the scanner did not resolve. */
export interface OpaqueType extends TypeBase {
  readonly kind: 'opaque';
  readonly name: string;
}

export type TypeRef = BasicType | NamedType | ArrayType | ListType | HashType | ErrorType | OpaqueType;

export interface QualifiedName {
  readonly namespace: string;
  readonly name: string;
}

export interface Documented {
  readonly doc?: string;
  /** Free-form `(attributes)` annotations. */
  readonly attributes?: Readonly<Record<string, string>>;
}

export interface Member extends Documented {
  readonly name: string;
  readonly deprecated: boolean;
  /** False for what the GIR marks as unusable from bindings. A typelib leaves those out. */
  readonly introspectable: boolean;
  readonly deprecatedVersion?: string;
  readonly deprecatedDoc?: string;
  readonly since?: string;
  readonly stability?: string;
}

export interface ReturnValue extends Documented {
  readonly type: TypeRef;
  readonly transfer: Transfer;
  readonly nullable: boolean;
  readonly skip: boolean;
}

export interface Parameter extends ReturnValue {
  readonly name: string;
  readonly direction: Direction;
  /** An out parameter that the caller may pass as NULL. */
  readonly optional: boolean;
  readonly callerAllocates: boolean;
  readonly scope?: Scope;
  /** Index of the user data parameter. The instance is not counted. */
  readonly closure?: number;
  /** Index of the destroy notifier. The instance is not counted. */
  readonly destroy?: number;
}

export interface InstanceParameter extends Documented {
  readonly transfer: Transfer;
  readonly name?: string;
  readonly type?: TypeRef;
  readonly nullable?: boolean;
}

export interface Callable extends Member {
  /** Present on methods, and on virtual methods that are not static. */
  readonly instance?: InstanceParameter;
  /** Without the instance and without the trailing `GError **`. */
  readonly parameters: readonly Parameter[];
  readonly returns: ReturnValue;
  readonly throws: boolean;
  readonly finishFunction?: string;
  readonly syncFunction?: string;
  readonly asyncFunction?: string;
}

/** `name` is the name that bindings use: for a function that shadows another, the shadowed name. */
export interface FunctionInfo extends Callable {
  readonly kind: 'function';
  readonly role: 'function' | 'method' | 'constructor';
  readonly symbol: string;
  /** The function's own name, when it shadows another. */
  readonly originalName?: string;
  /** A shadowed function is not introspectable. */
  readonly shadowedBy?: string;
  readonly movedTo?: string;
  readonly getsProperty?: string;
  readonly setsProperty?: string;
}

export interface CallbackInfo extends Callable {
  readonly kind: 'callback';
  readonly cType?: string;
}

export interface VFuncInfo extends Callable {
  readonly invoker?: string;
}

/** The emitter is not among the parameters. */
export interface SignalInfo extends Callable {
  readonly when?: 'first' | 'last' | 'cleanup';
  readonly detailed: boolean;
  readonly action: boolean;
  readonly noRecurse: boolean;
  readonly noHooks: boolean;
  readonly emitter?: string;
}

export interface PropertyInfo extends Member {
  readonly type: TypeRef;
  readonly transfer: Transfer;
  readonly readable: boolean;
  readonly writable: boolean;
  readonly construct: boolean;
  readonly constructOnly: boolean;
  /** Names of the methods that read and write the property. */
  readonly getter?: string;
  readonly setter?: string;
  readonly defaultValue?: string;
}

export interface FieldInfo extends Member {
  readonly kind: 'field';
  /** A function pointer declared in place is a callback. */
  readonly type: TypeRef | CallbackInfo;
  readonly readable: boolean;
  readonly writable: boolean;
  readonly private?: boolean;
  /** The width of a bitfield. */
  readonly bits?: number;
  /** The byte offset that a typelib records. */
  readonly offset?: number;
}

/** A struct or union declared inside another. Its name may be empty. */
export type FieldOrNested = FieldInfo | RecordInfo;

/** A type that may be registered with GObject. */
export interface RegisteredType extends Member {
  readonly namespace: string;
  readonly typeName?: string;
  /** The symbol of the `get_type` function, or `intern` for a type built into GObject. */
  readonly getType?: string;
  readonly cType?: string;
  readonly symbolPrefix?: string;
  /** Constructors, methods and static functions. */
  readonly functions: readonly FunctionInfo[];
}

export interface EnumMember extends Member {
  readonly value: number;
  readonly cIdentifier?: string;
  readonly nick?: string;
  /** The name that GObject registers for the value. */
  readonly valueName?: string;
}

export interface EnumInfo extends RegisteredType {
  readonly kind: 'enum' | 'flags';
  readonly members: readonly EnumMember[];
  readonly errorDomain?: string;
}

/** `boxed` is a boxed type with no C declaration. */
export interface RecordInfo extends RegisteredType {
  readonly kind: 'record' | 'union' | 'boxed';
  readonly fields: readonly FieldOrNested[];
  /** Whether this is the class or interface structure of another type. */
  readonly isTypeStruct: boolean;
  readonly typeStructFor?: string;
  /** Another library's own binding is expected to convert it, as with cairo's types. */
  readonly foreign: boolean;
  readonly disguised?: boolean;
  readonly copyFunction?: string;
  readonly freeFunction?: string;
  /** The size and alignment that a typelib records. */
  readonly size?: number;
  readonly alignment?: number;
}

interface Classed extends RegisteredType {
  /** Name of the class or interface structure, in the same namespace. */
  readonly typeStruct?: string;
  readonly properties: readonly PropertyInfo[];
  readonly signals: readonly SignalInfo[];
  readonly vfuncs: readonly VFuncInfo[];
  readonly constants: readonly ConstantInfo[];
}

export interface ClassInfo extends Classed {
  readonly kind: 'class';
  readonly parent?: QualifiedName;
  readonly interfaces: readonly QualifiedName[];
  readonly fields: readonly FieldOrNested[];
  readonly abstract: boolean;
  readonly final: boolean;
  /** True for a class that does not descend from GObject. Its root names the four functions below. */
  readonly fundamental: boolean;
  readonly refFunction?: string;
  readonly unrefFunction?: string;
  readonly setValueFunction?: string;
  readonly getValueFunction?: string;
}

export interface InterfaceInfo extends Classed {
  readonly kind: 'interface';
  readonly prerequisites: readonly QualifiedName[];
}

export interface ConstantInfo extends Member {
  readonly kind: 'constant';
  readonly type: TypeRef;
  /** An integer is a `number` when it is safe, else a `bigint`. A typelib has `null` unless the type is basic. */
  readonly value: string | number | bigint | boolean | null;
  readonly cType?: string;
}

/** Only GIR has aliases: a typelib names their targets directly. */
export interface AliasInfo extends Member {
  readonly kind: 'alias';
  readonly target: TypeRef;
  readonly cType?: string;
}

export type Entry =
  AliasInfo | CallbackInfo | ClassInfo | ConstantInfo | EnumInfo | FunctionInfo | InterfaceInfo | RecordInfo;

export interface NamespaceId {
  readonly name: string;
  readonly version: string;
}

export interface Namespace extends NamespaceId {
  /** The file that it was read from, for messages. */
  readonly source: string;
  /** Absent from a namespace that was not read from a file. */
  readonly format?: 'typelib' | 'gir';
  readonly includes: readonly NamespaceId[];
  readonly sharedLibraries: readonly string[];
  readonly identifierPrefixes: readonly string[];
  readonly symbolPrefixes?: readonly string[];
  readonly cIncludes?: readonly string[];
  readonly packages?: readonly string[];
  /** Every entry, in file order. This reads them all; the lookups below read one. */
  readonly entries: readonly Entry[];
  /** The names that `find` knows. */
  names(): readonly string[];
  /** The entry of that name. Of a shadowed function and the one that shadows it, the latter. */
  find(name: string): Entry | undefined;
  findByTypeName(typeName: string): ClassInfo | InterfaceInfo | RecordInfo | EnumInfo | undefined;
  findByErrorDomain(domain: string): EnumInfo | undefined;
}
