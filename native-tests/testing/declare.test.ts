import gi from 'gi-bridge';
import { declareFunction, refCount, typed } from 'gi-bridge/testing';
import { describe, expect, it } from 'vitest';
import { FIXTURES } from '../support/build-library.js';
import { requireFixture } from '../support/fixtures.js';
import { buildChatter } from './chatter.js';

const [GLib, GObject, Gio] = ['GLib', 'GObject', 'Gio'].map((name) => gi.require(name));
const Regress = requireFixture('Regress');

describe('a fixed prototype', () => {
  it('takes and returns wrappers, with the usual checks', () => {
    const newFile = declareFunction(Gio, '(transfer full) GFile *g_file_new_for_path(const char *path);');
    const basename = declareFunction(Gio, 'char *g_file_get_basename(GFile *file)');
    const file = newFile('/a/b');
    expect([basename(file), file.get_path(), refCount(file)]).toEqual(['b', '/a/b', 1]);
    expect(() => basename(new Gio.Menu())).toThrow("g_file_get_basename(): argument 'file': expected Gio.File");
    expect(() => basename(null)).toThrow('expected Gio.File, got null');
    expect(() => basename()).toThrow("argument 'file' is missing");
  });

  it("knows C's own types, in a library named by its file", () => {
    const library = process.platform === 'darwin' ? 'libSystem.dylib' : 'libc.so.6';
    expect(declareFunction(library, 'size_t strlen(const char *)')('four')).toBe(4);
    expect(declareFunction(library, 'long long int llabs(long long)')(-(2n ** 60n))).toBe(2n ** 60n);
    expect(() => declareFunction(library, 'void srand(unsigned int seed)')(-1)).toThrow('outside the range of uint32');
  });

  it('takes a struct by value', () => {
    buildChatter();
    const length = declareFunction(`${FIXTURES}/libchatter.so`, 'gsize chatter_length_of(GString text)');
    expect(length(GLib.String.new('four'))).toBe(4);
  });

  it('returns out parameters and arrays, and throws a GError', () => {
    const parse = declareFunction(
      GLib,
      'gboolean g_shell_parse_argv(const gchar *line, (out) gint *argc, (out) (array length=argc) gchar ***argv, GError **error)',
    );
    expect(parse("a 'b c'")).toEqual([true, ['a', 'b c']]);
    expect(() => parse("'")).toThrow(expect.objectContaining({ code: GLib.ShellError.BAD_QUOTING }));
    const join = declareFunction(GLib, 'char *g_strjoinv(const char *separator, char *parts[])');
    expect(join('-', ['a', 'b'])).toBe('a-b');
  });

  it('takes callbacks, lists, enums and structs that the caller allocates', () => {
    const call = declareFunction(
      Regress,
      'int regress_test_callback_user_data((scope call) RegressTestCallbackUserData callback, gpointer data)',
    );
    expect(call(() => 7)).toBe(7);
    const list = declareFunction(Regress, '(element-type utf8) const GList *regress_test_glist_nothing_return(void)');
    expect(list()).toEqual(['1', '2', '3']);
    const nick = declareFunction(Regress, 'const char *regress_test_enum_param(RegressTestEnum e)');
    expect(nick(Regress.TestEnum.VALUE2)).toBe('value2');
    const parse = declareFunction(
      Regress,
      'void regress_test_struct_a_parse((out) RegressTestStructA *a, const char *s)',
    );
    expect(parse('').some_int).toBe(23);
  });

  it.each([
    ['g_free', 'expected a C prototype'],
    ['void no_such_symbol(void)', 'The symbol no_such_symbol is not in lib'],
    ['void g_free(Unknown *p)', "parameter 'p': the type Unknown is in no loaded namespace"],
    ['void g_free(int *p)', 'a pointer to int needs an annotation'],
    ['void g_free(GKeyFile s)', 'only a struct whose fields are known can be passed or returned by value'],
    ['void g_free(GList *list)', 'GList needs an (element-type)'],
    ['void g_free((array length=n) int *p)', 'length=<a parameter>'],
    ['(transfer some) char *g_free(void)', '(transfer) takes one of none, container, full'],
    ['void g_free((nulable) char *p)', 'unknown annotation (nulable)'],
    ['void g_free(void (*f)(void))', 'expected a type and a name'],
  ])('refuses %s', (prototype, message) => {
    expect(() => declareFunction(GLib, prototype)).toThrow(message);
  });
});

describe('a variadic prototype', () => {
  const set = declareFunction(GObject, 'void g_object_set(gpointer object, const char *first, ...)');
  const get = declareFunction(GObject, 'void g_object_get(GObject *object, const char *first, ...)');
  const printf = declareFunction(GLib, 'char *g_strdup_printf(const char *format, ...)');

  it('types arguments as C types literals, unless told', () => {
    expect(printf('%s %d %u %lld %.1f %d', 'a', -1, 4e9, -(2n ** 60n), 1.5, true)).toBe(
      `a -1 4000000000 -${2n ** 60n} 1.5 1`,
    );
    expect(printf('%.1f %.1f %c', typed('double', 1), typed('float', 2), typed('char', 65))).toBe('1.0 2.0 A');
    expect(printf('none')).toBe('none');
    expect(() => printf('%d', typed('guint8', 256))).toThrow('256 is outside the range of uint8');
    expect(() => printf('%d', {})).toThrow('g_strdup_printf(): the C type of an object is not known');
  });

  it('passes more arguments than there are registers', () => {
    const values = Array.from({ length: 24 }, (_, i) => i / 2);
    expect(printf(values.map((each) => (each % 1 ? '%.1f' : '%d')).join(), ...values)).toBe(values.join());
  });

  it("gives g_object_set and g_object_new each property's own type", () => {
    const [object, bare] = [new Regress.TestObj(), new GObject.Object()];
    set(object, 'double', 2, 'float', 3, 'int', -4, 'string', 'x', 'bare', bare, 'gtype', Gio.Menu, null);
    expect([object.double, object.float, object.int, object.string]).toEqual([2, 3, -4, 'x']);
    expect(object.bare).toBe(bare);
    const create = declareFunction(
      GObject,
      '(transfer full) GObject *g_object_new(GType type, const char *first, ...)',
    );
    const action = create(Gio.SimpleAction, 'name', 'go', 'state', new GLib.Variant('i', 5), 'enabled', false);
    expect([action.name, action.state.unpack(), action.enabled, refCount(action)]).toEqual(['go', 5, false, 1]);
  });

  it('refuses a property list that would crash C', () => {
    const object = new Regress.TestObj();
    expect(() => set(object, 'string', 1, null)).toThrow('expected a string, got the number 1');
    expect(() => set(object, 'nope', 1, null)).toThrow("has no property 'nope'");
    expect(() => set(object, 'string')).toThrow("the value of 'string' is missing");
  });

  it('returns the arguments that come out', () => {
    const object = new Regress.TestObj({ int: 3, string: 'x' });
    expect(get(object, 'int', typed('(out) int *'), 'string', typed('(out) char **'), null)).toEqual([3, 'x']);
  });
});
