import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FIXTURES } from '../support/build-library.js';
import { buildFixture } from '../support/fixtures.js';
import { runScript } from '../support/run-node.js';
import { expectSame, folder, OURS, run, write } from './support.js';

test('classic scripts and their modules behave as in GJS', async () => {
  write({
    'lib/counter.js': 'var count = 0, peer = imports.lib.peer; function increase() { return ++count; }',
    'lib/peer.js': 'var sawCount = imports.lib.counter.count, sawPeer = imports.lib.counter.peer;',
    'lib/nested/__init__.js': 'var greeting = "from the folder";',
  });
  const { stdout } = await expectSame([join(import.meta.dirname, 'programs/classic.js')]);
  expect(stdout).toMatch(/\nend\n$/);
});

test('a script in overrides/ adds to a namespace', async () => {
  write({ 'extra/overrides/Gio.js': 'function _init() { this.answer = 42; }' });
  expect(
    (await expectSame(['-c', 'imports.overrides.searchPath.unshift("extra/overrides"); print(imports.gi.Gio.answer)']))
      .stdout,
  ).toBe('42\n');
});

/** Installs an application under `folder`, with its scripts in a resource. */
function install(id, launcher, scripts) {
  const files = Object.keys(scripts).map((name) => `<file>${name}</file>`);
  const prefix = `/${id.replaceAll('.', '/')}/js`;
  const init = `imports.package.init({ name: '${id}', version: '1.2', prefix: '${folder}', libdir: '${folder}/lib' });`;
  write({
    ...Object.fromEntries(Object.entries(scripts).map(([name, text]) => [`${id}/${name}`, text])),
    [`${id}/all.xml`]: `<gresources><gresource prefix="${prefix}">${files.join('')}</gresource></gresources>`,
    [`share/${id}/${id}`]: `#!/usr/bin/gjs\n${init}\n${launcher}`,
  });
  execFileSync('glib-compile-resources', ['all.xml', `--target=../share/${id}/${id}.src.gresource`], {
    cwd: join(folder, id),
  });
  mkdirSync(join(folder, 'bin'), { recursive: true });
  symlinkSync(`../share/${id}/${id}`, join(folder, 'bin', id.toLowerCase()));
  return `bin/${id.toLowerCase()}`;
}

test('imports.package finds the parts of an installed application', async () => {
  const launcher = install('org.example.Classic', 'imports.package.run(imports.main);', {
    'main.js': `
      pkg.initGettext();
      pkg.initFormat();
      pkg.require({ Gio: '2.0' });
      function main(argv) {
        print(argv, pkg.name, pkg.version, pkg.pkgdatadir, pkg.pkglibdir, pkg.moduledir, pkg.localedir, pkg.datadir);
        print(_('%d left').format(imports.parts.sum.three), C_('verb', 'File'), imports.gi.GLib.get_prgname());
        print(['File.get_path', 'File.absent', 'Menu', 'Absent'].map((name) => pkg.checkSymbol('Gio', '2.0', name)));
        return 5;
      }`,
    'parts/sum.js': 'var three = 1 + 2;',
  });
  expect(await expectSame([launcher, 'one'])).toMatchObject({
    status: 5,
    stdout: expect.stringContaining('3 left File'),
  });
});

test('a dependency that is missing ends the program', async () => {
  expect(await expectSame(['-c', 'imports.package.require({ Absent: "1.0" }); print("never")'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Unsatisfied dependency: Absent'),
  });
});

test('ES modules load from a resource, with the versions that a script chose', async () => {
  const start = `imports.gi.versions.Gtk = '3.0';
    import('resource:///org/example/Modern/js/main.js').then((module) => module.main()).catch(logError);`;
  const launcher = install('org.example.Modern', start, {
    'main.js': `
      import gi from 'gi';
      import Gtk from 'gi://Gtk';
      import Cairo from 'cairo';
      import System, { programArgs } from 'system';
      import { ngettext } from 'gettext';
      import { url } from './parts/deep.js';
      export const name = 'main';
      export async function main() {
        print(import.meta.url, url, Gtk.MAJOR_VERSION, gi.require('Gtk') === Gtk, typeof Cairo.Context);
        print(programArgs, System.programArgs === ARGV, ngettext('one', 'many', 2));
        print((await import('./parts/../parts/deep.js')).parent());
        print(await import('./absent.js').catch((error) => error.message.includes('js/absent.js')));
      }`,
    'parts/deep.js': `
      import { name } from '../main.js';
      export const { url } = import.meta, parent = () => name;`,
  });
  expect((await expectSame([launcher, 'a'])).stdout).toMatch(/js\/parts\/deep\.js 3 true function\n.*\nmain\ntrue\n$/);
});

test("console and log write to GLib's log", async () => {
  write({
    'logs.js': `
      import GLib from 'gi://GLib';
      import { setConsoleLogDomain } from 'console';
      const text = (bytes) => new TextDecoder().decode(bytes);
      GLib.log_set_writer_func((level, fields) => {
        print(level, text(fields.GLIB_DOMAIN), text(fields.MESSAGE));
        return GLib.LogWriterOutput.HANDLED;
      });
      console.log('%s of %d', 'one', 2.5, 'more');
      setConsoleLogDomain('Mine');
      console.group('outer');
      console.warn({ a: 1 });
      console.groupEnd();
      console.error('bad');
      console.count('times');
      console.assert(false, 'so');`,
  });
  expect((await expectSame(['-m', 'logs.js'])).stdout).toMatch(/^32 Gjs-Console one of 2 more\n32 Mine outer\n/);
  const code = 'log("a", { b: [1, "c"] }, null, new TextDecoder().decode(new imports.gi.GLib.Bytes([65])))';
  expect((await run([...OURS, '-c', code])).stderr).toMatch(/^Gjs-Message: .*JS LOG: a \{ b: \[1, "c"\] \} null A\n$/);
});

test('a folder that is given to GIRepository is searched', async () => {
  buildFixture('Regress');
  const code = `
    const { Repository } = imports.gi.GIRepository;
    Repository.prepend_search_path('${FIXTURES}');
    Repository.prepend_library_path('${FIXTURES}');
    print(imports.gi.Regress.test_int8(7));`;
  expect((await expectSame(['-c', code], { GI_TYPELIB_PATH: '', LD_LIBRARY_PATH: '' })).stdout).toBe('7\n');
});

test('gi-bridge/gettext translates under plain node', async () => {
  write({
    'de/LC_MESSAGES/plain.po':
      'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\nmsgid "Open"\nmsgstr "Öffnen"\n',
  });
  execFileSync('msgfmt', ['plain.po', '-o', 'plain.mo'], { cwd: join(folder, 'de/LC_MESSAGES') });
  execFileSync('localedef', ['-i', 'de_DE', '-f', 'UTF-8', join(folder, 'de_DE.UTF-8')]);
  const source = `
    const { bindtextdomain, textdomain, gettext } = await import('gi-bridge/gettext');
    bindtextdomain('plain', '${folder}');
    textdomain('plain');
    console.log(gettext('Open'));`;
  const env = { LOCPATH: folder, LC_ALL: 'de_DE.UTF-8', LANGUAGE: '' };
  expect(await runScript(source, { env })).toMatchObject({ stdout: 'Öffnen\n', status: 0 });
});
