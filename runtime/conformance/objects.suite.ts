import { beforeEach, describe, expect, it } from 'vitest';

export function suite(GObject, engine) {
  const { READWRITE, CONSTRUCT, CONSTRUCT_ONLY } = GObject.ParamFlags;
  const log = [];
  const release = (object) => object[Symbol.dispose]();
  beforeEach(() => void log.splice(0));

  const Tracked = GObject.registerClass(
    class Tracked extends GObject.Object {
      label = 'o';
      vfunc_dispose() {
        log.push(`dispose ${this.label}`);
        const { peer, onDispose } = this;
        this.peer = this.onDispose = null;
        peer?.unref();
        onDispose?.();
        super.vfunc_dispose();
      }
      vfunc_finalize() {
        log.push(`finalize ${this.label}`);
        super.vfunc_finalize();
      }
    },
  );

  function registerFile(name, slots = () => ({}), instance_init = () => log.push('init')) {
    return GObject.type_register_static(GObject.Object, name, {
      class_init(klass) {
        klass.set_property = (_self, id, value, pspec) => log.push(`set ${id} ${pspec.name}=${value.get()}`);
        klass.get_property = (_self, _id, value) => value.reset();
        klass.constructed = () => log.push('constructed');
        Object.assign(klass, slots(GObject.type_class_peek_parent(klass)));
        klass.install_properties([
          null,
          GObject.ParamSpec.string('filename', null, null, READWRITE | CONSTRUCT_ONLY, null),
          GObject.ParamSpec.uint('zoom-level', null, null, READWRITE, 0, 10, 2),
          GObject.ParamSpec.int('page', null, null, READWRITE | CONSTRUCT, 0, 10, 1),
        ]);
      },
      instance_init,
    });
  }

  describe('construction', () => {
    it('sets construct properties, calls constructed, sets the rest, then notifies', () => {
      const type = registerFile('HandViewerFile', () => ({ notify: (_self, { name }) => log.push(`notify ${name}`) }));
      GObject.Object.new(type, { zoomLevel: 6, filename: 'a' });
      expect(log.join(', ')).toBe(
        'init, set 1 filename=a, set 3 page=1, constructed, set 2 zoom-level=6, notify zoom-level, notify page, notify filename',
      );
    });

    it('notifies a handler connected in instance_init', () => {
      const listen = (self) => self.connect('notify', (_self, { name }) => log.push(name));
      GObject.Object.new(registerFile('EarlyListener', undefined, listen), { zoomLevel: 1 });
      expect(log.slice(-3)).toEqual(['zoom-level', 'page', 'filename']);
    });

    it('checks every value before anything runs', () => {
      const type = registerFile('CheckedFile');
      expect(() => GObject.Object.new(type, { zoomLevel: 11 })).toThrow(/zoom-level.*11/);
      expect(() => GObject.Object.new(type, { colour: 1 })).toThrow(/no property 'colour'/);
      expect(() => GObject.Object.new(type, { zoomLevel: 1, zoom_level: 2 })).toThrow(/twice/);
      expect(() => GObject.Object.new(type, { filename: undefined })).toThrow(/undefined/);
      expect(log).toEqual([]);
    });

    it('lets a constructor override change values and return a singleton', () => {
      let only = null;
      const type = registerFile('SingletonFile', (parent) => ({
        constructor(gtype, params) {
          log.push('constructor');
          params[1].value = 9;
          only ??= parent.constructor(gtype, params);
          return only;
        },
      }));
      const first = GObject.Object.new(type);
      expect(log.splice(0)).toEqual(['constructor', 'init', 'set 1 filename=null', 'set 3 page=9', 'constructed']);
      expect(GObject.Object.new(type, { zoomLevel: 3 })).toBe(first);
      expect(log).toEqual(['constructor', 'set 2 zoom-level=3']);
      expect(first.ref_count).toBe(1);
    });
  });

  describe('references', () => {
    it('disposes, then finalizes, with the last one', () => {
      const object = new Tracked();
      expect(object.ref().ref_count).toBe(2);
      release(object);
      release(object);
      expect(log).toEqual([]);
      object.unref();
      expect(log).toEqual(['dispose o', 'finalize o']);
      expect(() => object.connect('notify', () => {})).toThrow(/finalized|released/);
    });

    it("never lets unref() drop the wrapper's own", () => {
      const object = new Tracked();
      object.unref();
      expect([object.ref_count, log]).toEqual([1, []]);
    });

    it('floats during construction, and is sunk by the wrapper', () => {
      const Widget = GObject.registerClass(
        class FloatWidget extends GObject.InitiallyUnowned {
          vfunc_constructed() {
            log.push(this.is_floating());
          }
        },
      );
      const widget = new Widget();
      expect([...log, widget.is_floating(), widget.ref_count]).toEqual([true, false, 1]);
      widget.ref_sink().force_floating();
      expect([widget.is_floating(), widget.ref_sink().ref_count, widget.is_floating()]).toEqual([true, 2, false]);
    });

    it('is revived by a reference taken in dispose', () => {
      const object = new Tracked();
      object.onDispose = () => object.ref();
      release(object);
      expect(log).toEqual(['dispose o']);
      object.unref();
      expect(log).toEqual(['dispose o', 'dispose o', 'finalize o']);
    });

    it('breaks a cycle with run_dispose', async () => {
      const [a, b] = ['a', 'b'].map((label) => Object.assign(new Tracked(), { label }));
      a.peer = b.ref();
      b.peer = a.ref();
      release(a);
      release(b);
      a.run_dispose();
      // The native engine never frees an object inside a callback.
      await new Promise((resolve) => setTimeout(resolve));
      expect(log).toEqual(['dispose a', 'dispose b', 'finalize b', 'dispose a', 'finalize a']);
    });

    it('finalizes even if dispose throws', () => {
      const object = new Tracked();
      object.onDispose = () => expect.fail('from dispose');
      expect(() => release(object)).toThrow('from dispose');
      expect(log).toEqual(['dispose o', 'finalize o']);
    });

    it('tells a toggle reference when it is the last', () => {
      const object = new Tracked();
      const toggle = (_object, isLast) => log.push(isLast);
      if (engine === 'native') {
        // GLib notifies no toggle reference once there are two, and the wrapper has one.
        expect(() => object.add_toggle_ref(toggle)).toThrow(/only one working toggle reference/);
        return;
      }
      object.add_toggle_ref(toggle);
      release(object);
      object.ref().unref();
      object.remove_toggle_ref(toggle);
      expect(log).toEqual([true, false, true, 'dispose o', 'finalize o']);
    });
  });

  describe('watchers and data', () => {
    it('disconnects handlers and fires weak references on run_dispose, once', () => {
      const object = new Tracked();
      const notifies = [1, 2, 3, 4].map((index) => () => log.push(`weak ${index}`));
      for (const notify of notifies) object.weak_ref(notify);
      object.weak_unref(notifies[0]);
      const holder = { cleared: object, kept: object };
      object.add_weak_pointer(holder, 'cleared');
      object.add_weak_pointer(holder, 'kept');
      object.remove_weak_pointer(holder, 'kept');
      const weak = new GObject.WeakRef(object);
      const id = object.connect('notify', () => {});
      expect(weak.get()).toBe(object);
      object.run_dispose();
      expect([holder.cleared, weak.get(), GObject.signal_handler_is_connected(object, id)]).toEqual([
        null,
        null,
        false,
      ]);
      expect(holder.kept).toBe(object);
      release(object);
      expect(log).toEqual(['dispose o', 'weak 4', 'weak 2', 'weak 3', 'dispose o', 'finalize o']);
    });

    it('empties a WeakRef before the last dispose', () => {
      const object = new Tracked();
      const weak = new GObject.WeakRef(object);
      object.onDispose = () => log.push(weak.get());
      release(object);
      expect(log).toEqual(['dispose o', null, 'finalize o']);
    });

    it('destroys data when it is replaced and at finalization, but not when stolen', () => {
      const object = new Tracked();
      const destroy = (value) => log.push(value);
      object.set_data_full('k', 'first', destroy);
      object.set_data_full('k', 'second', destroy);
      object.set_data_full('s', 'stolen', destroy);
      expect([object.steal_data('s'), object.get_data('s'), object.get_data('k')]).toEqual(['stolen', null, 'second']);
      release(object);
      expect(log).toEqual(['first', 'dispose o', 'finalize o', 'second']);
    });
  });
}
