import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

const settings = new Gio.Settings({ schemaId: 'org.example.Test' });
settings.connect('changed', (_, key) => print('changed', key, settings.get_value(key).print(true)));
print(
  settings.get_boolean('enabled'),
  settings.get_string('title'),
  settings.get_int('zoom'),
  settings.get_enum('mode'),
);
print(settings.set_int('zoom', 10), settings.set_strv('recent', ['a']), settings.set_enum('mode', 2));
print(settings.set_value('size', new GLib.Variant('(ii)', [1, 2])), settings.get_default_value('size').deepUnpack());
settings.reset('zoom');

const action = new Gio.SimpleAction({ name: 'save' });
settings.bind('enabled', action, 'enabled', Gio.SettingsBindFlags.DEFAULT);
action.enabled = false;
settings.create_action('enabled').activate(null);
print(action.enabled);

print(settings.get_child('tab').path, Gio.Settings.new_with_path('org.example.Test.Tab', '/a/').get_boolean('pinned'));
print(new Gio.Settings({ settings_schema: settings.settings_schema }).get_strv('recent'));
print('end');
