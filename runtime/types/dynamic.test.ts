import { describe, expect, it } from 'vitest';
import { GObject } from '../index.js';

const register = GObject.type_register_static;

// Not part of the conformance suite: libgobject never drops the last reference to a class, so it never unloads.
describe('dynamic types', () => {
  it('finalizes interfaces, then the class, with the last instance, and loads again', () => {
    const log = [];
    const note = (event) => () => log.push(event);
    const iface = register(GObject.TYPE_INTERFACE, 'DynIface', { base_finalize: note('iface.base_finalize') });
    const parent = register(GObject.Object, 'DynParent', { base_finalize: note('parent.base_finalize') });
    const type = GObject.type_register_dynamic(parent, 'DynChild', {
      use_plugin: note('use'),
      unuse_plugin: note('unuse'),
      complete_type_info: () => ({
        class_init: note('class_init'),
        class_finalize: note('class_finalize'),
        base_finalize: note('child.base_finalize'),
      }),
    });
    GObject.type_add_interface_static(type, iface, { interface_finalize: note('interface_finalize') });
    for (const _load of [1, 2]) {
      const [first, last] = [GObject.Object.new(type), GObject.Object.new(type)];
      first[Symbol.dispose]();
      expect(log.splice(0)).toEqual(['use', 'class_init']);
      last[Symbol.dispose]();
      expect(log.splice(0)).toEqual([
        'interface_finalize',
        'iface.base_finalize',
        'class_finalize',
        'child.base_finalize',
        'parent.base_finalize',
        'unuse',
      ]);
      expect(GObject.type_class_peek(type)).toBeNull();
    }
  });

  it("overrides a parent's class closure again on each load", () => {
    const parent = register(GObject.Object, 'AskedParent', {});
    const id = GObject.signal_new('ask', parent, { return_type: GObject.TYPE_INT });
    let loads = 0;
    const type = GObject.type_register_dynamic(parent, 'AskedChild', {
      use_plugin: () => loads++,
      unuse_plugin() {},
      complete_type_info: () => ({ class_init: () => GObject.signal_override_class_closure(id, type, () => loads) }),
    });
    for (const load of [1, 2]) {
      using object = GObject.Object.new(type);
      expect(object.emit('ask')).toBe(load);
    }
  });

  it('keeps a type module loaded while its types are in use', () => {
    const log = [];
    const Module = GObject.registerClass(
      class DemoModule extends GObject.TypeModule {
        vfunc_load() {
          log.push('load');
          this.register_type(GObject.Object, 'ModuleThing', {
            class_init: (k) => GObject.signal_new('hi', k.g_type),
          });
          return true;
        }
        vfunc_unload() {
          log.push('unload');
        }
      },
    );
    const module = new Module();
    expect(module.use()).toBe(true);
    module.unuse();
    for (const _load of [1, 2]) {
      using thing = GObject.Object.new(GObject.type_from_name('ModuleThing'));
      thing.connect('hi', () => log.push('hi'));
      thing.emit('hi');
    }
    expect(log.join(' ')).toBe('load unload load hi unload load hi unload');
  });
});
