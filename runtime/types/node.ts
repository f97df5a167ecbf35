import { TypeFundamentalFlags } from '../definition/constants.js';
import type { AnyClass, EnumMember } from '../definition/model.js';
import type { GType } from '../definition/type-refs.js';
import type { Property } from '../objects/property.js';
import type { DetailedSignal, Signal } from '../signals/signal.js';
import type { InterfaceInfo, TypeClass, TypeInfo, TypePlugin } from './info.js';

/** How the values of a family of types are checked, copied and released. */
export interface ValueKind {
  zero(): unknown;
  /** Returns the value in its normal form, or throws an error that starts with `context`. */
  accept(value: unknown, type: TypeNode, context: string): unknown;
  copy?(value: unknown): unknown;
  free?(value: unknown): void;
  /** Whether a copy is a reference to the same instance. */
  readonly counted?: boolean;
}

/** One class's own implementation of an interface. */
export interface Implementation {
  info: InterfaceInfo | null;
  readonly plugin: TypePlugin | null;
}

/** A type. Users see it as an opaque `GType`. */
export class TypeNode implements GType {
  /** From the fundamental type to this one. */
  readonly lineage: readonly TypeNode[];
  readonly fundamental: TypeNode;
  readonly children: TypeNode[] = [];
  readonly fundamentalFlags: number;
  readonly isInterface: boolean;
  readonly isObject: boolean;

  /** Null while a dynamic type is unloaded. */
  info: TypeInfo | null = null;
  plugin: TypePlugin | null = null;
  kind: ValueKind | null;
  /** The other engine's type that this node stands in for. */
  foreign: GType | null = null;
  members: readonly EnumMember[] = [];
  jsClass: AnyClass | null = null;

  /** Inherited ones first. */
  readonly interfaces: TypeNode[];
  readonly implementations = new Map<TypeNode, Implementation>();
  /** Transitive. */
  readonly prerequisites: TypeNode[] = [];
  readonly dependants: TypeNode[] = [];

  classRefs = 0;
  /** For an interface, the default vtable. */
  klass: TypeClass | null = null;
  classReady = false;
  readonly vtables = new Map<TypeNode, TypeClass>();
  /** The types in the lineage that have an `instance_init`. */
  initializers: TypeNode[] = [];
  /** Set on a fundamental type; checks or completes each of its classes. */
  afterClassInit: ((node: TypeNode) => void) | null = null;

  readonly signals = new Map<string, Signal>();
  /** Inherited signals that this type has a class closure for. */
  readonly overriddenSignals = new Set<Signal>();
  readonly signalCache = new Map<string, DetailedSignal>();
  /** The latest entry asked of `signalCache`, which saves the lookup in a run of emissions. */
  lastSignal: DetailedSignal | null = null;
  ownProperties: Property[] = [];
  /** Inherited ones too, under every spelling. */
  properties = new Map<string, Property>();
  constructProperties: Property[] = [];
  slotCount = 0;
  /** The stored properties that hold a reference, inherited and shadowed ones too. */
  countedSlots: Property[] = [];
  /** Whether the class itself listens to `notify`. */
  needsNotify = false;

  constructor(
    readonly name: string,
    readonly parent: TypeNode | null,
    readonly flags: number,
    fundamentalFlags = 0,
  ) {
    this.lineage = [...(parent?.lineage ?? []), this];
    this.fundamental = parent?.fundamental ?? this;
    this.fundamentalFlags = parent?.fundamentalFlags ?? fundamentalFlags;
    this.isInterface = parent?.name === 'GInterface';
    this.isObject = this.fundamental.name === 'GObject';
    this.kind = parent?.kind ?? null;
    this.interfaces = [...(parent?.interfaces ?? [])];
  }

  get isClassed(): boolean {
    return (this.fundamentalFlags & TypeFundamentalFlags.CLASSED) !== 0;
  }

  get isInstantiatable(): boolean {
    return (this.fundamentalFlags & TypeFundamentalFlags.INSTANTIATABLE) !== 0;
  }

  isA(other: TypeNode): boolean {
    if (this.lineage[other.lineage.length - 1] === other) return true;
    return this.isInterface ? this.prerequisites.includes(other) : this.interfaces.includes(other);
  }

  *descendants(): Generator<TypeNode> {
    for (const child of this.children) {
      yield child;
      yield* child.descendants();
    }
  }

  /** Forgets all that class initialization built. */
  dropClass(): void {
    for (const signal of this.signals.values()) signal.destroyed = true;
    for (const { pspec } of this.ownProperties) pspec.owner_type = null;
    for (const signal of this.overriddenSignals) {
      signal.classClosures.delete(this);
      signal.resolved.clear();
      signal.latestNode = null;
    }
    this.overriddenSignals.clear();
    this.signals.clear();
    this.signalCache.clear();
    this.lastSignal = null;
    this.vtables.clear();
    this.ownProperties = [];
    this.properties = new Map();
    this.constructProperties = [];
    this.klass = null;
    this.classReady = false;
  }

  toString(): string {
    return `[object GType for '${this.name}']`;
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }
}
