import { describe, expect, it } from 'vitest';

export function suite(GObject) {
  const { Value, ParamSpec } = GObject;
  const { READWRITE } = GObject.ParamFlags;
  const Mode = GObject.registerEnum('ValueMode', { READ_ONLY: 1, WRITE: 5 });
  const Style = GObject.registerFlags('ValueStyle', { BOLD: 1, ITALIC: 2, HIGH: 2 ** 31 });
  const typeOf = (name) => ({ mode: Mode, style: Style })[name] ?? GObject[`TYPE_${name.toUpperCase()}`];

  describe('values', () => {
    it.each([
      ['boolean', false, true],
      ['char', 0, -128],
      ['uchar', 0, 255],
      ['int', 0, -(2 ** 31)],
      ['uint', 0, 2 ** 32 - 1],
      ['long', 0, -(2n ** 63n)],
      ['ulong', 0, 2n ** 64n - 1n],
      ['int64', 0, 2n ** 53n + 1n],
      ['uint64', 0, 0xdeadbeef],
      ['float', 0, 0.5],
      ['double', 0, Math.PI],
      ['string', null, 'é'],
      ['gtype', null, GObject.TYPE_INT],
    ])('starts a %s at zero, and copies it exactly', (name, zero, sample) => {
      const [from, to] = [new Value(typeOf(name)), new Value(typeOf(name))];
      expect(from[`get_${name}`]()).toBe(zero);
      from[`set_${name}`](sample);
      from.copy(to);
      expect(to[`get_${name}`]()).toBe(sample);
      expect(to.reset().get()).toBe(zero);
    });

    it('normalises numbers', () => {
      expect(new Value(GObject.TYPE_INT64, 7n).getInt64()).toBe(7);
      expect(new Value(GObject.TYPE_INT, -0.9).get_int()).toBe(0);
      expect(new Value(GObject.TYPE_FLOAT, 0.1).get_float()).toBe(Math.fround(0.1));
    });

    it.each([
      ['uchar', 256],
      ['uint', -1],
      ['int', Number.NaN],
      ['int64', 2n ** 63n],
      ['uint64', 2 ** 64],
      ['float', 1e39],
    ])('refuses a %s of %s', (name, sample) => {
      const value = new Value(typeOf(name), 1);
      expect(() => value.set(sample)).toThrow(/(out of|outside the) range/);
      expect(value.get()).toBe(1);
    });

    it('refuses the wrong type', () => {
      expect(() => new Value().get_int()).toThrow(/init/);
      expect(() => new Value(GObject.TYPE_INT).get_string()).toThrow(/holds gint/);
      expect(() => new Value(GObject.TYPE_INT).copy(new Value(GObject.TYPE_UINT))).toThrow(/gint.*guint/);
      const classless = GObject.type_register_static(GObject.TYPE_INTERFACE, 'RequiresNoClass', {});
      expect(() => new Value(classless)).toThrow(/RequiresNoClass/);
      expect(() => new Value(GObject.TYPE_ENUM)).toThrow(/GEnum/);
    });

    it('holds a reference to an object', () => {
      const Item = GObject.registerClass(class ValueItem extends GObject.Object {});
      const item = new Item();
      {
        using exact = new Value(Item, item);
        using general = new Value(GObject.TYPE_OBJECT);
        exact.copy(general);
        expect(item.ref_count).toBe(3);
        expect(() => exact.set_object(new GObject.Object())).toThrow(/ValueItem/);
        general.set_object(new GObject.Object());
        expect([general.transform(exact), exact.get_object()]).toEqual([true, null]);
      }
      expect(item.ref_count).toBe(1);
    });

    it('copies and frees through a value table, which subtypes inherit', () => {
      const freed = [];
      const value_table = { value_copy: (list) => [...list], value_free: (list) => freed.push(list) };
      const root = GObject.type_register_fundamental(
        'ListRoot',
        { value_table },
        GObject.TypeFundamentalFlags.DERIVABLE,
      );
      const original = [1];
      const value = new Value(GObject.type_register_static(root, 'ListLeaf', {}), original);
      original.push(2);
      value.unset();
      expect(freed).toEqual([[1]]);
    });

    it('copies and frees a boxed value', async () => {
      const freed = [];
      class Point {
        x = 1;
      }
      const copy = ({ x }) => Object.assign(new Point(), { x: x + 1 });
      GObject.registerBoxed({ GTypeName: 'ValuePoint', copy, free: ({ x }) => freed.push(x) }, Point);
      const value = new Value(Point, new Point());
      expect(() => value.set_boxed({})).toThrow(/ValuePoint/);
      value.unset();
      // The native engine hears later that C has let go, since that may happen on any thread.
      await new Promise((resolve) => setTimeout(resolve));
      expect(freed).toEqual([2]);
      expect(GObject.boxed_copy(Point, new Point()).x).toBe(2);
    });
  });

  describe('transforms', () => {
    it.each([
      ['char', 11, 'uint', 11],
      ['int', -1, 'uint64', 2n ** 64n - 1n],
      ['int', 300, 'uchar', 44],
      ['double', -2.9, 'int', -2],
      ['int', 2, 'boolean', true],
      ['boolean', true, 'string', 'TRUE'],
      ['double', 1.5, 'string', '1.500000'],
      ['double', 1 / 128, 'string', '0.007812'],
      ['mode', 1, 'string', 'VALUE_MODE_READ_ONLY'],
      ['mode', 4, 'string', '4'],
      ['style', 11, 'string', 'VALUE_STYLE_BOLD | VALUE_STYLE_ITALIC | 8'],
      ['style', 0, 'string', '0'],
      ['int', 5, 'mode', 5],
    ])('turns the %s %s into a %s', (from, sample, to, expected) => {
      const target = new Value(typeOf(to));
      expect(new Value(typeOf(from), sample).transform(target)).toBe(true);
      expect(target.get()).toBe(expected);
    });

    it("has libgobject's table", () => {
      const order = 'char boolean uint64 mode style double string'.split(' ').map(typeOf);
      const table = order.map((from) => order.map((to) => Number(Value.type_transformable(from, to))).join(''));
      expect(table).toEqual(['1111111', '1111101', '1111111', '1011101', '1010101', '1010011', '0000001']);
    });

    it('takes new ones', () => {
      Value.register_transform_func(GObject.TYPE_STRING, Mode, (from, to) => to.set_enum(Mode[from.get_string()]));
      const target = new Value(Mode);
      new Value(GObject.TYPE_STRING, 'WRITE').transform(target);
      expect(target.get_enum()).toBe(5);
    });
  });

  it('looks up the members of enums and flags', () => {
    expect(GObject.enum_get_value_by_nick(Mode, 'read-only')).toMatchObject({ value: 1 });
    expect(GObject.enum_get_value(GObject.type_class_ref(Mode), 5).value_name).toBe('VALUE_MODE_WRITE');
    expect(GObject.enum_get_value(Mode, 2)).toBeNull();
    expect(GObject.flags_get_first_value(Style, 6).value_nick).toBe('italic');
    expect(GObject.flags_to_string(Style, 2 ** 31 + 8)).toBe('VALUE_STYLE_HIGH | 0x8');
    expect(() => GObject.registerEnum('ValueBad', { HALF: 0.5 })).toThrow(/ValueBad.HALF/);
  });

  describe('ParamSpecs', () => {
    const ranged = 'char uchar int uint long ulong int64 uint64 float double'.split(' ');

    it.each([
      ...ranged.map((kind) => [kind, [1, 9, 2], 10, 9]),
      ['enum', [Mode, 5], 2, 5],
      ['flags', [Style, 1], 6, 2],
      ['unichar', ['a'], 0xd800, 0],
      ['gtype', [GObject.Object], GObject.TYPE_INT, GObject.TYPE_OBJECT],
    ])('corrects an invalid %s', (kind, rest, invalid, corrected) => {
      const pspec = ParamSpec[kind]('some_name', 'Nick', 'Blurb', READWRITE, ...rest);
      const value = new Value(pspec.value_type, invalid);
      expect(GObject.param_value_validate(pspec, value)).toBe(true);
      expect(value.get()).toBe(corrected);
      expect(GObject.param_value_validate(pspec, value)).toBe(false);
      expect([pspec.name, pspec.nick, pspec.blurb]).toEqual(['some-name', 'Nick', 'Blurb']);
    });

    it.each([
      ['boolean', [true], 'GParamBoolean', true],
      ['string', ['x'], 'GParamString', 'x'],
      ['object', [GObject.Object], 'GParamObject', null],
      ['boxed', [GObject.TYPE_STRV], 'GParamBoxed', null],
      ['param', [GObject.TYPE_PARAM], 'GParamParam', null],
      ['pointer', [], 'GParamPointer', null],
      ['jsobject', [], 'GParamBoxed', null],
      ['variant', ['s', null], 'GParamVariant', null],
      ['value_array', [null], 'GParamValueArray', null],
    ])('describes a %s', (kind, rest, typeName, fallback) => {
      const pspec = ParamSpec[kind]('p', null, null, READWRITE, ...rest);
      expect([GObject.type_from_instance(pspec).name, pspec.default_value]).toEqual([typeName, fallback]);
    });

    it("takes C's order of arguments too", () => {
      expect(GObject.param_spec_int('p', null, null, 1, 9, 2, READWRITE)).toMatchObject({ maximum: 9, flags: 3 });
    });

    it('refuses nonsense', () => {
      expect(() => ParamSpec.int('1st', null, null, READWRITE, 0, 1, 0)).toThrow(/Invalid property name/);
      expect(() => ParamSpec.int('p', null, null, READWRITE, 0, 1, 2)).toThrow(/default/);
      expect(() => ParamSpec.int('p', null, null, READWRITE, 2, 1, 1)).toThrow(/minimum/);
      expect(() => ParamSpec.enum('p', null, null, READWRITE, Mode, 2)).toThrow(/default/);
      expect(() => ParamSpec.object('p', null, null, READWRITE, GObject.TYPE_INT)).toThrow(/gint/);
    });
  });
}
