import { BindingFlags, ParamFlags } from '../definition/constants.js';
import { addCamelAliases } from '../definition/names.js';
import { paramSpecFactories as specs } from '../params/factories.js';
import type { ParamSpec } from '../params/param-spec.js';
import { registerEnumType } from '../types/enums.js';
import { bindClass, peekState } from '../types/instance.js';
import { registerStatic } from '../types/registry.js';
import type { Value } from '../values/value.js';
import type { Link } from './binder.js';
import { ref, unref } from './lifetime.js';
import { BaseObject } from './object.js';
import { TYPE_OBJECT } from './object-type.js';

const TYPE_BINDING_FLAGS = registerEnumType(
  'flags',
  'GBindingFlags',
  Object.entries(BindingFlags).map(([key, value]) => ({
    key,
    value,
    name: `G_BINDING_${key}`,
    nick: key.toLowerCase().replaceAll('_', '-'),
  })),
);

interface BindingState {
  readonly names: readonly [source: string, target: string];
  readonly flags: number;
  /** Null once unbound, so that the ends can be collected. */
  active: { readonly link: Link; readonly stop: () => void } | null;
}

const states = new WeakMap<object, BindingState>();

function bindingState(binding: object): BindingState {
  const state = states.get(binding);
  if (!state) throw new TypeError('A GObject.Binding is made by bind_property()');
  return state;
}

/** Keeps a property in step with another, until it is unbound or either object is disposed. */
export class Binding extends BaseObject {
  declare readonly source: object | null;
  declare readonly target: object | null;
  declare readonly source_property: string;
  declare readonly target_property: string;
  declare readonly sourceProperty: string;
  declare readonly targetProperty: string;
  declare readonly flags: number;
  declare getSource: Binding['get_source'];
  declare getTarget: Binding['get_target'];
  declare getSourceProperty: Binding['get_source_property'];
  declare getTargetProperty: Binding['get_target_property'];
  declare getFlags: Binding['get_flags'];

  get_source(): object | null {
    return bindingState(this).active?.link.source.object.get() ?? null;
  }

  get_target(): object | null {
    return bindingState(this).active?.link.target.object.get() ?? null;
  }

  get_source_property(): string {
    return bindingState(this).names[0];
  }

  get_target_property(): string {
    return bindingState(this).names[1];
  }

  get_flags(): number {
    return bindingState(this).flags;
  }

  unbind(): void {
    const state = bindingState(this);
    const { active } = state;
    if (!active) return;
    state.active = null;
    active.stop();
    unref(peekState(this));
  }
}
addCamelAliases(Binding.prototype);

const { READABLE } = ParamFlags;
const properties: readonly [ParamSpec, (this: Binding) => unknown][] = [
  [specs.object('source', null, null, READABLE, TYPE_OBJECT), Binding.prototype.get_source],
  [specs.object('target', null, null, READABLE, TYPE_OBJECT), Binding.prototype.get_target],
  [specs.string('source-property', null, null, READABLE), Binding.prototype.get_source_property],
  [specs.string('target-property', null, null, READABLE), Binding.prototype.get_target_property],
  [specs.flags('flags', null, null, READABLE, TYPE_BINDING_FLAGS), Binding.prototype.get_flags],
];

bindClass(
  registerStatic(TYPE_OBJECT, 'GBinding', {
    class_init(klass) {
      klass.get_property = (binding: Binding, id: number, value: Value) =>
        value.set(properties[id - 1]?.[1].call(binding));
      klass.install_properties([null, ...properties.map(([pspec]) => pspec)]);
    },
  }),
  Binding,
);

export function startBinding(link: Link): Binding {
  const binding = new Binding();
  const stop = link.start(binding, () => binding.unbind());
  states.set(binding, { names: [link.source.name, link.target.name], flags: link.flags, active: { link, stop } });
  // The bound objects own this reference.
  ref(peekState(binding));
  try {
    if (link.flags & BindingFlags.SYNC_CREATE) link.sync(binding);
  } catch (error) {
    binding.unbind();
    throw error;
  }
  return binding;
}
