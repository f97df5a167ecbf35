import type { Callback } from '../callback.js';
import type { Closure } from '../closures/closure.js';
import { type BindingTransform, ENGINE, type TwinSource } from '../definition/engine.js';
import { addCamelAliases, type CamelAliases } from '../definition/names.js';
import { show } from '../definition/show.js';
import type { TypeLike } from '../definition/type-refs.js';
import { constraintOf, type ParamSpec } from '../params/param-spec.js';
import { connectByName, emitByName, signalFunctions } from '../signals/functions.js';
import { withClass } from '../types/classes.js';
import type { TypeClass } from '../types/info.js';
import { bindClass, classOf, peekState, stateOf, TypeInstance } from '../types/instance.js';
import { nodeOf } from '../types/registry.js';
import { borrowValue, convertValue, nodeOfValue, type Value, writeValue } from '../values/value.js';
import { getData, replaceData, type ToggleNotify } from './attachments.js';
import type { Binding } from './binding.js';
import { construct } from './construction.js';
import type { ConstructorProps, PropertyValues } from './constructor-props.js';
import { ref, release, runDispose, unref } from './lifetime.js';
import { notify, thaw } from './notify.js';
import { TYPE_OBJECT } from './object-type.js';
import { findProperty, requireProperty } from './property.js';
import { getProperty, setProperties, toAssignment } from './property-access.js';
import { installProperty, listProperties } from './property-install.js';
import * as weak from './weak.js';

class ObjectMethods extends TypeInstance {
  get ref_count(): number {
    return stateOf(this).refCount;
  }

  /** Keeps the object alive until the matching `unref()`. */
  ref(): this {
    const state = stateOf(this);
    ref(state);
    state.userRefs++;
    return this;
  }

  /** Drops only what `ref()` took, so that code ported from C, which calls it after `new`, does no harm. */
  unref(): void {
    const state = stateOf(this);
    if (state.userRefs === 0) return;
    state.userRefs--;
    unref(state);
  }

  /** Takes over the floating reference, or else a new one. */
  ref_sink(): this {
    const state = stateOf(this);
    if (!state.floating) return this.ref();
    state.floating = false;
    state.userRefs++;
    return this;
  }

  is_floating(): boolean {
    return stateOf(this).floating;
  }

  /** Turns a reference taken with `ref()` into a floating one. */
  force_floating(): void {
    const state = stateOf(this);
    if (state.floating) return;
    if (state.userRefs === 0) throw new Error('force_floating() needs a reference taken with ref()');
    state.userRefs--;
    state.floating = true;
  }

  run_dispose(): void {
    runDispose(stateOf(this));
  }

  [Symbol.dispose](): void {
    release(peekState(this));
  }

  weak_ref(notify: () => void): void {
    weak.addWeakNotify(stateOf(this), notify);
  }

  weak_unref(notify: () => void): void {
    if (!weak.removeWeakNotify(stateOf(this), notify)) throw new Error('This object has no such weak reference');
  }

  /** Sets `holder[key]` to null when the object is disposed. */
  add_weak_pointer<H extends object>(holder: H, key: keyof H): void {
    weak.addWeakPointer(stateOf(this), holder, key);
  }

  remove_weak_pointer<H extends object>(holder: H, key: keyof H): void {
    weak.removeWeakPointer(stateOf(this), holder, key);
  }

  add_toggle_ref(notify: ToggleNotify): void {
    weak.addToggleRef(stateOf(this), notify);
  }

  remove_toggle_ref(notify: ToggleNotify): void {
    weak.removeToggleRef(stateOf(this), notify);
  }

  watch_closure(closure: Closure): void {
    weak.watchClosure(stateOf(this), closure);
  }

  get_data(key: string): unknown {
    return getData(stateOf(this), key);
  }

  set_data(key: string, value: unknown): void {
    this.set_data_full(key, value, null);
  }

  set_data_full(key: string, value: unknown, destroy: Callback | null): void {
    const previous = replaceData(stateOf(this), key, value, destroy);
    previous?.destroy?.(previous.value);
  }

  steal_data(key: string): unknown {
    return replaceData(stateOf(this), key, null, null)?.value ?? null;
  }

  /** Returns the value, and also stores it in `into`, transformed if need be. */
  get_property(name: string, into?: Value): unknown {
    const state = stateOf(this);
    const property = requireProperty(state.node, name);
    const value = getProperty(state, property);
    if (into) {
      const { valueType } = property.constraint;
      if (into.g_type === null) into.init(valueType);
      writeValue(into, convertValue(borrowValue(valueType, value), nodeOfValue(into), property.label));
    }
    return value;
  }

  /** Notifies even if the value stays the same. */
  set_property(name: string, value: unknown): void {
    const state = stateOf(this);
    setProperties(state, [toAssignment(state, requireProperty(state.node, name), value)]);
  }

  getv(names: readonly string[]): unknown[] {
    return names.map((name) => this.get_property(name));
  }

  /** Sets all the properties or, if a value is invalid, none. Notifications follow the last. */
  set(properties: PropertyValues): void {
    const state = stateOf(this);
    if (typeof properties !== 'object' || properties === null) {
      throw new TypeError(`set() takes an object of properties, got ${show(properties)}`);
    }
    setProperties(
      state,
      Object.entries(properties).map(([name, value]) => toAssignment(state, requireProperty(state.node, name), value)),
    );
  }

