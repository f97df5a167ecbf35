import { describe, expect, it } from 'vitest';

export function suite(GObject) {
  const { CLASSED, INSTANTIATABLE, DERIVABLE, DEEP_DERIVABLE } = GObject.TypeFundamentalFlags;
  const register = GObject.type_register_static;
  const names = (types) => types.map((type) => type.name);

  function traced(log, label) {
    return {
      base_init: (klass) => log.push(`${label}.base_init(${klass.g_type.name})`),
      class_init: (_klass, data) => log.push(`${label}.class_init(${data})`),
      class_data: label,
      instance_init: (instance, klass) =>
        log.push(`${label}.instance_init(${GObject.type_from_instance(instance).name}, ${klass.g_type.name})`),
    };
  }

  describe('registration', () => {
    it('answers queries about a hierarchy', () => {
      const base = register(GObject.Object, 'QueryBase', {});
      const [left, right] = ['QueryLeft', 'QueryRight'].map((name) => register(base, name, {}));
      expect(GObject.type_name(left)).toBe('QueryLeft');
      expect(GObject.type_from_name('QueryLeft')).toBe(left);
      expect(GObject.typeFromName('QueryMissing')).toBeNull();
      expect(GObject.type_parent(left)).toBe(base);
      expect(GObject.type_parent(GObject.TYPE_OBJECT)).toBeNull();
      expect(names(GObject.type_children(base))).toEqual(['QueryLeft', 'QueryRight']);
      expect(GObject.type_depth(left)).toBe(3);
      expect(GObject.type_fundamental(left)).toBe(GObject.TYPE_OBJECT);
      expect(GObject.type_next_base(left, GObject.Object)).toBe(base);
      expect([base, right, GObject.Object].map((type) => GObject.type_is_a(left, type))).toEqual([true, false, true]);
    });

    it.each(['ab', '1abc', 'has space', '-abc', '', null])('refuses the name %j', (name) => {
      expect(() => register(GObject.Object, name, {})).toThrow(/Invalid type name/);
    });

    it('refuses misuse and leaves the registry as it was', () => {
      const final = register(GObject.Object, '_Final+Type-1', {}, GObject.TypeFlags.FINAL);
      expect(() => register(GObject.Object, '_Final+Type-1', {})).toThrow(/already registered/);
      expect(() => register(final, 'Refused', {})).toThrow(/final type/);
      expect(() => register(GObject.TYPE_STRV, 'Refused', {})).toThrow(/not derivable/);
      expect(() => register(GObject.Object, 'Refused', { class_finalize() {} })).toThrow(/class_finalize/);
      expect(() => register(GObject.Object, 'Refused', { class_int() {} })).toThrow(/class_int/);
      expect(() => register(GObject.TYPE_INT, 'Refused', { class_init() {} })).toThrow(/no class/);
      expect(() => GObject.type_register_fundamental('Refused', {}, INSTANTIATABLE)).toThrow(/classed/);
      expect(GObject.type_from_name('Refused')).toBeNull();
      expect(GObject.type_children(final)).toEqual([]);
    });

    it('instantiates only the concrete subtypes of an abstract type', () => {
      const shape = register(GObject.Object, 'AbstractShape', {}, GObject.TypeFlags.ABSTRACT);
      const square = register(shape, 'ConcreteSquare', {});
      expect(() => GObject.Object.new(shape)).toThrow(/abstract type AbstractShape/);
      expect(GObject.type_from_instance(GObject.Object.new(square))).toBe(square);
      expect(GObject.type_test_flags(shape, GObject.TypeFlags.ABSTRACT | INSTANTIATABLE)).toBe(true);
      expect(GObject.type_test_flags(square, GObject.TypeFlags.ABSTRACT)).toBe(false);
    });

    it.each([
      ['GNetworkMonitor', 'g_network_monitor'],
      ['MyViewerFile', 'my_viewer_file'],
      ['GtkIMContext', 'gtk_im_context'],
      ['GDBusProxy', 'g_dbus_proxy'],
    ])('mangles %s', (name, prefix) => {
      expect(GObject.type_name_to_symbol_prefix(name)).toBe(prefix);
    });
  });

  describe('classes', () => {
    it('initializes lazily, root first, and the class only once', () => {
      const log = [];
      const child = register(register(GObject.Object, 'LazyA', traced(log, 'a')), 'LazyB', traced(log, 'b'));
      expect(GObject.type_class_peek(child)).toBeNull();
      GObject.Object.new(child)[Symbol.dispose]();
      const instanceInit = ['a.instance_init(LazyA, LazyB)', 'b.instance_init(LazyB, LazyB)'];
      expect(log.splice(0)).toEqual([
        'a.base_init(LazyA)',
        'a.class_init(a)',
        'a.base_init(LazyB)',
        'b.base_init(LazyB)',
        'b.class_init(b)',
        ...instanceInit,
      ]);
      GObject.Object.new(child);
      expect(log).toEqual(instanceInit);
    });

    it("copies the parent's class structure, and chains up through it", () => {
      const parent = register(GObject.Object, 'ChainParent', {
        class_init: (klass) => Object.assign(klass, { open: () => 'open', close: () => 'close' }),
      });
      const child = register(parent, 'ChainChild', {
        class_init(klass) {
          const parentClass = GObject.type_class_peek_parent(klass);
          klass.close = (self) => `flush, ${parentClass.close(self)}`;
        },
      });
      const file = GObject.Object.new(child);
      const klass = GObject.type_instance_get_class(file);
      expect([klass.open(file), klass.close(file)]).toEqual(['open', 'flush, close']);
      expect(GObject.type_class_peek(parent).close(file)).toBe('close');
      expect(GObject.type_check_instance_cast(file, parent)).toBe(file);
      expect(GObject.type_check_class_cast(klass, parent)).toBe(klass);
      expect(() => GObject.type_check_instance_cast(new GObject.Object(), child)).toThrow(/GObject to ChainChild/);
      expect(GObject.type_check_instance_is_a(null, child)).toBe(false);
    });

    it('makes instances of a fundamental type that is no GObject, with signals', () => {
      const log = [];
      const traits = CLASSED | INSTANTIATABLE | DERIVABLE | DEEP_DERIVABLE;
      const root = GObject.type_register_fundamental('MiniRoot', traced(log, 'root'), traits);
      const leaf = register(root, 'MiniLeaf', {});
      GObject.signal_new('ping', root, { param_types: [GObject.TYPE_INT] });
      const instance = GObject.type_create_instance(leaf);
      expect(log.at(-1)).toBe('root.instance_init(MiniRoot, MiniLeaf)');
      expect(GObject.type_check_instance_is_a(instance, GObject.Object)).toBe(false);
      GObject.signal_connect(instance, 'ping', (_, count) => log.push(count));
      GObject.signal_emit_by_name(instance, 'ping', 3);
      expect(log.at(-1)).toBe(3);
      GObject.type_free_instance(instance);
      expect(() => GObject.type_from_instance(instance)).toThrow(/finalized|released/);
    });
  });

  describe('interfaces', () => {
    const owner = (vtable) => vtable.g_instance_type?.name ?? 'default';

    it('initializes in the order of libgobject', () => {
      const log = [];
      const iface = register(GObject.TYPE_INTERFACE, 'OrderIface', {
        base_init: (vtable) => log.push(`iface.base_init(${owner(vtable)})`),
        class_init: () => log.push('iface.default_init'),
      });
      const [first, second] = ['OrderOne', 'OrderTwo'].map((name) => {
        const type = register(GObject.Object, name, traced(log, 'c'));
        const interface_init = (_vtable, data) => log.push(`interface_init(${data})`);
        GObject.type_add_interface_static(type, iface, { interface_init, interface_data: name });
        return type;
      });
      GObject.Object.new(first);
      expect(log.splice(0)).toEqual([
        'c.base_init(OrderOne)',
        'iface.base_init(default)',
        'iface.default_init',
        'iface.base_init(OrderOne)',
        'c.class_init(c)',
        'interface_init(OrderOne)',
        'c.instance_init(OrderOne, OrderOne)',
      ]);
      GObject.Object.new(second);
      expect(log).not.toContain('iface.default_init');
    });

    it('shares an inherited vtable, and copies it for a re-implementation', () => {
      const editable = register(GObject.TYPE_INTERFACE, 'ViewerEditable', {
        class_init: (vtable) => Object.assign(vtable, { save: null, undo: () => 'default undo' }),
      });
      const file = register(GObject.Object, 'EditableFile', {});
      const [plain, audio] = ['EditablePlain', 'EditableAudio'].map((name) => register(file, name, {}));
      GObject.type_add_interface_static(file, editable, {
        interface_init: (vtable) => Object.assign(vtable, { save: () => 'file' }),
      });
      GObject.type_add_interface_static(audio, editable, {
        interface_init(vtable) {
          const inherited = GObject.type_interface_peek_parent(vtable);
          vtable.save = (self) => `audio, ${inherited.save(self)}`;
        },
      });
      const vtableOf = (type) => GObject.type_instance_get_interface(GObject.Object.new(type), editable);
      expect(vtableOf(plain)).toBe(vtableOf(file));
      const self = GObject.Object.new(audio);
      expect([vtableOf(audio).save(self), vtableOf(audio).undo(self)]).toEqual(['audio, file', 'default undo']);
      expect(GObject.type_default_interface_peek(editable).save).toBeNull();
      expect(names(GObject.type_interfaces(audio))).toEqual(['ViewerEditable']);
    });

    it('enforces prerequisites', () => {
      const [basic, lossy] = ['NeedBasic', 'NeedLossy'].map((name) => register(GObject.TYPE_INTERFACE, name, {}));
      GObject.type_interface_add_prerequisite(lossy, basic);
      GObject.type_interface_add_prerequisite(basic, GObject.Object);
      expect(names(GObject.type_interface_prerequisites(lossy)).sort()).toEqual(['GObject', 'NeedBasic']);
      expect(() => GObject.type_interface_add_prerequisite(basic, lossy)).toThrow(/circular/);
      const type = register(GObject.Object, 'NeedUser', {});
      expect(() => GObject.type_add_interface_static(type, lossy, {})).toThrow(/prerequisite NeedBasic/);
      expect(GObject.type_interfaces(type)).toEqual([]);
      GObject.type_add_interface_static(type, basic, {});
      expect(() => GObject.type_add_interface_static(type, basic, {})).toThrow(/already/);
      GObject.Object.new(type);
      expect(() => GObject.type_add_interface_static(type, lossy, {})).toThrow(/already initialized/);
    });
  });

  it('asks a plugin for a dynamic type when its class is first needed', () => {
    const log = [];
    const type = GObject.type_register_dynamic(GObject.Object, 'PluginType', {
      use_plugin: () => log.push('use'),
      unuse_plugin() {},
      complete_type_info: ({ name }) => ({ class_init: () => log.push(`class_init ${name}`) }),
    });
    expect(log).toEqual([]);
    const objects = [GObject.Object.new(type), GObject.Object.new(type)];
    expect(objects.map(GObject.type_from_instance)).toEqual([type, type]);
    expect(log).toEqual(['use', 'class_init PluginType']);
  });
}
