// GLib would log or abort on each of these. They run in a process where anything that it logs is fatal.
import { expect, it } from 'vitest';
import { runScript } from '../support/run-node.js';

const PRELUDE = `
  const { ParamSpec, Value, TYPE_INT } = GObject;
  const action = new Gio.SimpleAction({ name: 'a' });
  let count = 0;
  const define = (info, Base = GObject.Object) =>
    GObject.registerClass({ GTypeName: 'Mistake' + count++, ...info }, class extends Base {});
  const int = (flags) => ParamSpec.int('p', null, null, flags, 0, 1, 0);
  const activate = GObject.signal_lookup('activate', Gio.SimpleAction);`;

const MISTAKES = {
  "action.notify('colour')": /no property 'colour'/,
  'action.notify_by_pspec(int(3))': /not a property of Gio.SimpleAction/,
  'action.thaw_notify()': /not frozen/,
  "action.set({ name: 'b' })": /only at construction/,
  "action.getv(['colour'])": /no property/,
  "action.get_property('name', new Value(TYPE_INT))": /cannot convert gchararray to gint/,
  "action.bind_property('enabled', action, 'enabled', 0)": /itself/,
  "action.bind_property('enabled', {}, 'enabled', 0)": /expected GObject.Object/,
  "action.bind_property_full('name', new Gio.SimpleAction(), 'enabled', 2, () => true, null)": /\[ok, value\]/,
  "action.stop_emission_by_name('activate')": /not emitting/,
  "action.unblock_signal_handler(action.connect('activate', () => {}))": /not blocked/,
  'action.weak_unref(() => {})': /no such weak reference/,
  'GObject.signal_handler_disconnect(action, 99999)': /no handler/,
  'GObject.signal_emit(action, 99999, 0)': /no signal whose id/,
  "GObject.signal_emit(action, activate, 'detail', null)": /does not take a detail/,
  'GObject.signal_emit(new GObject.Object(), activate, 0, null)': /no signal 'activate'/,
  'GObject.signal_chain_from_overridden(action)': /only a class handler/,
  'GObject.signal_remove_emission_hook(activate, 1)': /no emission hook/,
  "GObject.signal_add_emission_hook(GObject.signal_lookup('notify', GObject.Object), 0, () => {})": /no emission hooks/,
  "GObject.signal_lookup('a', TYPE_INT)": /has no signals/,
  'GObject.signal_override_class_closure(activate, Gio.SimpleAction, () => {})': /subclass/,
  'new Value(GObject.TYPE_STRING).get_int()': /holds gchararray/,
  'new Value(TYPE_INT).init(TYPE_INT)': /already holds/,
  'new Value(GObject.TYPE_NONE)': /no GValue can hold/,
  'new Value().reset()': /init/,
  'new Value().peek_pointer()': /init/,
  'new Value(TYPE_INT).peek_pointer()': /pointer/,
  'new Value(Gio.File).set_object(action)': /expected Gio.File/,
  'GObject.param_value_validate(int(3), new Value(GObject.TYPE_STRING))': /of gint/,
  "ParamSpec.double('p', null, null, 3, 0, 1, NaN)": /default/,
  "ParamSpec.uchar('p', null, null, 3, 0, 256, 0)": /maximum/,
  "ParamSpec.boxed('p', null, null, 3, GObject.TYPE_BOXED)": /not a GBoxed type/,
  "ParamSpec.variant('p', null, null, 3, 's', GLib.Variant.new_int32(1))": /default/,
  "ParamSpec.override('colour', Gio.SimpleAction)": /no property/,
  'GObject.Object.new(Gio.InputStream)': /abstract/,
  'GObject.Object.new(Gio.File)': /not a GObject type/,
  'GObject.Object.new(class Unknown extends Gio.SimpleAction {})': /GType/,
  'GObject.Object.newv(Gio.InputStream, [])': /abstract/,
  'Gio.SimpleAction.install_property(9, int(3))': /only while the class is initialized/,
  'GObject.type_class_ref(TYPE_INT)': /no class/,
  "GObject.pointer_type_register_static('GObject')": /already registered/,
  'GObject.enum_to_string(TYPE_INT, 1)': /not an enum/,
  'define({}, define({ GTypeFlags: GObject.TypeFlags.FINAL }))': /final type/,
  "define({ GTypeName: 'GSimpleAction' })": /already registered/,
  'define({ Implements: [Gio.SimpleAction] })': /not an interface/,
  'define({ Implements: [Gio.LoadableIcon] })': /prerequisite Gio.Icon/,
  'define({ Implements: [Gio.Action] })': /does not implement it/,
  'define({ Properties: { p: int(1 | 4) } })': /must be writable/,
  "define({ Properties: { p: Gio.SimpleAction.find_property('enabled') } })": /already installed/,
  "define({ Properties: { p: ParamSpec.override('enabled', Gio.SimpleAction) } })": /neither extends nor implements/,
  'define({ Signals: { activate: {} } }, Gio.SimpleAction)': /already exists/,
  'define({ Signals: { a: { accumulator: 1 } } })': /needs a return type/,
  'define({ Signals: { a: { param_types: [GObject.TYPE_ENUM] } } })': /no GValue can hold/,
};

it('throws an error that names each mistake', async () => {
  const attempts = Object.keys(MISTAKES).map(
    (source) => `try { ${source}; console.log('accepted'); } catch (error) { console.log(error.message); }`,
  );
  const outcome = await runScript([PRELUDE, ...attempts].join('\n'), { env: { G_DEBUG: 'fatal-warnings' } });
  const messages = outcome.stdout.split('\n');
  Object.entries(MISTAKES).forEach(([source, expected], i) => {
    expect(messages[i] ?? outcome.stderr, source).toMatch(expected);
  });
  expect(outcome).toMatchObject({ status: 0, stderr: '' });
});
