import { TypeFlags } from '../definition/constants.js';
import type { AnyClass } from '../definition/model.js';
import { show } from '../definition/show.js';
import type { GType } from '../definition/type-refs.js';
import type { Attachments } from '../objects/attachments.js';
import type { Pairing } from '../objects/pairing.js';
import type { ParamSpec } from '../params/param-spec.js';
import type { Emission } from '../signals/emission.js';
import type { HandlerTable } from '../signals/handlers.js';
import { refClass, unrefClass } from './classes.js';
import type { TypeClass } from './info.js';
import { TypeNode } from './node.js';

/** All that the engine keeps about an instance. */
export interface InstanceState {
  readonly instance: TypeInstance;
  node: TypeNode;
  /** Null before initialization and after finalization. */
  klass: TypeClass | null;
  finalized: boolean;
  handlers: HandlerTable | null;
  /** The innermost emission in progress. */
  emission: Emission | null;
  pairing: Pairing | null;

  refCount: number;
  /** Whether the first reference, which belongs to the JavaScript object itself, is still held. */
  owned: boolean;
  /** The references that `unref()` may drop. */
  userRefs: number;
  floating: boolean;
  /** Whether the last reference is being dropped. */
  dying: boolean;
  inConstruction: boolean;
  /** Whether the base constructor has returned. */
  constructed: boolean;
  /** The existing object that a `constructor` override returned instead of this one. */
  substitute: TypeInstance | null;
  /** Stays set once anything has listened to `notify`, as in libgobject. */
  needsNotify: boolean;
  freezeCount: number;
  /** Whether one of the freezes is the one that the end of construction thaws. */
  frozenAtBirth: boolean;
  notifyQueue: ParamSpec[] | null;
  /** Stored property values; `undefined` means never written. */
  slots: unknown[] | null;
  attachments: Attachments | null;
}

// A literal, because V8 builds one much faster than it runs a class's field initializers.
function createState(instance: TypeInstance, node: TypeNode): InstanceState {
  return {
    instance,
    node,
    klass: null,
    finalized: false,
    handlers: null,
    emission: null,
    pairing: null,
    refCount: 1,
    owned: true,
    userRefs: 0,
    floating: false,
    dying: false,
    inConstruction: true,
    constructed: false,
    substitute: null,
    needsNotify: false,
    freezeCount: 0,
    frozenAtBirth: false,
    notifyQueue: null,
    slots: null,
    attachments: null,
  };
}

/** The instance that `instantiate` is waiting for. */
let awaited: { readonly node: TypeNode; born(instance: object): void } | null = null;

let readState: (instance: TypeInstance) => InstanceState;
let hasState: (value: object) => boolean;

/** The base of every instance. Only instances of a fundamental type other than GObject have it as their class. */
export class TypeInstance {
  declare static readonly $gtype: GType;
  readonly #state: InstanceState;

  static {
    readState = (instance) => instance.#state;
    hasState = (value) => #state in value;
  }

  constructor() {
    const node = new.target.$gtype;
    if (!(node instanceof TypeNode) || node.jsClass?.prototype !== new.target.prototype) {
      throw new TypeError(`Class ${new.target.name} is not registered; use GObject.registerClass or @gtype`);
    }
    this.#state = createState(this, node);
    if (awaited?.node === node) {
      awaited.born(this);
      awaited = null;
    } else if (node.flags & TypeFlags.ABSTRACT) {
      throw new TypeError(`Cannot instantiate the abstract type ${node.name}`);
    }
    if (!node.isObject) initBareInstance(this.#state);
  }
}

export function isInstance(value: unknown): value is TypeInstance {
  return typeof value === 'object' && value !== null && hasState(value);
}

const notAnInstance = (value: unknown) => new TypeError(`Expected an instance of the pure engine, got ${show(value)}`);

function unusable({ node, finalized }: InstanceState): Error {
  const reason = finalized ? 'has been finalized' : 'is not initialized yet: call super._init() first';
  return new Error(`This ${node.name} ${reason}`);
}

/** The state of an instance, whether or not it is usable. */
export function peekState(instance: unknown): InstanceState {
  try {
    return readState(instance as TypeInstance);
  } catch {
    throw notAnInstance(instance);
  }
}

export function stateOf(instance: unknown): InstanceState {
  const state = peekState(instance);
  if (state.klass === null) throw unusable(state);
  return state;
}

/** Runs each `instance_init`, during which the instance is of that ancestor's type. */
export function initInstance(state: InstanceState, klass: TypeClass): void {
  const { node } = state;
  state.klass = klass;
  if (node.initializers.length === 0) return;
  try {
    for (const type of node.initializers) {
      state.node = type;
      state.klass = type.klass;
      type.info?.instance_init?.(state.instance, klass);
    }
  } finally {
    state.node = node;
    state.klass = klass;
  }
}

function initBareInstance(state: InstanceState): void {
  const klass = refClass(state.node);
  try {
    initInstance(state, klass);
  } catch (error) {
    freeInstance(state);
    throw error;
  }
}

export function freeInstance(state: InstanceState): void {
  state.klass = null;
  state.finalized = true;
  unrefClass(state.node);
}

export function bindClass(node: TypeNode, klass: AnyClass): void {
  node.jsClass = klass;
  Object.defineProperty(klass, '$gtype', { value: node });
}

/** The JavaScript class of an instantiatable type. One that was registered by hand gets its class here. */
export function classOf(node: TypeNode): AnyClass<TypeInstance> {
  if (!node.isInstantiatable) throw new TypeError(`Type ${node.name} is not instantiatable`);
  if (!node.jsClass) {
    const Parent = (node.parent ? classOf(node.parent) : TypeInstance) as typeof TypeInstance;
    bindClass(node, Object.defineProperty(class extends Parent {}, 'name', { value: node.name }));
  }
  return node.jsClass as AnyClass<TypeInstance>;
}

/** Makes the object behind a native instance. Its type may be abstract, since that instance can be of a C subclass. */
export function instantiate(node: TypeNode, properties: object, born: (instance: object) => void): object {
  const outer = awaited;
  awaited = { node, born };
  try {
    return Reflect.construct(classOf(node), [properties]);
  } finally {
    awaited = outer;
  }
}
