import { once } from '../../../gir/lazy.js';
import { defineMethods } from '../../base/members.js';
import { invalid, locateWithin, wrongType } from '../../base/mismatch.js';
import { toSequence } from '../../codecs/element.js';
import { usableHandle } from '../../codecs/instance.js';
import type { NamespaceObject, NamespaceOverride } from '../../metadata/override.js';
import { libraryWith, namespaceNamed } from '../../metadata/repository.js';
import { requireNamespace } from '../../namespace/require.js';
import { toType } from '../../wrappers/gtype.js';
import { typeStringOf } from '../glib/variant-checks.js';
import { isVariant, signatureOf, variantAddress } from '../glib/variant-native.js';
import { checkTypeString } from '../glib/variant-pack.js';
import { type Check, givenProperty, guardInterface, guardType, located } from '../guard.js';
import { survivable } from '../survivable.js';

function stateOf(state: unknown): unknown {
  if (isVariant(state)) return state;
  if (typeof state !== 'string' && typeof state !== 'boolean')
    throw wrongType('a state in GVariant text format', state);
  return requireNamespace('GLib').Variant.parse(null, String(state), null, null);
}

function createAction(entry: unknown): NamespaceObject {
  const { Action, SimpleAction } = requireNamespace('Gio');
  const [name, type, state] = ['name', 'parameter-type', 'state'].map((key) => givenProperty(entry, key) ?? null);
  if (typeof name !== 'string' || !Action.name_is_valid(name)) throw wrongType('a valid action name', name);
  checkTypeString(type);
  const parameterType = typeof type === 'string' ? requireNamespace('GLib').VariantType.new(type) : type;
  const action =
    state === null
      ? SimpleAction.new(name, parameterType)
      : SimpleAction.new_stateful(name, parameterType, stateOf(state));
  for (const signal of ['activate', 'change-state']) {
    const handler = givenProperty(entry, signal) ?? null;
    if (typeof handler === 'function') action.connect(signal, handler.bind(action));
    else if (handler !== null) throw wrongType(`a function for '${signal}'`, handler);
  }
  return action;
}

/** Adds none of the actions unless all are valid. */
function add_action_entries(this: NamespaceObject, entries: unknown): void {
  const actions = located('Gio.ActionMap.add_action_entries()', () =>
    Array.from(toSequence(entries), (entry, i) => {
      try {
        return createAction(entry);
      } catch (error) {
        throw locateWithin(error, `entry ${i}`);
      }
    }),
  );
  for (const action of actions) this.add_action(action);
}

type Role = 'parameter' | 'state';

// Called directly, since the usual results would be copies of the types, made on every activation.
const native = once(() => {
  const gio = libraryWith(namespaceNamed('Gio'), 'g_action_get_type');
  return {
    Action: toType(requireNamespace('Gio').Action),
    parameter: gio.declare('g_action_get_parameter_type', 'pointer', ['pointer']),
    state: gio.declare('g_action_get_state_type', 'pointer', ['pointer']),
    isOfType: gio.declare('g_variant_is_of_type', 'int32', ['pointer', 'pointer']),
  };
});

const expectValue = survivable((action: NamespaceObject, role: Role, value: unknown) => {
  const c = native();
  const handle = usableHandle(action);
  if (!handle?.pointer || !handle.type.isA(c.Action) || (value !== null && !isVariant(value))) return;
  const type = role === 'parameter' ? c.parameter(handle.pointer) : c.state(handle.pointer);
  if (value === null ? !type : type && c.isOfType(variantAddress(value), type)) return;
  const expected = type ? `a ${role} of type '${typeStringOf(action[`get_${role}_type`]())}'` : `no ${role}`;
  const given = value === null ? 'null' : `the type '${signatureOf(value)}'`;
  throw invalid(`the action '${action.get_name()}' takes ${expected}, got ${given}`);
});

const takes = (role: Role): Check =>
  function (value) {
    expectValue(this, role, value);
  };

/** A group that is a map has its actions at hand. Any other may be remote, and is left to decide. */
const memberTakes = (role: Role): Check =>
  function (name, value) {
    const action = typeof name === 'string' && this?.lookup_action?.(name);
    if (action) expectValue(action, role, value);
  };

export function actionsOverride(): NamespaceOverride {
  return {
    types: {
      ActionMap: ({ prototype }) => defineMethods(prototype, { add_action_entries }),
      Action: (Action) =>
        guardInterface(Action, 'Gio.Action', { activate: takes('parameter'), change_state: takes('state') }),
      ActionGroup: (Group) =>
        guardInterface(Group, 'Gio.ActionGroup', {
          activate_action: memberTakes('parameter'),
          change_action_state: memberTakes('state'),
        }),
      SimpleAction: (Simple) => guardType(Simple, 'Gio.SimpleAction', { set_state: takes('state') }),
    },
  };
}
