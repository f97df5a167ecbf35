import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import gi from 'gi-bridge';
import { exportModule } from 'gi-bridge/export';
import { parseGir } from 'gi-bridge/gir';
import { GObject } from 'gi-bridge/runtime';
import { beforeAll, describe, expect, test } from 'vitest';
import { describeExport } from '../../gir/export/describe.js';
import { typesOfModule } from '../../gir/export/module-types.js';
import { pkgConfig } from '../support/build-library.js';
import { runCli, runNode } from '../support/run-node.js';
import { ACCEPTED, buildGlue, exportWithCli, fixture, scratchFolder, verdicts } from './build.js';
import * as viewer from './fixtures/pure.js';

const NAMES = ['Viewer-1.0.gir', 'viewer.c', 'viewer.h'];
const contents = (folder) => NAMES.map((name) => readFileSync(join(folder, name), 'utf8'));
const readBack = (folder) => parseGir(readFileSync(join(folder, 'Viewer-1.0.gir')));
const named = (members, name) => members.find((each) => each.name === name);

async function exported(module) {
  const out = scratchFolder();
  await exportModule(module, { namespace: 'Viewer', version: '1.0', out, onWarning() {} });
  return out;
}

describe('the export of every kind of type', () => {
  let folder = '';
  beforeAll(async () => {
    folder = await exported(viewer);
  });

  test("is accepted by GNOME's schema, g-ir-compiler and vapigen", () => {
    expect(verdicts(folder)).toEqual(ACCEPTED);
  });

  test('reads back as the same model', () => {
    const { namespace } = describeExport({ name: 'Viewer', version: '1.0' }, typesOfModule(viewer), () => undefined);
    const plain = (model) => JSON.parse(JSON.stringify({ ...model, source: undefined, format: undefined }));
    expect(plain(readBack(folder))).toEqual(plain(namespace));
  });

  test('says what the definitions say', () => {
    const namespace = readBack(folder);
    const file = namespace.find('File');
    expect(file).toMatchObject({ doc: 'A file on view.', getType: 'viewer_file_get_type', parent: { name: 'Object' } });
    expect(file.properties.map(({ attributes }) => attributes?.['default-value']).filter(Boolean)).toEqual([
      '2',
      '<"a"> */ \\ ??/ & é',
      'VIEWER_MODE_READ_WRITE',
      'VIEWER_STYLE_BOLD | VIEWER_STYLE_ITALIC',
    ]);
    expect(named(file.properties, 'filename')).toMatchObject({ constructOnly: true, setter: undefined });
    expect(named(file.functions, 'get_filename').returns).toMatchObject({ nullable: true, transfer: 'full' });
    expect(named(file.functions, 'get_title').returns.nullable).toBe(false);
    expect(named(file.functions, 'new_for_path').role).toBe('constructor');
    expect(named(file.functions, 'extension_of')).toMatchObject({ role: 'function', parameters: [{ nullable: true }] });
    expect(named(file.functions, 'kind')).toMatchObject({ deprecated: true, returns: { transfer: 'none' } });
    expect(named(file.vfuncs, 'open')).toMatchObject({ throws: true, invoker: 'open' });
    expect(file.signals).toMatchObject([{ name: 'opened', when: 'last', parameters: [{ name: 'path' }] }]);
    expect(namespace.find('Note')).toMatchObject({ final: true, interfaces: [{ name: 'Editable' }] });
    expect(namespace.find('Shape')).toMatchObject({ abstract: true, functions: [{ name: 'area' }] });
  });

  test('has glue that defines exactly the symbols that the GIR names', () => {
    buildGlue(folder);
    const symbols = execFileSync('nm', ['-D', '--defined-only', '-j', join(folder, 'libviewer-1.0.so')]);
    const wanted = contents(folder)[0].match(/(?<=(c:identifier|glib:get-type)=")viewer_\w+/g);
    expect(String(symbols).trim().split('\n').sort()).toEqual(wanted.sort());
  });

  test('is the same from the command, from either engine and in any order', async () => {
    const out = join(scratchFolder(), 'new/folder');
    const outcome = await exportWithCli(fixture('native.ts'), out);
    expect(outcome).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining(join(out, 'viewer.h')) });
    expect(readdirSync(out).sort()).toEqual(NAMES);
    const fromPath = scratchFolder();
    await exportWithCli(fixture('pure.ts'), fromPath);
    expect(contents(out)).toEqual(contents(fromPath));
    const renamed = Object.values(viewer).map((type, i) => [`t${9 - i}`, type]);
    expect(contents(await exported({ ...Object.fromEntries(renamed), default: viewer.File, other: 1 }))).toEqual(
      contents(folder),
    );
  });

  test('needs no GLib when the module is pure', async () => {
    const script = `
      import { exportModule } from 'gi-bridge/export';
      await exportModule(process.argv[1], { namespace: 'Viewer', version: '1.0', out: process.argv[2] });
      console.log(process.report.getReport().sharedObjects.filter((path) => /libg(lib|object)-/.test(path)).length > 0);`;
    const loadsGLib = async (module) =>
      (await runNode(['--input-type=module', '--eval', script, fixture(module), scratchFolder()])).stdout;
    expect([await loadsGLib('pure.ts'), await loadsGLib('native.ts')]).toEqual(['false\n', 'true\n']);
  });
});

