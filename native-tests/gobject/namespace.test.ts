import gi from 'gi-bridge';
import { GObject as Pure } from 'gi-bridge/runtime';
import { expect, it } from 'vitest';

const [GObject, Gio] = ['GObject', 'Gio'].map((name) => gi.require(name));

function members(object) {
  const own = Object.getOwnPropertyNames(object);
  const above = Object.getPrototypeOf(object);
  return above === Object.prototype || above === Function.prototype ? own : [...own, ...members(above)];
}

it('has every member of the pure engine', () => {
  const missing = Object.keys(Pure).filter((key) => GObject[key] === undefined);
  for (const name of ['Object', 'Value', 'ParamSpec', 'Closure', 'WeakRef', 'Binding']) {
    const lacking = (from, to) => members(from).filter((key) => !(key in to));
    const keys = [...lacking(Pure[name], GObject[name]), ...lacking(Pure[name].prototype, GObject[name].prototype)];
    missing.push(...keys.map((key) => `${name}.${key}`));
  }
  // Only numeric ParamSpecs have a range, and natively those are subclasses.
  expect(missing).toEqual(['ParamSpec.minimum', 'ParamSpec.maximum']);
});

it('copies the strings of a ParamSpec, whatever its flags say', () => {
  const flags = GObject.ParamFlags.READWRITE | GObject.PARAM_STATIC_STRINGS;
  const specs = ['a', 'b'].map((text) => GObject.ParamSpec.string(text, `${text}1`, `${text}2`, flags, `${text}3`));
  expect(specs.map((each) => [each.name, each.nick, each.blurb, each.default_value].join())).toEqual([
    'a,a1,a2,a3',
    'b,b1,b2,b3',
  ]);
});

it('creates objects from a type', () => {
  const made = [
    GObject.Object.new(Gio.SimpleAction.$gtype, { name: 'a' }),
    GObject.Object.new_with_properties(Gio.SimpleAction, ['name'], ['b']),
  ];
  expect(made.map(({ name }) => name)).toEqual(['a', 'b']);
});

it('runs on_<signal> in place of a native class handler, which it can chain up to', () => {
  const log = [];
  const Loud = GObject.registerClass(
    class Loud extends Gio.MountOperation {
      on_show_unmount_progress(...args) {
        log.push(...args);
        GObject.signal_chain_from_overridden(this, ...args);
      }
    },
  );
  new Loud().emit('show-unmount-progress', 'busy', 1, 2);
  expect(log).toEqual(['busy', 1, 2]);
});

it('binds a native property to a pure one', () => {
  const Lamp = Pure.registerClass(
    { Properties: { lit: Pure.ParamSpec.boolean('lit', null, null, Pure.ParamFlags.READWRITE, false) } },
    class Lamp extends Pure.Object {},
  );
  const [action, lamp] = [new Gio.SimpleAction({ name: 'a' }), new Lamp()];
  action.bind_property('enabled', lamp, 'lit', GObject.BindingFlags.SYNC_CREATE | GObject.BindingFlags.BIDIRECTIONAL);
  expect(lamp.lit).toBe(true);
  lamp.lit = false;
  expect(action.enabled).toBe(false);
});
