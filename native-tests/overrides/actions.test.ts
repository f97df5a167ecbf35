import gi from 'gi-bridge';
import { expect, test } from 'vitest';

const [GLib, Gio] = [gi.require('GLib'), gi.require('Gio')];
const text = (value) => new GLib.Variant('s', value);

function groupWith(entries) {
  const group = new Gio.SimpleActionGroup();
  group.add_action_entries(entries);
  return group;
}

test('add_action_entries connects handlers, and parses types and states', () => {
  const calls = [];
  const group = groupWith([
    {
      name: 'open',
      parameter_type: 's',
      activate(action, parameter) {
        calls.push([this === action, action.name, parameter.unpack()]);
      },
    },
    { name: 'bold', state: 'false' },
    {
      name: 'align',
      parameterType: 's',
      state: "'left'",
      change_state: (action, value) => action.set_state(text(`${value.unpack()}!`)),
    },
  ]);
  group.activate_action('open', text('a.txt'));
  group.activate_action('bold', null);
  group.activate_action('align', text('right'));
  expect(calls).toEqual([[true, 'open', 'a.txt']]);
  expect(['bold', 'align'].map((name) => group.get_action_state(name).unpack())).toEqual([true, 'right!']);
});

test('one bad entry adds none', () => {
  const group = new Gio.SimpleActionGroup();
  expect(() => group.addActionEntries([{ name: 'good' }, { name: 'not good' }])).toThrow(
    'entry 1: expected a valid action name',
  );
  expect(group.list_actions()).toEqual([]);
});

const group = groupWith([{ name: 'plain' }, { name: 'open', parameter_type: 's' }, { name: 'bold', state: true }]);
const store = Gio.ListStore.new(Gio.SimpleAction);

test.each([
  [() => new Gio.Application({ applicationId: 'hello' }), '"hello" is not an application id'],
  [() => Gio.Application.new('my app.x', 0), 'is not an application id'],
  [() => groupWith([{ name: 'a', parameter_type: 'z' }]), '"z" is not a GVariant type string'],
  [() => groupWith([{ name: 'a', state: 'left' }]), 'unknown keyword'],
  [() => groupWith([{ name: 'a', activate: 'run' }]), "expected a function for 'activate'"],
  [() => group.activate_action('open', null), "the action 'open' takes a parameter of type 's', got null"],
  [() => group.lookup_action('plain').activate(text('')), "takes no parameter, got the type 's'"],
  [() => group.change_action_state('bold', text('')), "takes a state of type 'b'"],
  [() => group.lookup_action('plain').set_state(text('')), 'takes no state'],
  [() => store.append(group), 'expected an item of type Gio.SimpleAction'],
  [() => store.splice(0, 0, [group]), 'expected an item of type Gio.SimpleAction'],
  [() => store.insert(1, group.lookup_action('plain')), 'position 1 is out of range: the store has 0 items'],
  [() => store.remove(0), 'out of range'],
])('%s throws', (mistake, message) => expect(mistake).toThrow(message));