  notify(name: string): void {
    const state = stateOf(this);
    notify(state, requireProperty(state.node, name).target);
  }

  notify_by_pspec(pspec: ParamSpec): void {
    const state = stateOf(this);
    const { redirect } = constraintOf(pspec);
    if (!pspec.owner_type || !state.node.isA(nodeOf(pspec.owner_type))) {
      throw new TypeError(`That '${pspec.name}' is not a property of ${state.node.name}`);
    }
    notify(state, redirect ?? pspec);
  }

  freeze_notify(): void {
    stateOf(this).freezeCount++;
  }

  thaw_notify(): void {
    thaw(stateOf(this));
  }

  bind_property(name: string, target: object, target_name: string, flags = 0): Binding {
    return this.bind_property_full(name, target, target_name, flags, null, null);
  }

  bind_property_full(
    name: string,
    target: object,
    target_name: string,
    flags: number,
    transform_to: BindingTransform | null,
    transform_from: BindingTransform | null = null,
  ): Binding {
    const engine: TwinSource = Reflect.get(this, ENGINE) as TwinSource;
    return engine.bindProperty(this, name, target, target_name, flags, transform_to, transform_from) as Binding;
  }

  connect(signal: string, handler: Callback): number {
    return connectByName(this, signal, handler, false);
  }

  connect_after(signal: string, handler: Callback): number {
    return connectByName(this, signal, handler, true);
  }

  connect_object(signal: string, handler: Callback, watched: object, flags = 0): number {
    return signalFunctions.signal_connect_object(this, signal, handler, watched, flags);
  }

  disconnect(id: number): void {
    signalFunctions.signal_handler_disconnect(this, id);
  }

  emit(signal: string, ...args: unknown[]): unknown {
    return emitByName(this, signal, args);
  }

  block_signal_handler(id: number): void {
    signalFunctions.signal_handler_block(this, id);
  }

  unblock_signal_handler(id: number): void {
    signalFunctions.signal_handler_unblock(this, id);
  }

  stop_emission_by_name(signal: string): void {
    signalFunctions.signal_stop_emission_by_name(this, signal);
  }

  override toString(): string {
    const { node, finalized } = peekState(this);
    return `[object ${node.name}${finalized ? ' (finalized)' : ''}]`;
  }
}
addCamelAliases(ObjectMethods.prototype);

// biome-ignore lint/correctness/noUnusedVariables: it must match the class
export interface BaseObject<Self = unknown> extends CamelAliases<ObjectMethods> {
  vfunc_constructed(): void;
  vfunc_dispose(): void;
  vfunc_finalize(): void;
  vfunc_dispatch_properties_changed(pspecs: readonly ParamSpec[]): void;
}

/** `GObject.Object`. A subclass that gives itself as `Self` has the properties of its `new` checked. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the aliases and vfuncs are installed at run time
export class BaseObject<Self = unknown> extends ObjectMethods {
  constructor(properties?: ConstructorProps<Self>, ...rest: unknown[]);
  constructor(...args: unknown[]) {
    super();
    const replacement = this._init(...args);
    const state = peekState(this);
    const other = state.substitute ?? (typeof replacement === 'object' ? replacement : null);
    // biome-ignore lint/correctness/noConstructorReturn: this is how a singleton comes out of `new`
    if (other) return other as this;
    if (!state.constructed) throw new Error(`The _init() of ${state.node.name} must call super._init()`);
  }

  /** Receives the arguments of `new`. An override has to chain up. */
  _init(...args: unknown[]): unknown {
    construct(peekState(this), args[0]);
    return undefined;
  }

  /** The class handler of `notify`. Here for an override to chain up to. */
  vfunc_notify(_pspec: ParamSpec): void {}

  static new(type: TypeLike, properties?: PropertyValues): BaseObject {
    const node = nodeOf(type);
    if (!node.isObject) throw new TypeError(`${node.name} is not a GObject type`);
    return new (classOf(node) as typeof BaseObject)(properties);
  }

  static find_property(name: string): ParamSpec | null {
    // biome-ignore lint/complexity/noThisInStatic: it answers for the subclass
    return BaseObject.interface_find_property(this, name);
  }

  static list_properties(): ParamSpec[] {
    // biome-ignore lint/complexity/noThisInStatic: it answers for the subclass
    return BaseObject.interface_list_properties(this);
  }

  static interface_install_property(vtable: TypeClass, pspec: ParamSpec): void {
    const node = nodeOf(vtable?.g_type);
    if (!node.isInterface) throw new TypeError(`${node.name} is not an interface`);
    installProperty(node, 0, pspec);
  }

  static interface_find_property(iface: TypeLike | TypeClass, name: string): ParamSpec | null {
    const node = nodeOf('g_type' in iface ? iface.g_type : iface);
    return withClass(node, () => findProperty(node, name)?.target ?? null);
  }

  static interface_list_properties(iface: TypeLike | TypeClass): ParamSpec[] {
    const node = nodeOf('g_type' in iface ? iface.g_type : iface);
    return withClass(node, () => listProperties(node));
  }
}
bindClass(TYPE_OBJECT, Object.defineProperty(BaseObject, 'name', { value: 'GObject_Object' }));
withClass(TYPE_OBJECT, () => {});
