import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import gi from 'gi-bridge';
import { afterAll, expect, test } from 'vitest';
import { runScript } from '../support/run-node.js';
import { expectSameAsGjs } from './compare.js';

const folder = mkdtempSync(join(tmpdir(), 'schemas-'));
afterAll(() => rmSync(folder, { recursive: true }));
execFileSync('glib-compile-schemas', ['--strict', `--targetdir=${folder}`, import.meta.dirname]);
const env = { GSETTINGS_SCHEMA_DIR: folder, GSETTINGS_BACKEND: 'memory' };
Object.assign(process.env, env);

const [GLib, Gio] = [gi.require('GLib'), gi.require('Gio')];
const settings = new Gio.Settings({ schema_id: 'org.example.Test' });
const action = new Gio.SimpleAction({ name: 'save' });

test('settings behave as in GJS', () => expectSameAsGjs('settings.js', { env }));

test.each([
  [() => new Gio.Settings({ schema_id: 'org.example.No' }), "the schema 'org.example.No' is not installed"],
  [() => new Gio.Settings({ 'schema-id': 'org.example.Test.Tab' }), 'is relocatable, so it needs a path'],
  [() => new Gio.Settings({ schema: 'org.example.Test', path: '/a/' }), "has the path '/org/example/test/'"],
  [() => new Gio.Settings(), 'exactly one of the properties'],
  [() => Gio.Settings.new('org.example.No'), 'is not installed'],
  [() => Gio.Settings.newWithPath('org.example.Test.Tab', '/a'), "must begin and end with '/'"],
  [() => Gio.Settings.new_full(settings.get_child('tab').settings_schema, null, null), 'needs a path'],
  [() => settings.get_int('no'), "Gio.Settings.get_int(): the schema 'org.example.Test' has no key 'no'"],
  [() => settings.getValue('no'), "has no key 'no'"],
  [() => settings.reset('no'), "has no key 'no'"],
  [() => settings.create_action('no'), "has no key 'no'"],
  [() => settings.settings_schema.get_key('no'), "has no key 'no'"],
  [() => settings.get_child('no'), "has no child 'no'"],
  [() => settings.get_string('zoom'), "the key 'zoom' has the type 'i', not 's'"],
  [() => settings.get_enum('title'), "the key 'title' has no enum type"],
  [() => settings.get_flags('mode'), "the key 'mode' has no flags type"],
  [() => settings.set_int('zoom', 11), "the key 'zoom' takes 1 to 10, not 11"],
  [() => settings.set_uint('zoom', 3), "has the type 'i', not 'u'"],
  [() => settings.set_string('mode', 'dim'), "the key 'mode' takes light, dark, not 'dim'"],
  [() => settings.set_value('size', new GLib.Variant('i', 1)), "has the type '(ii)', not 'i'"],
  [() => settings.bind('no', action, 'enabled', 0), "has no key 'no'"],
  [() => settings.bind('enabled', action, 'no', 0), /no property 'no'/],
  [() => settings.bind('title', action, 'enabled', 0), "cannot be bound to 'enabled', a gboolean"],
])('%s throws', (mistake, message) => {
  expect(mistake).toThrow(message);
  expect(settings.list_keys().filter((key) => settings.get_user_value(key))).toEqual([]);
});

test('a number that is not in an enum throws', async () => {
  const { stderr, status } = await runScript(`Gio.Settings.new('org.example.Test').set_enum('mode', 7)`, { env });
  expect(stderr).toContain("7 is not a value of the key 'mode'");
  expect(status).toBe(1);
});

test('a system with no schemas at all throws too', async () => {
  const bare = { GSETTINGS_SCHEMA_DIR: '', XDG_DATA_DIRS: folder, XDG_DATA_HOME: folder };
  const { stderr, status } = await runScript(`Gio.Settings.new('org.example.Test')`, { env: bare });
  expect(stderr).toContain('is not installed');
  expect(status).toBe(1);
});
