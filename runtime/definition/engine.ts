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
  /** The native engine takes a pure object as either end, and the pure engine passes such a binding on to it. */
  bindProperty(
    source: object,
    sourceProperty: string,
    target: object,
    targetProperty: string,
    flags: number,
    transformTo?: BindingTransform | null,
    transformFrom?: BindingTransform | null,
  ): object;
  /** Counts a holder in the other engine in or out. While there is one, `using` does not end the object. */
  retain(instance: object, change: 1 | -1): void;
}

export type BindingTransform = {
  transform(binding: object, value: unknown): readonly [ok: boolean, value?: unknown];
}['transform'];

/** An emission of the pure engine that has reached the end of the handlers connected without `after`. */
export interface SharedEmission {
  readonly signal: string;
  readonly detail: string | null;
  readonly args: readonly unknown[];
  result(): unknown;
  /** Takes the result of one of the twin's handlers. Returns whether the emission goes on. */
  answer(value: unknown): boolean;
  /** Runs the last class handler and the handlers connected with `after` now. Returns whether the emission goes on. */
  runLastStage(): boolean;
  stop(): void;
}

/** The state of an emission that the twin began. The pure engine carries on from it, and updates it. */
export interface Relay {
  result: unknown;
  /** Whether the accumulator has yet to run. */
  fresh: boolean;
  phase: 'run' | 'stop' | 'restart';
}

/** What a pure object tells its native twin. */
export interface Twin {
  /** `notify` included. */
  emitted(emission: SharedEmission): void;
  disposed(): void;
  /** The object has been released, and at most the twin holds it. */
  released(): void;
}

/** What the pure engine offers on top, so that the native one can give its instances a twin. */
export interface TwinSource extends Engine {
  /** Like `new`, but also for an abstract type. `born` gets the object before any of its code runs. */
  create(type: GType, properties: object, born: (instance: object) => void): object;
  /** The twin holds a reference until the returned function parts the two. An object has one twin at most. */
  pair(instance: object, twin: Twin): () => void;
  /** Emits without telling the twin, which has begun this emission. Nested emissions do reach it. */
  relay(instance: object, signal: string, detail: string | null, args: unknown[], relay: Relay): void;
  /** Sets a property, and leaves it to the caller to notify of what changed. */
  setQuietly(instance: object, name: string, value: unknown, changed: (name: string) => void): void;
  notify(instance: object, name: string): void;
  runDispose(instance: object): void;
}

/** The engine that a class, an instance or a GType belongs to. */
export function engineOf(value: unknown): Engine | undefined {
  return (value as { [ENGINE]?: Engine } | null | undefined)?.[ENGINE];
}

export function isTwinSource(engine: Engine): engine is TwinSource {
  return 'pair' in engine;
}
