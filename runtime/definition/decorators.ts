import { thinStorage } from './accessor-storage.js';
import {
  type MethodOptions,
  type MethodValueSpec,
  methodFromOptions,
  type ParamsSpec,
  type SignalOptions,
  type SignalValueSpec,
  signalFromOptions,
} from './callables.js';
import { checkUnregistered, defineClass } from './classes.js';
import { ParamFlags, TypeFlags } from './constants.js';
import { type DeclaredMembers, declaredMembers } from './declared-members.js';
import { engineOf } from './engine.js';
import type { AnyClass, Documented, Method, PropertyDefinition } from './model.js';
import { propertySpellings, snakeCase } from './names.js';
import { type PropertyOptions, propertyFromOptions } from './properties.js';
import { show } from './show.js';
import type { TypeLike, TypeSpec, ValueOf } from './type-refs.js';

export interface GTypeOptions extends Documented {
  abstract?: boolean;
  final?: boolean;
  implements?: readonly TypeLike[];
  /** The prerequisites of an interface. */
  requires?: readonly TypeLike[];
  /** Capitalised keys, such as GTK's `Template`, mean what they do to `registerClass`. */
  [key: Capitalize<string>]: unknown;
}

/** Registers the class as a GType, by default under its own name. */
export function gtype(name?: string, options: GTypeOptions = {}) {
  if (typeof name === 'function') throw new TypeError("Write @gtype('Name') or @gtype(), with the parentheses");
  return <C extends AnyClass>(klass: C, context: ClassDecoratorContext<C>): C => {
    checkContext('gtype', context, ['class']);
    checkUnregistered(klass);
    const { abstract, final, implements: Implements, requires: Requires, ...rest } = options;
    const misspelt = Object.keys(rest).find((key) => !/^([A-Z]|(doc|since|deprecated)$)/.test(key));
    if (misspelt) throw new TypeError(`@gtype: unknown option '${misspelt}'`);
    const GTypeFlags = (abstract ? TypeFlags.ABSTRACT : 0) | (final ? TypeFlags.FINAL : 0);
    const info = { GTypeName: name ?? context.name, GTypeFlags, Implements, Requires, ...rest };
    return defineClass(klass, info, declaredMembers(context.metadata));
  };
}

interface AnyContext {
  readonly kind: string;
  readonly name: string | symbol | undefined;
  readonly static?: boolean;
  readonly private?: boolean;
  readonly metadata: object | undefined;
}

function checkContext(decorator: string, context: AnyContext, kinds: readonly string[]): void {
  if (typeof context?.kind !== 'string') {
    throw new TypeError(`@${decorator} is a standard decorator: turn off experimentalDecorators`);
  }
  if (!kinds.includes(context.kind)) {
    const advice = context.kind === 'field' && decorator === 'property' ? "; put 'accessor' before its name" : '';
    throw new TypeError(`@${decorator} cannot decorate the ${context.kind} ${show(context.name)}${advice}`);
  }
}

function memberKey(decorator: string, context: AnyContext, kinds: readonly string[]): string {
  checkContext(decorator, context, kinds);
  if (typeof context.name !== 'string' || context.private || (context.static && decorator !== 'method')) {
    throw new TypeError(`@${decorator} cannot decorate ${show(context.name)}: it is private, static or a symbol`);
  }
  return context.name;
}

/** Adds a member that the compiler names in its error unless `Actual` fits `Declared`. */
type Fits<Actual, Declared> = unknown extends Declared
  ? unknown
  : [Actual] extends [Declared]
    ? unknown
    : { 'does not match its declared GObject type': Declared };

export interface PropertyDecorator<T> {
  <This extends object, V>(
    target: ClassAccessorDecoratorTarget<This, V>,
    context: ClassAccessorDecoratorContext<This, V> & Fits<V, T>,
  ): ClassAccessorDecoratorResult<This, V>;
  <This extends object, V>(target: (this: This) => V, context: ClassGetterDecoratorContext<This, V> & Fits<V, T>): void;
  <This extends object, V>(
    target: (this: This, value: V) => void,
    context: ClassSetterDecoratorContext<This, V> & Fits<V, T>,
  ): void;
}

/** The engine supplies the accessors. A member whose name is no spelling of the property's has to lead to them. */
function linkMember(prototype: object, key: string, name: string): void {
  if (propertySpellings(name).includes(key)) return;
  Object.defineProperty(prototype, key, {
    configurable: true,
    get(this: object) {
      return Reflect.get(this, name);
    },
    set(this: object, value: unknown) {
      Reflect.set(this, name, value);
    },
  });
}

function declareStored(members: DeclaredMembers, key: string, definition: PropertyDefinition) {
  members.properties.push((prototype) => {
    linkMember(prototype, key, definition.name);
    return definition;
  });
  return {
    init(this: object, value: unknown): undefined {
      if (value !== undefined) engineOf(this)?.initializeProperty(this, definition, value);
    },
  };
}

