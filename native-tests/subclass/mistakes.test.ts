// Mistakes that C answers with a crash or an abort.
import gi from 'gi-bridge';
import { describe, expect, it } from 'vitest';

const [GLib, GObject, Gio] = ['GLib', 'GObject', 'Gio'].map((name) => gi.require(name));

let serial = 0;
const define = (type, info) => GObject.registerClass({ GTypeName: `Mistaken${serial++}`, ...info }, type);

describe('a missing virtual method', () => {
  it.each([
    ['File', 'get_uri'],
    ['AppInfo', 'get_name'],
    ['AsyncResult', 'get_source_object'],
    ['DBusObject', 'get_object_path'],
    ['Drive', 'has_media'],
    ['Mount', 'get_root'],
    ['ProxyResolver', 'is_supported'],
    ['SocketConnectable', 'enumerate'],
    ['Volume', 'get_name'],
  ])('of the interface Gio.%s throws from %s()', (name, method) => {
    const Bare = define(class extends GObject.Object {}, { Implements: [Gio[name]] });
    expect(() => new Bare()[method]()).toThrow(`implements Gio.${name}, but has no vfunc_${method}`);
  });

  it.each([
    ['MenuModel', 'get_n_items'],
    ['SocketAddress', 'get_family'],
    ['SocketControlMessage', 'get_level'],
  ])('of the class Gio.%s throws from %s()', (name, method) => {
    const Bare = define(class extends Gio[name] {});
    expect(() => new Bare()[method]()).toThrow(`extends Gio.${name}, but has no vfunc_${method}`);
  });

  it('gives C an empty table where it would abort on none', () => {
    const menu = new (define(class extends Gio.MenuModel {}))();
    expect(() => menu.get_item_link(0, 'section')).toThrow('has no vfunc_get_item_links');
    expect(() => menu.get_item_attribute_value(0, 'label', null)).toThrow('has no vfunc_get_item_attributes');
  });

  it('becomes the GError where there is one', () => {
    const Bare = define(class extends Gio.FileEnumerator {});
    expect(() => new Bare().next_file(null)).toThrow('has no vfunc_next_file');
  });

  it("may be supplied by a subclass, and leaves the library's fallbacks alone", () => {
    const Base = define(class extends Gio.MenuModel {});
    const Menu = define(
      class extends Base {
        vfunc_get_n_items() {
          return 3;
        }
      },
    );
    expect(new Menu().get_n_items()).toBe(3);
    const App = define(class extends GObject.Object {}, { Implements: [Gio.AppInfo] });
    expect(new App().can_delete()).toBe(false);
  });
});

it('refuses `new` without the properties that a class cannot do without', () => {
  expect(() => new Gio.FileIcon()).toThrow("new Gio.FileIcon(): the property 'file' is required");
  expect(() => new Gio.TcpConnection({ socket: null })).toThrow("'socket' is required");
  expect(() => new Gio.ThemedIcon()).toThrow("'name' or 'names' is required");
  expect(() => new GObject.Binding()).toThrow("'source' is required");
  expect(() => new Gio.InetAddress()).toThrow('use Gio.InetAddress.new_from_string()');
  expect(new Gio.ThemedIcon({ names: ['a'] }).names).toEqual(['a']);
});

it('refuses a handler for an object that was disposed in the running emission, but not afterwards', () => {
  const action = new Gio.SimpleAction({ name: 'a' });
  action.connect('activate', () => {
    action.run_dispose();
    action.connect('activate', () => {});
  });
  expect(() => action.activate(null)).toThrow('was disposed in one of its signals');
  let heard = 0;
  action.connect('activate', () => action.connect('activate', () => heard++));
  action.activate(null);
  action.activate(null);
  expect(heard).toBe(1);
});

describe('an object that was disposed in an earlier emission', () => {
  /** Its class handler, which disposal does not disconnect, runs the next step. */
  function emitter() {
    const steps = [];
    class Emitter extends GObject.Object {
      on_step() {
        steps.shift()();
      }
    }
    const object = new (define(Emitter, { Signals: { step: {} } }))();
    const within = (step) => {
      steps.push(step);
      object.emit('step');
    };
    return { object, within, dispose: () => object.run_dispose(), connect: () => object.connect('step', () => {}) };
  }

  function disposeThenConnect() {
    const { object, within, dispose, connect } = emitter();
    let id = 0;
    within(dispose);
    within(() => {
      id = connect();
    });
    expect(GObject.signal_handler_is_connected(object, id)).toBe(true);
  }

  it('takes a handler in a later one', disposeThenConnect);

  it('takes a handler in a later one, inside a callback', () => {
    expect.assertions(1);
    emitter().within(disposeThenConnect);
  });

  it('still refuses one while an outer emission runs', () => {
    const { within, dispose, connect } = emitter();
    const nested = () => {
      within(dispose);
      within(connect);
    };
    expect(() => within(nested)).toThrow('was disposed in one of its signals');
  });
});

it('does not follow another member of a union as if it were a pointer', () => {
  const token = new GLib.TokenValue();
  expect(token.v_string).toBe(null);
  token.v_string = 'text';
  expect(token.v_string).toBe('text');
  token.v_int64 = 123456789012;
  expect(() => token.v_string).toThrow('GLib.TokenValue.v_string: the union may hold another of its members');
  expect(token.v_int64).toBe(123456789012);
});
