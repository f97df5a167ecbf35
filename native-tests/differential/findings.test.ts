// What the generated programs have brought to light, pinned on both engines.
import gi from 'gi-bridge';
import { GObject as Pure } from 'gi-bridge/runtime';
import { beforeEach, describe, expect, it } from 'vitest';

describe.each([
  ['pure', Pure],
  ['native', gi.require('GObject', '2.0')],
])('the %s engine', (_engine, GObject) => {
  const { READWRITE, CONSTRUCT } = GObject.ParamFlags;
  const log = [];
  let count = 0;
  beforeEach(() => void log.splice(0));

  /** `fill` gets the class, its parent's class and the type. */
  function define(parent, fill = (..._args) => {}) {
    const type = GObject.type_register_static(parent, `Finding${++count}`, {
      class_init(klass) {
        klass.get_property = (_self, _id, value) => value.set_int(1);
        klass.set_property = (_self, _id, _value, { name }) => log.push(`set ${name}`);
        fill(klass, GObject.type_class_peek_parent(klass), type);
      },
    });
    GObject.type_class_ref(type);
    return type;
  }
  const install = (klass, id, name, flags = READWRITE) =>
    klass.install_property(id, GObject.ParamSpec.int(name, null, null, flags, 0, 9, 0));
  const finalizing = (name) => (klass, parent) => {
    klass.finalize = (self) => {
      log.push(name);
      parent.finalize(self);
    };
  };

  it('counts as pending only handlers of the same detail, and class closures that override', () => {
    const base = define(GObject.Object);
    const id = GObject.signal_new('ping', base, { flags: 2 | GObject.SignalFlags.DETAILED, class_closure() {} });
    const derived = define(base, (_klass, _parent, type) => GObject.signal_override_class_closure(id, type, () => {}));
    const pending = (object, detail) => GObject.signal_has_handler_pending(object, id, detail, false);
    const object = GObject.Object.new(base);
    expect([pending(object, 0), pending(GObject.Object.new(derived), 0)]).toEqual([false, true]);
    object.connect('ping', () => {});
    expect([pending(object, 0), pending(object, 'left')]).toEqual([true, false]);
  });

  it('lists an overridden property where it was declared', () => {
    const base = define(GObject.Object, (klass) => ['a', 'b', 'c'].map((name, i) => install(klass, i + 1, name)));
    const derived = GObject.type_class_ref(define(base, (klass) => klass.override_property(9, 'b')));
    expect(derived.list_properties().map(({ name }) => name)).toEqual(['a', 'b', 'c']);
  });

  it('does not update the target of a binding in its last dispose', () => {
    const source = GObject.Object.new(define(GObject.Object, (klass) => install(klass, 1, 'from')));
    const mortal = define(GObject.Object, (klass, parent) => {
      install(klass, 1, 'to');
      klass.dispose = (self) => {
        source.notify('from');
        parent.dispose(self);
      };
    });
    {
      using target = GObject.Object.new(mortal);
      source.bind_property('from', target, 'to', GObject.BindingFlags.SYNC_CREATE);
    }
    expect(log).toEqual(['set to']);
  });

  it('empties a WeakRef in the base dispose, after the weak notifiers', () => {
    const [early, late] = [new GObject.WeakRef(), new GObject.WeakRef()];
    const type = define(GObject.Object, (klass, parent) => {
      klass.dispose = (self) => {
        parent.dispose(self);
        late.set(self);
      };
    });
    const object = GObject.Object.new(type);
    early.set(object);
    object.weak_ref(() => log.push(early.get() === object));
    object.run_dispose();
    // Newer versions of libgobject empty them once more when run_dispose ends.
    const staysSet = GObject === Pure || gi.require('GLib').MINOR_VERSION < 80;
    expect([...log, early.get(), late.get() === object]).toEqual([true, null, staysSet]);
  });

  it('holds back a notification made in a constructor until construction ends', () => {
    const type = define(GObject.Object, (klass, parent) => {
      install(klass, 1, 'early', READWRITE | CONSTRUCT);
      klass.constructor = (gtype, params) => {
        const self = parent.constructor(gtype, params);
        self.connect('notify', () => log.push('notify'));
        self.notify('early');
        return self;
      };
      klass.constructed = () => log.push('constructed');
    });
    GObject.Object.new(type);
    expect(log).toEqual(['set early', 'constructed', 'notify']);
  });

  it('chains finalize slots, also for an initially unowned object from a constructor slot', () => {
    const type = define(define(GObject.InitiallyUnowned, finalizing('base')), (klass, parent) => {
      finalizing('derived')(klass, parent);
      klass.constructor = (gtype, params) => parent.constructor(gtype, params);
    });
    GObject.Object.new(type)[Symbol.dispose]();
    expect(log).toEqual(['derived', 'base']);
  });

  it('does not take a run_dispose inside dispose for a revival', () => {
    const type = define(GObject.Object, (klass, parent) => {
      finalizing('finalize')(klass, parent);
      klass.dispose = (self) => {
        if (log.push('dispose') === 1) self.run_dispose();
        parent.dispose(self);
      };
    });
    GObject.Object.new(type)[Symbol.dispose]();
    expect(log).toEqual(['dispose', 'dispose', 'finalize']);
  });
});
