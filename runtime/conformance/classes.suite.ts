import { describe, expect, it } from 'vitest';
import { gtype, method, property, signal } from '../definition/decorators.js';

export function suite(GObject) {
  const { READWRITE } = GObject.ParamFlags;

  @gtype('ViewerFile')
  class ViewerFile extends GObject.Object {
    log = [];
    @property('string', { constructOnly: true }) accessor filename = 'untitled';
    @property('uint', { min: 0, max: 10 }) accessor zoomLevel = 2;
    @property('self') accessor next = null;

    @signal({ params: ['string'] }) opened(path) {
      this.log.push(`class ${path}`);
    }

    @method({ params: { factor: 'uint' }, returns: 'uint' })
    zoomBy(factor) {
      this.zoomLevel *= factor;
      return this.zoomLevel;
    }

    @method({ returns: 'string', virtual: true })
    mimeType() {
      return 'text/plain';
    }
  }

  describe('decorators', () => {
    it('prefers a given value to an initializer, and an initializer to a default', () => {
      expect(new ViewerFile().getv(['filename', 'zoom-level'])).toEqual(['untitled', 2]);
      const given = GObject.Object.new(ViewerFile, { filename: null, zoom_level: 0 });
      expect([given.filename, given.zoomLevel, given.log]).toEqual([null, 0, []]);
    });

    it('validates and notifies', () => {
      const file = new ViewerFile();
      file.connect('notify::zoom-level', () => file.log.push(file.zoom_level));
      file.zoom_by(3);
      expect(() => file.zoomBy(3)).toThrow(/18/);
      expect(() => Object.assign(file, { next: new GObject.Object() })).toThrow(/ViewerFile/);
      expect(file.log).toEqual([6]);
    });

    it('emits when a signal is called, and lets subclasses chain up', () => {
      @gtype()
      class ViewerImage extends ViewerFile {
        on_opened(path) {
          super.on_opened(path.toUpperCase());
        }
        vfunc_mime_type() {
          return `not ${super.vfunc_mime_type()}`;
        }
      }
      const image = new ViewerImage();
      image.connect('opened', (_image, path) => image.log.push(`handler ${path}`));
      image.opened('a');
      expect(image.log).toEqual(['handler a', 'class A']);
      expect([image.mimeType(), ViewerImage.$gtype.name]).toEqual(['not text/plain', 'ViewerImage']);
    });

    it('lets a setter use private fields, even for a value given to the constructor', () => {
      @gtype('DecoratedDial')
      class Dial extends GObject.Object {
        #turns = 1;
        @property('int', { construct: true })
        get angle() {
          return this.#turns * 360;
        }
        set angle(value) {
          this.#turns = value / 360;
        }
        @property('int', { name: 'turn-count' })
        get turns() {
          return this.#turns;
        }
      }
      @gtype('DecoratedKnob')
      class Knob extends Dial {}
      expect([new Dial().angle, new Knob({ angle: 720 }).turns]).toEqual([360, 2]);
      const dial = new Dial();
      const heard = [];
      dial.connect('notify', (_dial, { name }) => heard.push(name));
      dial.angle = 1080;
      expect([heard, dial.turnCount, dial.constructor === Dial]).toEqual([['angle'], 3, true]);
      expect(() => dial.set_property('turn-count', 1)).toThrow(/not writable/);
    });

    it("shows the parent's initializer through an override, unless that has its own", () => {
      @gtype()
      class KeepsZoom extends ViewerFile {
        @property('uint', { override: ViewerFile }) accessor zoomLevel;
      }
      @gtype()
      class ChangesZoom extends ViewerFile {
        @property('uint', { override: ViewerFile }) accessor zoomLevel = 5;
      }
      const files = [new KeepsZoom(), new ChangesZoom(), new ChangesZoom({ zoomLevel: 7 })];
      expect(files.map((file) => file.zoomLevel)).toEqual([2, 5, 7]);
    });
  });

  describe('registerClass', () => {
    it('passes the arguments of new to _init', () => {
      const Label = GObject.registerClass(
        class InitLabel extends GObject.Object {
          static [GObject.properties] = { text: GObject.ParamSpec.string('text', null, null, READWRITE, '') };
          _init(first, second) {
            super._init({ text: first + second });
          }
        },
      );
      expect([new Label('a', 'b').text, Label.$gtype.name]).toEqual(['ab', 'Gjs_InitLabel']);
    });

    it('gives each class with no name a type name of its own', () => {
      const [first, second] = [1, 2].map(() => GObject.registerClass(class extends GObject.Object {}).$gtype.name);
      expect(first).toMatch(/^Gjs_anonymous_/);
      expect(second).not.toBe(first);
    });

    it('extends a type registered by hand', () => {
      const type = GObject.type_register_static(GObject.Object, 'HandBase', {
        class_init: (klass) => Object.assign(klass, { greet: (_self, name) => `hello ${name}` }),
      });
      const Child = GObject.registerClass(
        class HandChild extends GObject.type_get_constructor(type) {
          vfunc_greet(name) {
            return `${super.vfunc_greet(name)}!`;
          }
        },
      );
      const child = new Child();
      expect(GObject.type_instance_get_class(child).greet(child, 'you')).toBe('hello you!');
    });

    it('refuses mistakes, and leaves the name free', () => {
      const attempt = (info, Class) => () => GObject.registerClass({ GTypeName: 'Mistaken', ...info }, Class);
      const Properties = { p: GObject.ParamSpec.int('p', null, null, READWRITE, 0, 1, 0) };
      class Misspelt extends GObject.Object {
        vfunc_dispoze() {}
      }
      expect(attempt({}, Misspelt)).toThrow(/vfunc_dispoze/);
      expect(attempt({}, class {})).toThrow(/must extend/);
      expect(attempt({}, class extends Misspelt {})).toThrow(/Misspelt is not registered/);
      expect(attempt({ Properties, Signals: { notify: {} } }, class extends GObject.Object {})).toThrow(/notify/);
      expect(attempt({ Signals: { a: { params: [] } } }, class extends GObject.Object {})).toThrow(/params/);
      expect(() => new Misspelt()).toThrow(/Misspelt is not registered/);
      expect(attempt({ Properties }, class extends GObject.Object {})().$gtype.name).toBe('Mistaken');
    });
  });

  describe('interfaces', () => {
    @gtype('ViewerSavable', { requires: [GObject.Object] })
    class Savable extends GObject.Interface {
      @property('uint', { max: 60, default: 5 }) accessor interval;
      @signal({ returns: 'string' }) saved() {
        return 'default';
      }
      @method({ returns: 'string', virtual: true }) save() {
        throw new GObject.NotImplementedError();
      }
    }

    @gtype('SavableNote', { implements: [Savable] })
    class Note extends GObject.Object {
      @property('uint', { override: Savable }) accessor interval;
      vfunc_save() {
        return 'note';
      }
    }

    it('brings its properties, signals and methods', () => {
      const note = new Note();
      expect([note.interval, note.saved(), note.save()]).toEqual([5, 'default', 'note']);
      expect([note instanceof Savable, new ViewerFile() instanceof Savable]).toEqual([true, false]);
      expect(() => new Note({ interval: 61 })).toThrow(/61/);
      expect(() => new Savable()).toThrow(/interface/);
    });

    it("is re-implemented by a subclass without touching the parent's vtable", () => {
      @gtype()
      class SavableMemo extends Note {
        vfunc_save() {
          return `memo, ${super.vfunc_save()}`;
        }
        on_saved() {
          return 'memo';
        }
      }
      const viaVtable = (object) => GObject.type_instance_get_interface(object, Savable).save(object);
      expect([new SavableMemo(), new Note()].map(viaVtable)).toEqual(['memo, note', 'note']);
      expect(new SavableMemo().saved()).toBe('memo');
    });

    it('needs each of its properties implemented', () => {
      const attempt = () => GObject.registerClass({ Implements: [Savable] }, class Lacking extends GObject.Object {});
      expect(attempt).toThrow(/'interval'.*Lacking/);
      expect(GObject.type_from_name('Gjs_Lacking')).toBeNull();
    });
  });
}