test('native types bring their namespaces and headers', async () => {
  const [GLib, Gio] = [gi.require('GLib'), gi.require('Gio')];
  const Methods = {
    load: { virtual: true, params: { file: Gio.File, type: Gio.FileType, options: 'variant' }, returns: GLib.Bytes },
    report: { params: { error: GLib.Error, type: 'gtype', spec: 'param', owner: 'object' }, throws: true },
    dates: { params: { dates: { type: { arrayOf: GLib.Date }, direction: 'out' }, data: 'pointer' } },
  };
  class Stream extends Gio.InputStream {
    load() {}
    report() {}
    dates() {}
  }
  GObject.registerClass({ GTypeName: 'ViewerStream', Implements: [Gio.Seekable], Methods }, Stream);
  const folder = await exported({ Stream });
  expect(readBack(folder).includes.map(({ name }) => name)).toEqual(['GObject', 'Gio']);
  expect(verdicts(folder, ['--pkg=gio-2.0'])).toEqual(ACCEPTED);
  buildGlue(folder, ['gio-2.0']);
});

test('names follow the rules of GObject and of C', async () => {
  const Methods = { getURL: { params: { int: 'int', class: 'int', self: 'int', gsize: 'int' } }, get_size: {} };
  const Properties = {
    type: GObject.ParamSpec.int('type', null, 'The blurb.', GObject.ParamFlags.READWRITE, 0, 9, 4),
    size: GObject.ParamSpec.boolean('size', null, null, GObject.ParamFlags.READABLE, true),
  };
  class UIManager extends GObject.Object {
    getURL() {}
    get_size() {}
  }
  const folder = await exported({ UIManager: GObject.registerClass({ Methods, Properties }, UIManager) });
  const info = readBack(folder).find('UIManager');
  expect(info).toMatchObject({ cType: 'ViewerUIManager', typeName: 'Gjs_UIManager' });
  expect(info.functions.map(({ symbol }) => symbol)).toEqual(
    ['new', 'get_url', 'get_size', 'set_type'].map((name) => `viewer_ui_manager_${name}`),
  );
  expect(info.properties).toMatchObject([
    { doc: 'The blurb.', getter: undefined, attributes: { 'default-value': '4' } },
    { getter: undefined, attributes: { 'default-value': 'TRUE' } },
  ]);
  expect(verdicts(folder)).toEqual(ACCEPTED);
  buildGlue(folder);
  execFileSync('g++', ['-fsyntax-only', '-xc++', join(folder, 'viewer.h'), ...pkgConfig('--cflags', 'gobject-2.0')]);
});

test('text stays text in XML and in C', async () => {
  const pieces = ['*/', '/*', '/*/', '*\\\n/', '*\\\r/', '*??/\n/', '\n#error\n', '</doc>]]>&amp;"', '\u202e', '%s\\'];
  const doc = pieces.join(' broken; ');
  const docs = { doc, since: doc, deprecated: doc };
  const Kind = GObject.registerEnum('ViewerTextKind', { A: { value: 0, nick: doc, doc } }, docs);
  class Text extends GObject.Object {
    read() {}
  }
  const info = {
    ...docs,
    Properties: { text: GObject.ParamSpec.string('text', null, doc, GObject.ParamFlags.READWRITE, doc) },
    Signals: { changed: docs },
    Methods: { read: { ...docs, params: [{ type: 'int', doc }] } },
  };
  const folder = await exported({ Kind, Text: GObject.registerClass(info, Text) });
  expect(readBack(folder).find('Text')).toMatchObject({ doc, properties: [{ attributes: { 'default-value': doc } }] });
  expect(verdicts(folder)).toMatchObject({ schema: ACCEPTED.schema, compiler: ACCEPTED.compiler });
  buildGlue(folder);
});

