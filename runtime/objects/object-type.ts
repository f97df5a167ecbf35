import { signalFromInfo } from '../definition/callables.js';
import { SignalFlags, TypeFundamentalFlags } from '../definition/constants.js';
import { defineMethod } from '../definition/declared-members.js';
import { addCamelAliases } from '../definition/names.js';
import { show } from '../definition/show.js';
import { addFailure, type Failures, throwFailures } from '../failures.js';
import { overrideSpec } from '../params/factories.js';
import type { ParamSpec } from '../params/param-spec.js';
import { emit } from '../signals/emission.js';
import { quarkFromString } from '../signals/quarks.js';
import { createSignal } from '../signals/signal.js';
import { COUNTED_OBJECT, foreignNodeOf } from '../types/foreign.js';
import type { TypeClass } from '../types/info.js';
import { classOf, isInstance, peekState, stateOf } from '../types/instance.js';
import type { TypeNode } from '../types/node.js';
import { nodeOf, registerFundamental } from '../types/registry.js';
import { nullableKind } from '../values/scalars.js';
import { baseConstructor } from './construction.js';
import { detach, ref, unref } from './lifetime.js';
import { findProperty } from './property.js';
import { checkInterfaceProperties, inheritProperties, installProperty, listProperties } from './property-install.js';

const { CLASSED, INSTANTIATABLE, DERIVABLE, DEEP_DERIVABLE } = TypeFundamentalFlags;

function installWithId(klass: TypeClass, id: number, pspec: ParamSpec): void {
  if (!Number.isInteger(id) || id < 1) throw new RangeError(`A property id must be 1 or more, got ${show(id)}`);
  installProperty(nodeOf(klass.g_type), id, pspec);
}

/** The methods of a GObject class structure. */
const objectClassMethods = addCamelAliases({
  install_property(this: TypeClass, id: number, pspec: ParamSpec): void {
    installWithId(this, id, pspec);
  },
  /** A property's id is its index, so the first entry is left empty. */
  install_properties(this: TypeClass, pspecs: readonly (ParamSpec | null)[]): void {
    for (const [id, pspec] of pspecs.entries()) if (pspec) installWithId(this, id, pspec);
  },
  override_property(this: TypeClass, id: number, name: string): void {
    const node = nodeOf(this.g_type);
    const sources = [node.parent ?? node, ...node.interfaces];
    const overridden = sources.map((type) => findProperty(type, name)).find(Boolean);
    if (!overridden) throw new TypeError(`${node.name} inherits no property '${name}' to override`);
    installWithId(this, id, overrideSpec(overridden.pspec));
  },
  find_property(this: TypeClass, name: string): ParamSpec | null {
    return findProperty(nodeOf(this.g_type), name)?.target ?? null;
  },
  list_properties(this: TypeClass): ParamSpec[] {
    return listProperties(nodeOf(this.g_type));
  },
});

function dispatchPropertiesChanged(object: object, pspecs: readonly ParamSpec[]): void {
  const state = stateOf(object);
  const held = pspecs.length > 1 && state.refCount > 0;
  let failures: Failures = null;
  if (held) ref(state);
  for (const pspec of pspecs) {
    try {
      emit(state, notifySignal, quarkFromString(pspec.name), [pspec]);
    } catch (error) {
      failures = addFailure(failures, error);
    }
  }
  if (held) unref(state);
  throwFailures(failures);
}

const baseSlots = {
  constructor: baseConstructor,
  constructed() {},
  set_property: null,
  get_property: null,
  dispatch_properties_changed: dispatchPropertiesChanged,
  notify: null,
  dispose: (object: object) => detach(stateOf(object)),
  finalize() {},
};

export const TYPE_OBJECT = registerFundamental(
  'GObject',
  {
    base_init: (klass) => inheritProperties(nodeOf(klass.g_type)),
    class_init: (klass) => Object.assign(Object.setPrototypeOf(klass, objectClassMethods), baseSlots),
  },
  CLASSED | INSTANTIATABLE | DERIVABLE | DEEP_DERIVABLE,
);

/** A native object can be of a pure type too, by implementing the twin of an interface. */
function isObjectOfType(value: unknown, type: TypeNode): boolean {
  return (isInstance(value) ? stateOf(value).node : foreignNodeOf(value))?.isA(type) ?? false;
}

TYPE_OBJECT.kind = nullableKind(isObjectOfType, undefined, COUNTED_OBJECT);

const { RUN_FIRST, NO_RECURSE, DETAILED, NO_HOOKS, ACTION } = SignalFlags;

const notifySignal = createSignal(
  TYPE_OBJECT,
  signalFromInfo('notify', {
    flags: RUN_FIRST | NO_RECURSE | DETAILED | NO_HOOKS | ACTION,
    param_types: { pspec: 'param' },
  }),
  (object, pspec) => peekState(object).klass?.notify?.(object, pspec),
);

/** Gives the slots that a class sets a `vfunc_*` method, so that a subclass can chain up to them with `super`. */
function exposeSlots(node: TypeNode): void {
  const { prototype } = classOf(node);
  const structs = [[node.klass, node.parent?.klass]];
  for (const iface of node.implementations.keys()) {
    structs.push([node.vtables.get(iface), node.parent?.vtables.get(iface)]);
  }
  for (const [struct, inherited] of structs) {
    for (const [slot, handler] of Object.entries(struct ?? {})) {
      const key = `vfunc_${slot}`;
      if (typeof handler !== 'function' || handler === inherited?.[slot] || slot === 'constructor') continue;
      // A dynamic type's methods are left over from its previous load.
      if (Object.hasOwn(prototype, key) && !node.plugin) continue;
      defineMethod(prototype, key, function (this: object, ...args: unknown[]) {
        return handler(this, ...args);
      });
    }
  }
}

TYPE_OBJECT.afterClassInit = (node) => {
  checkInterfaceProperties(node);
  exposeSlots(node);
  node.needsNotify =
    node.lineage.some((type) => type.parent && notifySignal.classClosures.has(type)) ||
    node.klass?.notify != null ||
    node.klass?.dispatch_properties_changed !== dispatchPropertiesChanged;
};
