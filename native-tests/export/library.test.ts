// Async methods, callbacks, functions, constants, error domains and comments, in an export that Node hosts.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseGir } from 'gi-bridge/gir';
import { beforeAll, describe, expect, test } from 'vitest';
import { pkgConfig } from '../support/build-library.js';
import { runCli, runScript } from '../support/run-node.js';
import { ACCEPTED, CLEAN, environment, fixture, scratchFolder, verdicts } from './build.js';

const named = (members, name) => members.find((each) => each.name === name);
const read = (folder, name) => readFileSync(join(folder, name), 'utf8');

async function exported(module) {
  const out = scratchFolder();
  const { status, stderr } = await runCli(['export', module, '--namespace=Notes', '--version=1.0', `--out=${out}`]);
  expect(status, stderr).toBe(0);
  return { out, stderr, namespace: parseGir(read(out, 'Notes-1.0.gir')) };
}

function exportedFrom(files) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return exported(join(folder, Object.keys(files)[0]));
}

function compile(cwd, output, ...args) {
  const flags = ['-Wall', '-Werror', '-shared', '-fPIC', '-I.', ...args, ...pkgConfig('--cflags', '--libs', 'gio-2.0')];
  execFileSync('gcc', [...flags, '-o', output], { cwd });
}

const buildGlue = (folder) => compile(folder, 'libnotes-1.0.so', '-Wextra', '-std=c99', '-pedantic', 'notes.c');

describe('the export of a whole library', () => {
  let result = {};
  beforeAll(async () => {
    result = await exported(fixture('notes.ts'));
    buildGlue(result.out);
  });

  test("warns of nothing, and is accepted by GNOME's tools as the documentation runs them", () => {
    expect(result.stderr).toBe('');
    expect(verdicts(result.out, ['--pkg=gio-2.0'], 'Notes')).toEqual(ACCEPTED);
    expect(readFileSync(new URL('../../docs/export.md', import.meta.url), 'utf8')).toMatch(/^vapigen --pkg gio-2\.0 /m);
  });

  test('has the comments and the initializers, in the GIR and in the header', () => {
    const { namespace, out } = result;
    const book = namespace.find('Book');
    expect(book).toMatchObject({ doc: 'A book of notes.\n\nEach note is a page. See add.', since: '1.0' });
    expect(book.properties.map(({ attributes }) => attributes['default-value'])).toEqual([
      'Untitled',
      '-3',
      '10',
      'NOTES_PRIORITY_HIGH',
      'FALSE',
    ]);
    expect(book.properties[0].doc).toBe('What the cover says.');
    expect(book.signals).toMatchObject([{ doc: 'A page was added.', parameters: [{ doc: 'its text' }] }]);
    expect(named(book.functions, 'add')).toMatchObject({
      doc: 'Adds a page.',
      parameters: [{ doc: 'what to write' }],
      returns: { doc: 'the number of pages' },
    });
    expect(namespace.find('Priority')).toMatchObject({
      doc: 'How urgent a book is.',
      members: [{ doc: 'It can wait.' }, {}],
    });
    expect(namespace.find('Error')).toMatchObject({
      errorDomain: 'notes-error-quark',
      members: [{ doc: 'No page is left.' }, {}],
    });
    expect(namespace.find('render')).toMatchObject({
      doc: 'Turns Markdown into HTML.',
      parameters: [{ doc: 'the Markdown' }],
    });
    expect(namespace.find('MAX_PAGES')).toMatchObject({ value: 10, doc: 'The most pages that a book holds.' });
    expect(namespace.find('RATIO').type.name).toBe('double');
    expect(read(out, 'notes.h')).toMatch(/default "Untitled"\n \*\n \* What the cover says\.[\s\S]*Adds a page\./);
  });

  test('with no host, GJS reads enums, constants and error domains, and an operation fails', () => {
    verdicts(result.out, ['--pkg=gio-2.0'], 'Notes');
    const script = `const { GLib, Notes } = imports.gi;
      print(Notes.Priority.HIGH, Notes.MAX_PAGES, Notes.Error.EMPTY, Notes.render(''));
      const loop = new GLib.MainLoop(null, false);
      Notes.double_async(1, null, (_, each) => { try { Notes.double_finish(each); } catch (e) { print(e.message); } loop.quit(); });
      loop.run();`;
    const env = { ...process.env, ...environment(result.out) };
    expect(spawnSync('gjs', ['-c', script], { env, encoding: 'utf8', timeout: 50_000 })).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^1 10 2 null\nnotes_double_async: .*has no host/),
    });
  });
});

