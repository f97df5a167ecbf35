// The virtual methods of GNOME's two conformance libraries, implemented in JavaScript and called by C.
import gi from 'gi-bridge';
import { describe, expect, it } from 'vitest';
import { requireFixture } from '../support/fixtures.js';

const [GLib, GObject, Gio] = ['GLib', 'GObject', 'Gio'].map((name) => gi.require(name));
const M = requireFixture('GIMarshallingTests');
const Regress = requireFixture('Regress');

let count = 0;

function implementing(vfuncs, Base = M.Object, Implements = []) {
  class Sub extends Base {}
  for (const [name, method] of Object.entries(vfuncs)) Sub.prototype[`vfunc_${name}`] = method;
  return new (GObject.registerClass({ GTypeName: `Implementing${count++}`, Implements }, Sub))();
}

describe('GIMarshallingTests.Object', () => {
  it.each([
    ['method_int8_out', [], 42],
    ['method_int8_arg_and_out_caller', [39], 42],
    ['method_str_arg_out_ret', ['a'], ['é', 41]],
    ['vfunc_return_value_only', [], 2n ** 62n],
    ['vfunc_one_out_parameter', [], 4.5],
    ['vfunc_multiple_out_parameters', [], [4.5, -1]],
    ['vfunc_one_inout_parameter', [2], 10],
    ['vfunc_multiple_inout_parameters', [1, 2], [5, -10]],
    ['vfunc_caller_allocated_out_parameter', [], 52],
    ['vfunc_array_out_parameter', [], [50, 51.5]],
    ['vfunc_return_value_and_one_out_parameter', [], [46, 47]],
    ['vfunc_return_value_and_multiple_out_parameters', [], [48, 49, 50]],
    ['vfunc_return_value_and_one_inout_parameter', [10], [49, 50]],
    ['vfunc_return_value_and_multiple_inout_parameters', [10, -51], [49, 50, 255]],
    ['vfunc_return_enum', [], M.Enum.VALUE3],
    ['vfunc_out_enum', [], M.Enum.VALUE2],
    ['vfunc_return_flags', [], M.Flags.VALUE2],
    ['vfunc_out_flags', [], M.Flags.VALUE1 | M.Flags.VALUE3],
  ])('%s', (name, args, result) => {
    const calls = [];
    const object = implementing({
      [name](...received) {
        calls.push([this === object, ...received]);
        return result;
      },
    });
    expect(object[name](...args)).toEqual(result);
    expect(calls).toEqual([[true, ...args]]);
  });

  it('passes an int8 in and out, also through the functions that call the methods', () => {
    const received = [];
    const object = implementing({ method_int8_in: (value) => received.push(value), method_int8_out: () => -128 });
    object.method_int8_in(-3);
    object.int8_in(127);
    expect([received, object.int8_out()]).toEqual([[-3, 127], -128]);
  });

  it('chains up to a default implementation, and to a native parent from a deep hierarchy', () => {
    const Sub = GObject.registerClass(
      class DeepSub extends M.SubSubObject {
        vfunc_method_with_default_implementation(value) {
          super.vfunc_method_with_default_implementation(value + 1);
        }
      },
    );
    const object = new Sub();
    object.method_with_default_implementation(41);
    expect(object.int).toBe(42);
    object.vfunc_method_deep_hierarchy(1);
    expect(object.int).toBe(1);
  });

  it('calls the callback that C passes', () => {
    const results = [];
    const object = implementing({ vfunc_with_callback: (callback) => results.push(callback(5)) });
    object.call_vfunc_with_callback();
    // The method of that name is empty in C.
    object.vfunc_with_callback((value) => results.push(value));
    expect(results).toEqual([5]);
  });

  it('turns an exception into a GError', () => {
    const object = implementing({
      vfunc_meth_with_err(x) {
        if (x === 1) throw new GLib.Error(Gio.IOErrorEnum, Gio.IOErrorEnum.BUSY, 'busy');
        if (x === 2) throw new TypeError('plain');
        return true;
      },
    });
    expect(object.vfunc_meth_with_error(0)).toBe(true);
    expect(() => object.vfunc_meth_with_error(1)).toThrow(expect.objectContaining({ code: Gio.IOErrorEnum.BUSY }));
    expect(() => object.vfunc_meth_with_error(2)).toThrow(/plain/);
  });

  it('reports a wrong result from the call that caused it', () => {
    expect(() => implementing({ method_int8_out: () => 128 }).int8_out()).toThrow(/vfunc_method_int8_out.*128/);
  });

  it.each([
    ['return', 'none', 1],
    ['return', 'full', 2],
    ['out', 'none', 1],
    ['out', 'full', 2],
  ])('gives an object as %s with transfer %s', (place, transfer, references) => {
    for (const Class of [GObject.Object, GObject.InitiallyUnowned]) {
      const given = new Class();
      const object = implementing({ [`vfunc_${place}_object_transfer_${transfer}`]: () => given });
      expect(object[`get_ref_info_for_vfunc_${place}_object_transfer_${transfer}`]()).toEqual([references, false]);
      expect(given.ref_count).toBe(1);
    }
  });

  it.each([
    ['none', [2, false]],
    ['full', [1, false]],
  ])('takes an object with transfer %s', (transfer, info) => {
    const received = [];
    const object = implementing({ [`vfunc_in_object_transfer_${transfer}`]: (given) => received.push(given) });
    expect(object[`get_ref_info_for_vfunc_in_object_transfer_${transfer}`](GObject.Object)).toEqual(info);
    expect(received.map((each) => each.ref_count)).toEqual([1]);
  });
});

