// What a program loads of the built package.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import '../../bridge/index.js';
import { commonOverride } from '../../bridge/overrides/gio/common.js';
import { dbusOverride } from '../../bridge/overrides/gio/dbus.js';
import { override as gioOverride } from '../../bridge/overrides/gio/index.js';
import { settingsOverride } from '../../bridge/overrides/gio/settings.js';
import { ROOT } from '../support/build-library.js';

const folder = mkdtempSync(join(tmpdir(), 'loading-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** A text that only each part has. */
const PARTS = {
  objects: 'g_object_add_toggle_ref',
  gtk: 'set_template',
  gstreamer: 'gst_element_',
  cairo: 'cairo_create',
  dbus: 'call_with_unix_fd_list_finish',
  settings: 'get_user_value',
  definitions: 'function gtype(',
  subclassing: 'g_type_register_static',
  twins: 'function twinHandle',
  export: 'function writeGir',
  'GIR parser': 'function parseGir',
};

function partsLoadedBy(program) {
  const source = `
    import { Session } from 'node:inspector';
    const { default: gi } = await import('gi-bridge');
    const [GObject, Gio] = [() => gi.require('GObject'), gi.require('Gio')];
    ${program};
    const session = new Session();
    session.connect();
    session.on('Debugger.scriptParsed', ({ params: { url } }) => url.includes('/dist/') && console.log(url));
    session.post('Debugger.enable');`;
  const urls = execFileSync(process.execPath, ['--input-type=module', '--eval', source], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  const code = urls
    .trim()
    .split('\n')
    .map((url) => readFileSync(new URL(url), 'utf8'))
    .join('\n');
  return Object.keys(PARTS).filter((part) => code.includes(PARTS[part]));
}

test.for([
  [`Gio.content_type_is_unknown('text/plain')`, []],
  [`Gio.File.new_for_path('/').query_exists(null)`, ['objects']],
  ['Gio.DBusProxy', ['objects', 'dbus']],
  ['Gio.Settings', ['objects', 'settings']],
  ['GObject().registerClass(class Mine extends GObject().Object {})', ['objects', 'definitions', 'subclassing']],
  [`gi.require('Gtk', '4.0')`, ['objects', 'gtk']],
  [`gi.require('Gtk', '4.0').Window; gi.require('GLib').MainLoop`, ['objects', 'gtk']],
  [`gi.require('Gst')`, ['objects', 'gstreamer']],
])('%s loads %j', ([program, parts]) => {
  expect(partsLoadedBy(program)).toEqual(parts);
});

test('importing claims too little external memory to cause a collection', () => {
  const source = `const before = process.memoryUsage().external;
    await import('gi-bridge');
    console.log(process.memoryUsage().external - before);`;
  const claimed = execFileSync(process.execPath, ['--input-type=module', '--eval', source], { cwd: ROOT });
  expect(Number(claimed)).toBeLessThan(8e6);
});

test("Gio's index reaches all that its parts change", () => {
  const parts = [commonOverride(), dbusOverride(), settingsOverride()];
  const members = parts.flatMap((part) => Object.keys(part.members ?? {}));
  expect(Object.keys(gioOverride().members).sort()).toEqual(members.sort());
  expect(new Set(parts.flatMap(Object.keys))).toEqual(new Set(['types', 'members', 'requiredSlots', 'loaded']));
  expect(Object.keys(parts[1].types).filter((name) => !name.startsWith('DBus'))).toEqual([]);
  expect(Object.keys(parts[2].types).filter((name) => !name.startsWith('Settings'))).toEqual([]);
});

describe('the check of the structure', () => {
  const importing = (...paths) => paths.map((path) => `import { x } from '${path}.js';\n`).join('');
  const ring = (count) =>
    Object.fromEntries(Array.from({ length: count }, (_, i) => [`calls/f${i}`, importing(`./f${(i + 1) % count}`)]));

  test.for([
    ['a cycle of four', ring(4), ''],
    ['a cycle of five', ring(5), 'an import cycle has 5 files'],
    ['an upward import', { 'ffi/a': importing('../calls/b'), 'calls/b': '' }, 'in a higher layer'],
    ['a cycle of entries', { 'gjs/a': importing('../export/b'), 'export/b': importing('../gjs/a') }, 'spans folders'],
    ['two declarations', { 'ffi/a': "declare('g_f')", 'loop/b': "g_f: ['void']" }, 'g_f is declared in'],
  ])('meets %s', ([, files, complaint]) => {
    const root = mkdtempSync(join(folder, 'bridge-'));
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, `${name}.ts`), text);
    }
    const args = ['--import=tsx', 'scripts/check-structure.ts', root];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });
    expect({ status, stderr }).toEqual({ status: complaint ? 1 : 0, stderr: expect.stringContaining(complaint) });
  });
});