describe('what cannot be exported', () => {
  let count = 0;
  const define = (info, Parent = GObject.Object) =>
    GObject.registerClass(
      { GTypeName: `ViewerBad${count++}`, ...info },
      class extends Parent {
        run() {}
        getType() {}
        static make() {}
      },
    );
  const withMethod = (run) => define({ Methods: { run } });
  const text = (value) => ({ text: GObject.ParamSpec.string('text', null, null, 3, value) });
  const anything = () => ({ data: GObject.ParamSpec.jsobject('data', null, null, 3) });

  test.each([
    [/Bad\d+:data: GIR cannot express a JavaScript value/, () => define({ Properties: anything() })],
    [/Bad\d+::done: GIR cannot express a JavaScript/, () => define({ Signals: { done: { param_types: [Object] } } })],
    [/Bad\d+\.run\(\): GIR cannot express an array of strv/, () => withMethod({ returns: { arrayOf: 'strv' } })],
    [/Bad\d+\.run\(\): it uses ViewerMode, which the module does not/, () => withMethod({ returns: viewer.Mode })],
    [/Bad\d+: it uses ViewerFile, which the module does not export/, () => define({}, viewer.File)],
    [/Bad\d+\.run\(\): GIR needs the type of the el/, () => withMethod({ returns: gi.require('GLib').HashTable })],
    [/Bad\d+\.run\(\): 'transfer' is one of/, () => withMethod({ returns: { type: 'string', transfer: 'all' } })],
    [/Bad\d+\.run\(\): "a b" is not a C identifier/, () => withMethod({ params: { 'a b': 'int' } })],
    [/Bad\d+\.run\(\): "run\(\);" is not a C identifier/, () => withMethod({ name: 'run();' })],
    [/Bad\d+\.run\(\): 'register' cannot name a slot/, () => withMethod({ name: 'register', virtual: true })],
    [/Bad\d+\.getType\(\): the C name viewer_bad\d+_get_type is taken/, () => define({ Methods: { getType: {} } })],
    [
      /Bad\d+\.make\(\): a constructor returns/,
      () => define({ Methods: { make: { constructs: true, returns: 'int' } } }),
    ],
    [/Bad\d+\.text.*XML cannot hold the character U\+0001/, () => define({ Properties: text('\x01') })],
    [/Viewer-x: "Viewer_x" cannot name a type/, () => define({ GTypeName: 'Viewer-x' })],
    [/The module exports no class/, () => class extends viewer.File {}],
  ])('%s, and nothing is written', async (message, create) => {
    const out = join(scratchFolder(), 'out');
    const options = { namespace: 'Viewer', version: '1.0', out };
    await expect(exportModule({ Viewer_x: create() }, options)).rejects.toThrow(message);
    expect(existsSync(out)).toBe(false);
  });

  test('a virtual method declared twice', async () => {
    const First = withMethod({ virtual: true });
    const Second = define({ Methods: { run: { virtual: true } } }, First);
    await expect(exported({ First, Second })).rejects.toThrow(/declares this virtual method already/);
  });

  test.each([
    [{ namespace: '../viewer' }, /The namespace must be a capitalised word/],
    [{ namespace: 'GObject' }, /cannot be called GObject/],
    [{ version: 1 }, /The version must be a string/],
    [{ out: '' }, /'out' must name a folder/],
    [{ out: fixture('pure.ts') }, /is not a folder/],
  ])('the options %j', async (options, message) => {
    const usual = { namespace: 'Viewer', version: '1.0', out: scratchFolder() };
    await expect(exportModule(viewer, { ...usual, ...options })).rejects.toThrow(message);
  });
});

test("an export replaces an earlier one, but never somebody's own file", async () => {
  const out = await exported({ Mode: viewer.Mode });
  const options = { namespace: 'Viewer', version: '1.0', out };
  await exportModule({ Style: viewer.Style }, options);
  expect(readBack(out).names()).toEqual(['Style']);
  writeFileSync(join(out, 'viewer.c'), 'int mine;');
  const before = contents(out);
  await expect(exportModule(viewer, options)).rejects.toThrow(/viewer\.c exists and is not from an export/);
  expect(contents(out)).toEqual(before);
});

describe('the command', () => {
  test('takes gi:// imports, and ends although the module has started a timer', async () => {
    const folder = scratchFolder();
    mkdirSync(join(folder, 'out'));
    writeFileSync(
      join(folder, 'counter.js'),
      `import GObject from 'gi://GObject';
      export default GObject.registerClass(class Counter extends GObject.Object {});
      setInterval(() => {}, 1000);`,
    );
    expect(await exportWithCli(join(folder, 'counter.js'), join(folder, 'out'))).toMatchObject({ status: 0 });
    expect(readBack(join(folder, 'out')).names()).toEqual(['Counter', 'CounterClass']);
  });

  test.each([
    [['export', 'a.ts', '--namespace=A', '--version=1'], 2, /--out is missing\n\nUsage/],
    [['export', 'missing.ts', '--namespace=A', '--version=1', '--out=a'], 1, /missing\.ts is not a file/],
  ])('refuses %j', async (args, status, message) => {
    expect(await runCli(args)).toMatchObject({ status, stderr: expect.stringMatching(message) });
  });
});