function declareComputed(members: DeclaredMembers, key: string, definition: PropertyDefinition): void {
  members.properties.push((prototype) => {
    const { get, set } = Object.getOwnPropertyDescriptor(prototype, key) ?? {};
    const missing = (get ? 0 : ParamFlags.READABLE) | (set ? 0 : ParamFlags.WRITABLE);
    const flags = (definition.flags & ~missing) >>> 0;
    linkMember(prototype, key, definition.name);
    if (!set) return { ...definition, flags, accessors: { get, notifies: true } };

    const deferred = new WeakMap<object, unknown>();
    members.afterConstructor.push((instance) => {
      const value = deferred.get(instance);
      if (deferred.delete(instance)) set.call(instance, value);
    });
    return {
      ...definition,
      flags,
      accessors: {
        get,
        set(value) {
          deferred.delete(this);
          set.call(this, value);
        },
        notifies: true,
        defer(instance, value, given) {
          if (given || definition.default !== undefined) deferred.set(instance, value);
        },
      },
    };
  });
}

/** Declares an `accessor` field, or a getter with or without its setter, as a property. */
export function property<const S extends TypeSpec>(
  type: S,
  options: PropertyOptions<ValueOf<S>> = {},
): PropertyDecorator<ValueOf<S>> {
  const decorate = (target: object, context: AnyContext) => {
    const key = memberKey('property', context, ['accessor', 'getter', 'setter']);
    const members = declaredMembers(context.metadata);
    const definition = propertyFromOptions(snakeCase(key), type, options);
    if (context.kind !== 'accessor') return declareComputed(members, key, definition);
    return { ...thinStorage(target), ...declareStored(members, key, definition) };
  };
  return decorate as unknown as PropertyDecorator<ValueOf<S>>;
}

/** An object has no order for the compiler, so a named parameter need only be of one of the declared types. */
type Arguments<P> = P extends readonly unknown[]
  ? { -readonly [I in keyof P]: P[I] extends { direction: 'out' } ? never : ValueOf<P[I]> }
  : ValueOf<P[keyof P]>[];

type HasOut<P> = Extract<P extends readonly unknown[] ? P[number] : P[keyof P], { direction: 'out' | 'inout' }>;

// biome-ignore lint/suspicious/noConfusingVoidType: it is compared with the return type of a method
type Result<R> = R extends 'void' ? void : ValueOf<R>;

export type CallableDecorator<P, R> = <This, A extends unknown[], V>(
  target: (this: This, ...args: A) => V,
  context: ClassMethodDecoratorContext<This> &
    ([HasOut<P>] extends [never] ? Fits<Required<A>, Arguments<P>> & Fits<V, Result<R>> : unknown),
) => (this: This, ...args: A) => V;

/** A method that returns a promise may take an `AbortSignal` after its declared parameters. */
type MethodArguments<A extends unknown[], V> = [V, Required<A>] extends [
  PromiseLike<unknown>,
  [...infer Declared, infer Last],
]
  ? 'throwIfAborted' extends (unknown extends Last ? never : keyof NonNullable<Last>)
    ? Declared
    : Required<A>
  : Required<A>;

export type MethodDecorator<P, R> = <This, A extends unknown[], V>(
  target: (this: This, ...args: A) => V,
  context: ClassMethodDecoratorContext<This> &
    ([HasOut<P>] extends [never] ? Fits<MethodArguments<A, V>, Arguments<P>> & Fits<Awaited<V>, Result<R>> : unknown),
) => (this: This, ...args: A) => V;

/** Declares a method as a signal. Calling it emits; its body is the class handler. */
export function signal<const P extends ParamsSpec<SignalValueSpec> = [], const R extends SignalValueSpec = 'void'>(
  options: SignalOptions<P, R> = {},
): CallableDecorator<P, R> {
  const decorate = (handler: Method, context: AnyContext) => {
    const definition = signalFromOptions(snakeCase(memberKey('signal', context, ['method'])), options);
    declaredMembers(context.metadata).signals.push({ definition, handler });
    return function (this: { emit(name: string, ...args: unknown[]): unknown }, ...args: unknown[]) {
      return this.emit(definition.name, ...args);
    };
  };
  return decorate as unknown as CallableDecorator<P, R>;
}

/** Records a method's signature, so that it can be exported to other languages or overridden as a vfunc. */
export function method<
  const P extends ParamsSpec<MethodValueSpec> = [],
  const R extends MethodValueSpec = 'void',
  const Constructs extends boolean = false,
>(
  options: MethodOptions<P, R> & { constructs?: Constructs } = {},
): MethodDecorator<P, Constructs extends true ? 'self' : R> {
  return (target, context) => {
    const key = memberKey('method', context, ['method']);
    declaredMembers(context.metadata).methods.push(methodFromOptions(key, context.static, options));
    return target;
  };
}
