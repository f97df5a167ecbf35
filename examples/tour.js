// A short tour against the system's GLib. Run it with `npm start`.
import gi from 'gi-bridge';

const GLib = gi.require('GLib');
const GObject = gi.require('GObject');
const Gio = gi.require('Gio');

console.log(`GLib ${GLib.MAJOR_VERSION}.${GLib.MINOR_VERSION}, on ${GLib.DateTime.new_now_local().format('%A %e %B')}`);

// Out parameters come back in an array, after the return value.
const [, argv] = GLib.shell_parse_argv('say "hello world"');
console.log('Parsed:', argv);

// Objects have properties and signals.
const action = new Gio.SimpleAction({ name: 'greet', parameterType: new GLib.VariantType('s') });
action.connect('activate', (_, name) => console.log(`Hello, ${name.unpack()}`));
action.activate(new GLib.Variant('s', GLib.get_user_name()));

// An asynchronous function with no callback returns a promise.
const info = await Gio.File.new_for_uri(import.meta.url).query_info_async(
  'standard::size',
  0,
  GLib.PRIORITY_DEFAULT,
  null,
);
console.log(`This file has ${info.get_size()} bytes`);

// A GError is thrown.
try {
  Gio.File.new_for_path('/no/such/file').load_contents(null);
} catch (error) {
  console.log('Not found:', error.matches(Gio.IOErrorEnum, Gio.IOErrorEnum.NOT_FOUND));
}

// A class of your own is a real GType, so C can bind its properties.
const Switch = GObject.registerClass(
  { Properties: { on: GObject.ParamSpec.boolean('on', null, null, GObject.ParamFlags.READWRITE, true) } },
  class Switch extends GObject.Object {},
);
const toggle = new Switch();
toggle.bind_property('on', action, 'enabled', GObject.BindingFlags.DEFAULT);
toggle.on = false;
console.log(action);
