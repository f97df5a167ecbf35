import gi from 'gi-bridge';
import { describe, expect, it } from 'vitest';

const [GObject, Gio] = ['GObject', 'Gio'].map((name) => gi.require(name));

describe('_classInit', () => {
  it('runs for a class and its subclasses, and may add to their definitions', () => {
    const seen = [];
    class Hooked extends GObject.Object {
      static _classInit(klass) {
        klass[GObject.signals] = { ...(Object.hasOwn(klass, GObject.signals) && klass[GObject.signals]) };
        klass[GObject.signals][`from-${klass.name}`] = {};
        const registered = GObject.Object._classInit(klass);
        seen.push(registered.$gtype.name);
        return registered;
      }
    }
    GObject.registerClass(Hooked);
    const Heir = GObject.registerClass({ GTypeName: 'HookedHeir', Signals: { own: {} } }, class Heir extends Hooked {});
    expect(seen).toEqual(['Gjs_Hooked', 'HookedHeir']);
    expect(GObject.signal_list_ids(Heir).map(GObject.signal_name)).toEqual(['own', 'from-Heir']);
  });

  it('names a type after its file when asked to', ({ onTestFinished }) => {
    GObject.gtypeNameBasedOnJSPath = true;
    onTestFinished(() => void Object.assign(GObject, { gtypeNameBasedOnJSPath: false }));
    const { $gtype } = GObject.registerClass(class Placed extends GObject.Object {});
    expect($gtype.name).toBe('Gjs_gobject_gjs-members_test_Placed');
  });
});

it('runs _instance_init once, before construct properties', () => {
  const log = [];
  const { READWRITE, CONSTRUCT } = GObject.ParamFlags;
  const Early = GObject.registerClass(
    { Properties: { level: GObject.ParamSpec.int('level', null, null, READWRITE | CONSTRUCT, 0, 9, 1) } },
    class Early extends GObject.Object {
      _instance_init() {
        log.push(this.constructor.name);
      }
      get level() {
        return 1;
      }
      set level(value) {
        log.push(value);
      }
    },
  );
  new (GObject.registerClass(class Late extends Early {}))({ level: 4 });
  expect(log).toEqual(['Late', 4]);
});

it('has carriers of types that convert when they are called', () => {
  expect([GObject.Type('gint'), GObject.Type('no such type')]).toEqual([GObject.TYPE_INT, null]);
  expect([GObject.Int('4'), GObject.String(4), GObject.Boolean(1)]).toEqual([4, '4', true]);
  expect(new GObject.Value(GObject.Int, 3).g_type).toBe(GObject.TYPE_INT);
});

describe('interfaces', () => {
  it("calls an interface's own version of a method through the interface", () => {
    class Greeter extends GObject.Interface {
      greet(name) {
        return `${this.word} ${name}`;
      }
    }
    GObject.registerClass({ Requires: [GObject.Object] }, Greeter);
    class Loud extends GObject.Object {
      word = 'hello';
      greet(name) {
        return Greeter.greet(this, name).toUpperCase();
      }
    }
    GObject.registerClass({ Implements: [Greeter] }, Loud);
    expect(new Loud().greet('you')).toBe('HELLO YOU');
  });

  it('shows what is added to or replaced on a prototype on objects that exist already', () => {
    class Model extends GObject.Object {}
    class Own extends GObject.Object {
      first() {
        return 'own';
      }
    }
    const objects = [Model, Own].map((klass) => new (GObject.registerClass({ Implements: [Gio.ListModel] }, klass))());
    objects.push(new Gio.ListStore());
    Gio.ListModel.prototype.first = () => 'added';
    expect(objects.map((each) => each.first())).toEqual(['added', 'own', 'added']);
    Object.defineProperty(Gio.ListModel.prototype, 'first', { value: () => 'replaced' });
    expect(objects.map((each) => each.first())).toEqual(['replaced', 'own', 'replaced']);

    const file = Gio.File.new_for_path('/a');
    const { get_path } = Gio.File.prototype;
    Gio.File.prototype.get_path = function () {
      return `${get_path.call(this)}!`;
    };
    expect(file.get_path()).toBe('/a!');
  });
});
