import type { GType, TypeRef } from './type-refs.js';

/** Any class, whatever its constructor takes. */
export type AnyClass<T extends object = object> = abstract new (...args: never[]) => T;

/** A method, called with the instance as `this`. */
export type Method = (this: object, ...args: unknown[]) => unknown;

export interface Documented {
  readonly doc?: string;
  readonly since?: string;
  readonly deprecated?: boolean | string;
}

/** What definitions read from a ParamSpec of either engine. */
export interface ParamSpecLike {
  readonly name: string;
  readonly nick: string | null;
  readonly blurb: string | null;
  readonly flags: number;
  readonly value_type: GType;
  readonly owner_type: GType | null;
  readonly default_value: unknown;
  readonly minimum?: number | bigint;
  readonly maximum?: number | bigint;
  get_redirect_target(): ParamSpecLike | null;
}

export interface PropertyAccessors {
  readonly get?: (this: object) => unknown;
  readonly set?: (this: object, value: unknown) => void;
  /** Whether an assignment notifies by itself. In a `registerClass` class that is the setter's job, as in GJS. */
  readonly notifies: boolean;
  /**
   * If present, an engine calls this instead of `set` while the base constructor runs, when the fields that the
   * setter uses do not exist yet. `given` is false for the default of a construct property.
   */
  readonly defer?: (instance: object, value: unknown, given: boolean) => void;
}

export interface PropertyDefinition extends Documented {
  /** Canonical: `zoom-level`. */
  readonly name: string;
  readonly type: TypeRef;
  readonly flags: number;
  readonly nick?: string;
  readonly blurb?: string;
  readonly minimum?: number | bigint;
  readonly maximum?: number | bigint;
  /** When absent: the valid value nearest to zero, or an enum's first. */
  readonly default?: unknown;
  readonly nullable?: boolean;
  /** The ancestor or interface whose property this one takes over. */
  readonly overrides?: GType;
  /** The ParamSpec that the fields above were read from. An engine installs it as it is if it is one of its own. */
  readonly pspec?: ParamSpecLike;
  /** Absent when the engine stores the value. */
  readonly accessors?: PropertyAccessors;
}

export type Transfer = 'none' | 'container' | 'full';

/** Methods can take arrays and callbacks, which no GValue holds. */
export type ValueTypeRef = TypeRef | { readonly arrayOf: TypeRef } | { readonly callback: CallbackDefinition };

export interface CallableDefinition extends Documented {
  readonly params: readonly ParameterDefinition[];
  readonly returns: ValueDefinition;
  readonly throws: boolean;
}

export interface CallbackDefinition extends CallableDefinition {
  /** The name of its C type. */
  readonly name?: string;
  /** Until when it may be called: until the method has finished, or for as long as JavaScript keeps it. */
  readonly scope: 'call' | 'notified';
}

export interface ValueDefinition<T = ValueTypeRef> {
  readonly type: T;
  readonly nullable?: boolean;
  readonly transfer?: Transfer;
  readonly doc?: string;
}

export interface ParameterDefinition<T = ValueTypeRef> extends ValueDefinition<T> {
  readonly name: string;
  /** `in` when absent. */
  readonly direction?: 'in' | 'out' | 'inout';
}

export interface InvocationHint {
  readonly signal_id: number;
  /** A quark, or 0. */
  readonly detail: number;
  readonly run_type: number;
}

/** Folds a handler's result into the emission's, and says whether the emission goes on. */
export type Accumulator<T = unknown> = {
  fold(hint: InvocationHint, accumulated: T, returned: T): readonly [proceed: boolean, accumulated: T];
}['fold'];

export interface SignalDefinition extends Documented {
  readonly name: string;
  readonly flags: number;
  readonly params: readonly ParameterDefinition<TypeRef>[];
  readonly returns: ValueDefinition<TypeRef>;
  readonly accumulator?: Accumulator;
}

export interface MethodDefinition extends CallableDefinition {
  /** In snake case, as C and GIR spell it. */
  readonly name: string;
  /** The member that JavaScript calls: on the prototype, or on the class for `static` and `constructor`. */
  readonly key: string;
  /** A `virtual` method calls `vfunc_<name>`. */
  readonly kind: 'method' | 'static' | 'constructor' | 'virtual';
  /** Whether it returns a promise of its result. Absent until the body is known, unless the options say. */
  readonly async?: boolean;
}

/** A function outside any class. Its `name` is unique in the process, as a GType's is. */
export interface FunctionDefinition extends MethodDefinition {
  readonly kind: 'static';
}

export interface ErrorDomainDefinition extends Documented {
  readonly name: string;
  /** The text of its quark: `notes-error-quark`. */
  readonly domain: string;
  readonly members: readonly EnumMember[];
}

interface MemberDefinitions extends Documented {
  /** The GType name. */
  readonly name: string;
  readonly class: AnyClass;
  readonly properties: readonly PropertyDefinition[];
  readonly signals: readonly SignalDefinition[];
  readonly methods: readonly MethodDefinition[];
  /** The class's own `vfunc_*` methods, by the rest of their name. */
  readonly vfuncs: ReadonlyMap<string, Method>;
  /** The class's own `on_*` methods, by canonical signal name. One that names no signal is an ordinary method. */
  readonly classHandlers: ReadonlyMap<string, Method>;
  /** Keys that mean nothing here, such as GTK's `Template` and `CssName`. */
  readonly extras: Readonly<Record<string, unknown>>;
}

export interface ClassDefinition extends MemberDefinitions {
  readonly kind: 'class';
  readonly parent: GType;
  /** `TypeFlags`. */
  readonly flags: number;
  readonly interfaces: readonly GType[];
}

export interface InterfaceDefinition extends MemberDefinitions {
  readonly kind: 'interface';
  readonly prerequisites: readonly GType[];
}

export interface EnumMember {
  /** The JavaScript name: `READ_ONLY`. */
  readonly key: string;
  /** The C name: `VIEWER_MODE_READ_ONLY`. */
  readonly name: string;
  /** `read-only`. */
  readonly nick: string;
  readonly value: number;
  readonly doc?: string;
}

export interface EnumDefinition extends Documented {
  readonly kind: 'enum' | 'flags';
  readonly name: string;
  readonly members: readonly EnumMember[];
}

export interface BoxedDefinition extends Documented {
  readonly kind: 'boxed';
  readonly name: string;
  readonly class: AnyClass;
  readonly methods: readonly MethodDefinition[];
  copy(value: object): object;
  free(value: object): void;
}

export type TypeDefinition = ClassDefinition | InterfaceDefinition | EnumDefinition | BoxedDefinition;
