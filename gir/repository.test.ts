import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { compile, directoryWith, girOf, sampleGir } from './fixtures/sample.js';
import { Repository } from './repository.js';

afterEach(() => vi.unstubAllEnvs());

/** A repository with a directory of empty namespaces, each given with its includes. */
function repositoryOf(namespaces) {
  const files = Object.entries(namespaces).map(([id, includes]) => [`${id}.gir`, girOf('', id, includes)]);
  const repository = new Repository();
  repository.prependSearchPath(directoryWith(Object.fromEntries(files)));
  return repository;
}

test('loads dependencies and resolves names in them', () => {
  const repository = new Repository();
  const { parent } = repository.require('Gio').find('Cancellable');
  expect(repository.resolve(parent).typeName).toBe('GObject');
  expect(repository.loaded('GLib').format).toBe('typelib');
  expect(() => repository.resolve({ namespace: 'Gio', name: 'Nil' })).toThrow(/Gio.Nil: .*typelib does not define it/);
  expect(() => repository.resolve({ namespace: 'Gtk', name: 'Box' })).toThrow('Gtk is not loaded');
});

test('takes the loaded version, else the newest, and refuses a second', () => {
  const versions = { 'Lib-1.9': [], 'Lib-1.10': [], 'App-1': ['Lib-1.10'] };
  expect(repositoryOf(versions).require('Lib').version).toBe('1.10');
  const repository = repositoryOf(versions);
  expect(repository.require('Lib', '1.9')).toBe(repository.require('Lib'));
  expect(() => repository.require('App')).toThrow('Lib-1.10, which App-1 needs: Lib-1.9 is already loaded');
});

test('loads namespaces that include each other', () => {
  const repository = repositoryOf({ 'A-1': ['B-1'], 'B-1': ['A-1'] });
  repository.require('A');
  expect(repository.loadedNamespaces().map(({ name }) => name)).toEqual(['A', 'B']);
});

test('a failure loads nothing, and says what was searched and what to install', () => {
  const repository = repositoryOf({ 'App-1': ['Lib-1', 'Absent-2.0'], 'Lib-1': [] });
  expect(() => repository.require('App')).toThrow(/Absent-2.0, which App-1 needs.*gir1.2-absent-2.0/);
  expect(() => repository.require('App')).toThrow(`Searched:\n  ${repository.searchPath.join('\n  ')}`);
  expect(() => repository.require('lib')).toThrow('Installed: Lib-1.');
  expect(repository.loadedNamespaces()).toEqual([]);
});

test.each([['../Gio'], ['Gio-2.0'], [undefined], ['Gio', 2], ['Gio', '../2.0']])(
  'refuses require(%j, %j)',
  (...args) => {
    expect(() => new Repository().require(...args)).toThrow(TypeError);
  },
);

test('names a file that holds another namespace, or cannot be read', () => {
  const directory = directoryWith({ 'Other-1.0.gir': sampleGir });
  mkdirSync(`${directory}/Folder-1.0.typelib`);
  const repository = new Repository();
  repository.prependSearchPath(directory);
  expect(() => repository.require('Other')).toThrow('Other-1.0.gir: it holds Sample-1.0, not Other-1.0');
  expect(() => repository.require('Folder')).toThrow('Folder-1.0.typelib: this is not a regular file');
});

test('prefers a format only among directories of equal rank', () => {
  const both = directoryWith({
    'Lib-1.gir': girOf('', 'Lib-1'),
    'Lib-1.typelib': compile(girOf('', 'Lib-1'), 'Lib-1'),
  });
  for (const prefer of ['gir', 'typelib']) {
    const repository = new Repository({ prefer });
    repository.prependSearchPath(both);
    expect(repository.require('Lib').source).toBe(`${both}/Lib-1.${prefer}`);
    const files = { gir: `${both}/Lib-1.gir`, typelib: `${both}/Lib-1.typelib` };
    expect(repository.available()).toContainEqual({ name: 'Lib', version: '1', ...files });
  }
  expect(repositoryOf({ 'GLib-2.0': [] }).require('GLib', '2.0').format).toBe('gir');
});

test('honours the environment', () => {
  const data = directoryWith({});
  mkdirSync(`${data}/gir-1.0`);
  writeFileSync(`${data}/gir-1.0/C-1.gir`, girOf('', 'C-1'));
  vi.stubEnv('GI_TYPELIB_PATH', `${data}/none:${directoryWith({ 'A-1.typelib': compile(girOf('', 'A-1'), 'A-1') })}`);
  vi.stubEnv('GI_GIR_PATH', directoryWith({ 'B-1.gir': girOf('', 'B-1') }));
  vi.stubEnv('XDG_DATA_DIRS', data);
  const repository = new Repository();
  expect(['A', 'B', 'C'].map((name) => repository.require(name).format)).toEqual(['typelib', 'gir', 'gir']);
});

test('loads the XML parser only for XML', () => {
  const script = `
    import { createRequire } from 'node:module';
    import { parseGir, Repository } from '${new URL('index.ts', import.meta.url)}';
    const loaded = () => Object.keys(createRequire(import.meta.url).cache).some((path) => path.includes('fast-xml'));
    new Repository().require('Gio').find('File').functions;
    const before = loaded();
    parseGir(${JSON.stringify(girOf(''))});
    console.log(JSON.stringify([before, loaded()]));`;
  const output = execFileSync(process.execPath, ['--import=tsx', '--input-type=module', '-e', script]);
  expect(JSON.parse(output.toString())).toEqual([false, true]);
});
