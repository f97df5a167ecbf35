import type { EnumMember, PropertyDefinition, SignalDefinition, TypeDefinition } from './model.js';
import type { GType } from './type-refs.js';

/**
 * The key under which an engine marks what is its own: its root classes (as a static member, so that subclasses
 * inherit it), their prototypes, and its GType objects.
 */
export const ENGINE: unique symbol = Symbol.for('gi-bridge.engine');

/** What one engine may know of another's type. Members are the type's own, not the inherited ones. */
export interface TypeDescription {
  readonly name: string;
  /** The name of the root type: `GObject`, `GInterface`, `GEnum`, `GFlags`, `GBoxed`... */
  readonly fundamental: string;
  readonly parent: GType | null;
  /** `TypeFlags`. */
  readonly flags: number;
  /** The interfaces of a class, inherited ones too, or the prerequisites of an interface. */
  readonly interfaces: readonly GType[];
  readonly properties: readonly PropertyDefinition[];
  readonly signals: readonly SignalDefinition[];
  readonly members: readonly EnumMember[];
}

/** What the definition layer, and the other engine, ask of an engine. */
export interface Engine {
  /**
   * Registers the type or throws, leaving no trace. For a class this includes the accessors of every property, in
   * each of its `propertySpellings`. The caller sets `$gtype`.
   */
  register(definition: TypeDefinition): GType;
  /**
   * Offers the value of a field's initializer, just after the base constructor has returned. The engine validates and
   * stores it, without notifying and even if the property is not writable, unless the property has been given a
   * value already. The default of a construct property does not count as given.
   */
  initializeProperty(instance: object, property: PropertyDefinition, value: unknown): void;
  describeType(type: GType): TypeDescription;
  /** Whether a value of this engine, an object or a boxed value, is of one of this engine's types. */
  isInstance(value: object, type: GType): boolean;
  typeOf(instance: object): GType;
  findProperty(instance: object, name: string): PropertyDefinition | null;
  getProperty(instance: object, name: string): unknown;
  setProperty(instance: object, name: string, value: unknown): void;
  /** Calls back on each notify of the property, until the returned function is called. */
  watchProperty(instance: object, name: string, changed: () => void): () => void;
  /** Calls back when the object is disposed, unless the returned function is called first. */
  watchDisposal(instance: object, disposed: () => void): () => void;
}

/** Hears an emission, `notify` included. A result other than `undefined` counts as a handler's. */
export type EmissionObserver = (signal: string, detail: string | null, args: readonly unknown[]) => unknown;

export type BindingTransform = {
  transform(binding: object, value: unknown): readonly [ok: boolean, value?: unknown];
}['transform'];

/** What the pure engine offers on top, so that the native one can give its instances a twin. */
export interface TwinSource extends Engine {
  /** The observer runs after the handlers connected without `after`. An instance has one at most. */
  observe(instance: object, observer: EmissionObserver | null): void;
  /** Emits without calling the observer for this emission, which it has caused. Nested emissions do reach it. */
  emitUnobserved(instance: object, signal: string, detail: string | null, args: unknown[]): unknown;
  /** Takes a reference, which the returned function drops. */
  hold(instance: object): () => void;
  /** Either end may belong to either engine. */
  bindProperty(
    source: object,
    sourceProperty: string,
    target: object,
    targetProperty: string,
    flags: number,
    transformTo?: BindingTransform | null,
    transformFrom?: BindingTransform | null,
  ): object;
}

/** The engine that a class, an instance or a GType belongs to. */
export function engineOf(value: unknown): Engine | undefined {
  return (value as { [ENGINE]?: Engine } | null | undefined)?.[ENGINE];
}

export function isTwinSource(engine: Engine): engine is TwinSource {
  return 'observe' in engine;
}