/** What gi-bridge wrote when format 2 was new. It stands for glue that users have compiled: never write it again. */
test("glue of format 2 works with today's host", async () => {
  const folder = scratchFolder();
  cpSync(new URL('format-2', import.meta.url), folder, { recursive: true });
  buildGlue(folder);
  compile(
    folder,
    'libuse.so',
    '-DPLUGIN',
    fileURLToPath(new URL('hosts/use.c', import.meta.url)),
    '-L.',
    '-lnotes-1.0',
  );
  writeFileSync(
    join(folder, 'Use-1.0.gir'),
    `<repository version="1.2" xmlns="http://www.gtk.org/introspection/core/1.0" xmlns:c="http://www.gtk.org/introspection/c/1.0">
      <namespace name="Use" version="1.0" shared-library="libuse.so">
        <function name="directly" c:identifier="use_directly"><return-value><type name="none"/></return-value></function>
        <function name="in_a_loop" c:identifier="use_in_a_loop"><return-value><type name="none"/></return-value></function>
      </namespace>
    </repository>`,
  );
  const script = `
    import assert from 'node:assert/strict';
    import { hostModule } from 'gi-bridge/export';
    import * as notes from ${JSON.stringify(fixture('notes.ts'))};
    await hostModule(notes);
    gi.require('Use').directly();
    gi.require('Use').in_a_loop();
    assert.equal(await gi.require('Notes').double_async(4), 8);`;
  expect(await runScript(script, { env: environment(folder) })).toEqual(CLEAN);
});

test('what cannot be exported is named, unless it is internal', async () => {
  const { stderr, namespace } = await exportedFrom({
    'index.ts': `import { GObject, gtype, method } from 'gi-bridge/runtime';
      @gtype('NotesThing') export class Thing extends GObject.Object {
        @method() later(): Promise<void> { return Promise.resolve(); }
      }
      export function version() { return '1'; }
      export class Plain {}
      export class Failure extends Error {}
      export enum Colour { RED }
      export let COUNT = 0;
      export const HUGE = 2n ** 64n, LIST = [1], defaultName = 'a';
      /** @internal */
      export const helper = () => {};`,
  });
  expect(stderr.trimEnd().split('\n').sort()).toEqual([
    'Warning: COUNT is not exported: it is a variable, and C would never see it change',
    'Warning: Colour is not exported: a constant is a string, a number or a boolean, and an enum needs GObject.registerEnum()',
    'Warning: Failure is not exported: make a class of errors with defineErrorDomain()',
    'Warning: HUGE is not exported: it does not fit in 64 bits',
    'Warning: LIST is not exported: a constant is a string, a number or a boolean',
    'Warning: NotesThing.later() returns a promise, but is exported as synchronous: make it async, or declare async: true',
    'Warning: Plain is not exported: register the class with @gtype',
    'Warning: version is not exported: declare its signature with defineFunction()',
  ]);
  expect(namespace.find('DEFAULT_NAME').value).toBe('a');
});

test('comments are found in imported files and in every place that they can stand, and stay text', async () => {
  const { namespace, out } = await exportedFrom({
    'index.ts': `export { Inner as Thing, Old } from './inner.js';`,
    'inner.ts': `import { GObject, gtype, method, property } from 'gi-bridge/runtime';
      /** After <b> & /*  "export". */
      export @gtype() class Inner extends GObject.Object {
        @property('string', { name: 'other' })
        /** After a decorator. */
        accessor text = \`a"b\`;
        /** Loses. */
        @property('int', { doc: 'Wins.', default: 1 }) accessor size = 2;
        // Not documentation.
        @property('int') accessor computed = 1 + Math.random();
        /** Static. @deprecated Use another. */
        @method() static run() {}
        /** Not static. */
        @method({ name: 'go' }) run() {}
      }
      /** Registered. */
      export const Old = GObject.registerClass({ GTypeName: 'NotesOld', Signals: { /** Rings. */ 'has-rung': {} } },
        class extends GObject.Object {});`,
  });
  const [thing, old] = [namespace.find('Thing'), namespace.find('Old')];
  expect(thing.doc).toBe('After <b> & /*  "export".');
  expect(thing.properties.map(({ doc, attributes }) => [doc, attributes?.['default-value']])).toEqual([
    ['After a decorator.', 'a"b'],
    ['Wins.', '1'],
    [undefined, undefined],
  ]);
  expect(named(thing.functions, 'run')).toMatchObject({ doc: 'Static.', deprecatedDoc: 'Use another.' });
  expect(named(thing.functions, 'go').doc).toBe('Not static.');
  expect(old).toMatchObject({ doc: 'Registered.', signals: [{ doc: 'Rings.' }] });
  buildGlue(out);
});
