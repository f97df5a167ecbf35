import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { startDisplay } from '../examples/servers.js';
import { runScript } from '../support/run-node.js';
import { expectSameAsGjs } from './compare.js';

const env = await startDisplay();
const folder = mkdtempSync(join(tmpdir(), 'gtk-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Each in a process of its own, which ends before the display does. Resolves to the lines that it printed. */
async function lines(source, extra, version = '4.0') {
  const prelude = `
    const Gtk = gi.require('Gtk', '${version}');
    const attempt = (body) => { try { body(); console.log('no error'); } catch (error) { console.log(error.message); } };
    const ui = (name, body) => \`<interface><template class="\${name}" parent="GtkBox">\${body}</template></interface>\`;
    const define = (GTypeName, info, type = class extends Gtk.Box {}) => GObject.registerClass({ GTypeName, ...info }, type);`;
  const { stdout, stderr, status } = await runScript(prelude + source, {
    env: { ...env, G_DEBUG: 'fatal-criticals', ...extra },
  });
  expect(status, stderr).toBe(0);
  return stdout.trimEnd().split('\n');
}

const containing = (...texts) => texts.map((text) => expect.stringContaining(text));

test('templates and custom widgets behave as in GJS', () =>
  expectSameAsGjs('gtk.js', { env, args: [join(folder, 'swatch.png')] }));

test("GTK 3's templates, child properties and main loops behave as in GJS", () =>
  expectSameAsGjs('gtk3.js', { env: { ...env, NO_AT_BRIDGE: '1' } }));

const WIDGETS = `
  attempt(() => new Gtk.Window());
  attempt(() => Gtk.Button.new_with_label('OK'));
  attempt(() => new (globalThis.Own ??= define('Own', {}))());
  attempt(() => Gtk.Builder.new_from_string('<interface><object class="GtkLabel" id="a"/></interface>', -1));`;

test('a widget before Gtk.init() throws, but a menu does not', async () => {
  const menu = `attempt(() => Gtk.Builder.new_from_string('<interface><menu id="a"/></interface>', -1));`;
  expect(await lines(`${WIDGETS} ${menu} Gtk.init(); ${WIDGETS}`)).toEqual([
    ...Array(4).fill(expect.stringContaining('GTK is not initialised')),
    ...Array(5).fill('no error'),
  ]);
});

test('with no display, Gtk.init() and widgets throw', async () => {
  expect(await lines(`attempt(Gtk.init); attempt(Gtk.init); ${WIDGETS}`, { DISPLAY: undefined })).toEqual(
    Array(6).fill(expect.stringContaining('could not open a display')),
  );
});

test('a template can come from a string, a file or a resource', async () => {
  const child = '<child><object class="GtkLabel" id="a"/></child>';
  for (const name of ['FromFile', 'FromResource'])
    writeFileSync(join(folder, `${name}.ui`), `<interface><template class="${name}">${child}</template></interface>`);
  writeFileSync(
    join(folder, 'r.gresource.xml'),
    '<gresources><gresource prefix="/r"><file>FromResource.ui</file></gresource></gresources>',
  );
  execFileSync('glib-compile-resources', ['r.gresource.xml'], { cwd: folder });
  expect(
    await lines(`
      Gtk.init();
      Gio.resources_register(Gio.Resource.load('${folder}/r.gresource'));
      const sources = { FromText: ui('FromText', '${child}'), FromFile: 'file://${folder}/FromFile.ui', FromResource: 'resource:///r/FromResource.ui' };
      for (const [name, Template] of Object.entries(sources)) console.log(new (define(name, { Template, Children: ['a'] }))().a.css_name);`),
  ).toEqual(['label', 'label', 'label']);
});

test("a subclass adds its own template to its parent's", async () => {
  expect(
    await lines(`
      Gtk.init();
      const label = (id) => \`<child><object class="GtkLabel" id="\${id}"><property name="label">\${id}</property></object></child>\`;
      const Base = define('Base', { Template: ui('Base', label('a')), Children: ['a'] });
      const both = new (define('Derived', { Template: ui('Derived', label('b')).replace('GtkBox', 'Base'), Children: ['b'] }, class extends Base {}))();
      console.log(both.a.label, both.b.label, [...both].length);`),
  ).toEqual(['a b 2']);
});

test('mistakes in a template throw', async () => {
  const source = `
    Gtk.init();
    attempt(() => define('Aaa', { Template: ui('Other', '') }));
    attempt(() => define('Aaa', { Template: ui('Aaa', ''), Children: ['ghost'] }));
    attempt(() => define('Aaa', { Template: 'window.ui' }));
    attempt(() => define('Aaa', { CssName: 'a' }, class extends GObject.Object {}));
    attempt(() => new (define('Aaa', { Template: ui('Aaa', '<signal name="map" handler="absent"/>') }))());
    attempt(() => new (define('Bbb', { Template: ui('Bbb', '<child><object class="Nope" id="a"/></child>'), Children: ['a'] }))());`;
  expect(await lines(source, { G_DEBUG: '' })).toEqual(
    containing(
      'Class Aaa: expected <template class="Aaa">, found "Other"',
      "no object with the id 'ghost'",
      'expected XML, or a file:// or resource:// URI',
      'only a Gtk.Widget can have CssName',
      "The handler 'absent' is not defined",
      'The template of Bbb could not be built',
    ),
  );
});

test.each(['4.0', '3.0'])("a template's error names its file and line in GTK %s", async (version) => {
  const templates = {
    Typed: '<child>\n<object class="Nope" id="label"/></child>',
    Named: '<child><object class="GtkLabel" id="label">\n<property name="lable">a</property></object></child>',
    Handled: '<child><object class="GtkLabel" id="label">\n<signal name="map" handler="absent"/></object></child>',
    Unclosed: '<child><object class="GtkLabel" id="label">\n</child>',
    Childless: '<child><object class="GtkLabel" id="labels"/></child>',
    Warned: '\n<property name="absent">1</property>',
  };
  for (const [name, body] of Object.entries(templates))
    writeFileSync(
      join(folder, `${name}.ui`),
      `<interface>\n<template class="${name}" parent="GtkBox">${body}</template></interface>`,
    );
  const source = `
    Gtk.init(${version === '3.0' ? 'null' : ''});
    GLib.log_set_writer_func((_, { GLIB_DOMAIN, MESSAGE }) => {
      if (String(Buffer.from(GLIB_DOMAIN ?? [])) === 'gi-bridge') console.log(String(Buffer.from(MESSAGE)));
      return GLib.LogWriterOutput.HANDLED;
    });
    for (const name of ${JSON.stringify(Object.keys(templates))})
      attempt(() => new (define(name, { Template: \`file://${folder}/\${name}.ui\`, Children: name === 'Warned' ? [] : ['label'] }))());`;
  expect(await lines(source, { G_DEBUG: '' }, version)).toEqual([
    expect.stringMatching(/Typed\.ui:3:\d+: Invalid object type 'Nope'/),
    expect.stringMatching(/Named\.ui:3:\d+: Invalid property: GtkLabel\.lable/),
    expect.stringMatching(/'absent' is not defined.*Handled\.ui:3\)/),
    expect.stringMatching(/Unclosed\.ui:3: Element .child. was closed/),
    expect.stringMatching(/template child 'label' is missing: .*Childless\.ui has no .*did you mean 'labels'/),
    expect.stringMatching(/Warned\.ui:3:\d+: Invalid property: Warned\.absent/),
    'no error',
  ]);
});

test('a builder takes handlers and objects, finds unused types, and throws on bad XML', async () => {
  expect(
    await lines(`
      Gtk.init();
      const builder = new Gtk.Builder({
        data: \`<interface>
          <object class="GThemedIcon" id="icon"><property name="name">a</property></object>
          <object class="GtkButton" id="button">
            <binding name="label"><closure type="gchararray" function="shout"><lookup name="name">action</lookup></closure></binding>
            <signal name="clicked" handler="report"/>
          </object>
        </interface>\`,
        objects: { action: new Gio.SimpleAction({ name: 'save' }) },
        callbacks: { shout: (_, text) => text.toUpperCase(), report: (button) => console.log(button.label) },
      });
      builder.get_object('button').emit('clicked');
      console.log(builder.get_object('icon') instanceof Gio.ThemedIcon, builder.get_type_from_name('Nope'));
      attempt(() => Gtk.Builder.new_from_string('<interface><object class="Nope" id="a"/></interface>', -1));
      attempt(() => Gtk.Builder.new_from_file('${folder}/missing.ui'));
      attempt(() => new Gtk.Builder({ data: '<interface><object class="GtkButton" id="a"><signal name="clicked" handler="go"/></object></interface>' }));`),
  ).toEqual([
    'SAVE',
    'true null',
    ...containing("Invalid object type 'Nope'", 'missing.ui', "The handler 'go' is not defined"),
  ]);
});

test("a template's handlers last as long as the widget, and do not keep it alive", async () => {
  expect(
    await lines(`
      const { collect } = await import('gi-bridge/testing');
      Gtk.init();
      const Template = ui('Row', '<child><object class="GtkButton"><signal name="clicked" handler="go"/></object></child>');
      const Row = define('Row', { Template }, class extends Gtk.Box { word = 'alive'; go() { console.log(this.word); } });
      const parent = new Gtk.Box();
      const weak = (() => { const row = new Row(); parent.append(row); return new WeakRef(row); })();
      await collect();
      (() => { const row = parent.get_first_child(); row.get_first_child().emit('clicked'); parent.remove(row); })();
      await collect();
      console.log(weak.deref());`),
  ).toEqual(['alive', 'undefined']);
});

test('a collected widget that has a vfunc_dispose lets go of its children', async () => {
  const source = `
    const { collect } = await import('gi-bridge/testing');
    Gtk.init();
    const children = [];
    for (const [i, Base] of [Gtk.Widget, Gtk.Button].entries()) {
      const Holder = define('Holder' + i, {}, class extends Base {
        child = new Gtk.Popover();
        constructor() { super(); this.child.set_parent(this); children.push(new GObject.WeakRef(this.child)); }
        vfunc_dispose() { this.child.unparent(); super.vfunc_dispose(); }
      });
      (() => void new Holder())();
    }
    await collect();
    await collect();
    console.log(children.map((each) => each.get() === null).join());`;
  expect(await lines(source, { G_DEBUG: 'fatal-warnings', GTK_A11Y: 'none' })).toEqual(['true,true']);
});

test('objects that GTK and Pango cannot make from nothing do not end the process', async () => {
  expect(
    await lines(`
      const buffer = new Gtk.TextBuffer({ text: 'ab' });
      console.log(new Gtk.TextIter().forward_char(), new Gtk.TextIter(buffer.get_end_iter()).get_offset());
      attempt(() => new Gtk.NamedAction());
      attempt(() => new Gtk.NeverTrigger());
      attempt(() => new (gi.require('Pango').Layout)());
      attempt(() => new (define('Bare', { Implements: [Gtk.ColorChooser], Properties: {
        rgba: GObject.ParamSpec.override('rgba', Gtk.ColorChooser), alpha: GObject.ParamSpec.override('use-alpha', Gtk.ColorChooser),
      } }, class extends GObject.Object {}))().get_rgba());`),
  ).toEqual(
    containing(
      'false 2',
      "'action-name' is required",
      'NeverTrigger.get()',
      'Layout.new(context)',
      'no vfunc_get_rgba',
    ),
  );
});