describe('GIMarshallingTests interfaces', () => {
  it('implements Interface', () => {
    const received = [];
    const object = implementing({ test_int8_in: (value) => received.push(value) }, GObject.Object, [M.Interface]);
    object.test_int8_in(1);
    M.test_interface_test_int8_in(object, 2);
    expect(received).toEqual([1, 2]);
  });

  it("overrides a slot of the parent's implementation, and chains up to it", () => {
    const received = [];
    const Sub = GObject.registerClass(
      class ImplSub extends M.InterfaceImpl {
        vfunc_test_int8_in(value) {
          received.push(value, super.vfunc_test_int8_in(value));
        }
      },
    );
    new Sub().get_as_interface().test_int8_in(3);
    new M.InterfaceImpl().test_int8_in(4);
    expect(received).toEqual([3, undefined]);
  });

  it('implements Interface3', () => {
    let received = [];
    const test_variant_array_in = (variants) => {
      received = variants.map((each) => each.print(false));
    };
    const object = implementing({ test_variant_array_in }, GObject.Object, [M.Interface3]);
    object.test_variant_array_in([GLib.Variant.new_int32(27), GLib.Variant.new_string('Hello')]);
    expect(received).toEqual(['27', "'Hello'"]);
  });
});

describe('Regress', () => {
  it('overrides a slot whose invoker has another name', () => {
    const Sub = GObject.registerClass(
      class MatrixSub extends Regress.TestObj {
        vfunc_matrix(text) {
          return super.vfunc_matrix(text) + text.length;
        }
      },
    );
    expect([new Sub().do_matrix('abc'), new Regress.TestObj().vfunc_matrix('abc')]).toEqual([45, 42]);
  });

  it('implements an interface with a property and a signal', () => {
    const Impl = GObject.registerClass(
      {
        Implements: [Regress.TestInterface],
        Properties: { number: GObject.ParamSpec.override('number', Regress.TestInterface) },
      },
      class NumberImpl extends GObject.Object {
        heard = 0;
        on_interface_signal() {
          this.heard++;
        }
      },
    );
    const object = new Impl({ number: 4 });
    object.emit_signal();
    expect([object.get_property('number'), object.heard]).toEqual([4, 1]);
    expect(() => new Impl({ number: 11 })).toThrow(/11/);
  });
});
