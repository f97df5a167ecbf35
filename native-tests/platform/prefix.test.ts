import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { Repository } from '../../gir/index.js';
import { pkgConfig } from '../support/build-library.js';
import { runScript } from '../support/run-node.js';

const root = mkdtempSync(join(tmpdir(), 'prefix-'));
afterAll(() => rmSync(root, { recursive: true }));
const [system] = pkgConfig('--variable=libdir', 'glib-2.0');

/** A prefix that has the library Near, and a copy of GLib if asked. */
function prefix(name, withGLib) {
  const lib = join(root, name, 'lib');
  const typelibs = join(lib, 'girepository-1.0');
  mkdirSync(typelibs, { recursive: true });
  for (const file of withGLib ? ['libglib-2.0.so.0', 'libgobject-2.0.so.0'] : [])
    copyFileSync(join(system, file), join(lib, file));
  execFileSync('gcc', ['-shared', '-fPIC', '-xc', '-', '-o', join(lib, 'libnear.so')], {
    input: 'int near_answer(void) { return 42; }',
  });
  const gir = join(root, name, 'Near-1.0.gir');
  writeFileSync(
    gir,
    `<repository version="1.2" xmlns="http://www.gtk.org/introspection/core/1.0" xmlns:c="http://www.gtk.org/introspection/c/1.0">
      <namespace name="Near" version="1.0" shared-library="libnear.so" c:identifier-prefixes="Near">
        <function name="answer" c:identifier="near_answer">
          <return-value transfer-ownership="none"><type name="gint"/></return-value>
        </function>
      </namespace>
    </repository>`,
  );
  execFileSync('g-ir-compiler', [gir, '-o', join(typelibs, 'Near-1.0.typelib')]);
  return { lib, typelibs };
}

async function run(env) {
  const source = `
    const maps = process.getBuiltinModule('fs').readFileSync('/proc/self/maps', 'utf8');
    console.log(gi.require('Near').answer(), [...new Set(maps.match(/\\S+(?=\\/libg(lib|object)-2)/g))].join());`;
  const { stdout, stderr } = await runScript(source, { env: { GI_TYPELIB_PATH: '', LD_LIBRARY_PATH: '', ...env } });
  return stdout + stderr;
}

test('typelibs are found beside the GLib of LD_LIBRARY_PATH', async () => {
  const { lib } = prefix('by-path', true);
  expect(await run({ LD_LIBRARY_PATH: lib })).toBe(`42 ${lib}\n`);
});

test('libraries and typelibs are found beside a GLib that was already loaded', async () => {
  const { lib } = prefix('preloaded', true);
  expect(await run({ LD_PRELOAD: join(lib, 'libglib-2.0.so.0') })).toBe(`42 ${lib}\n`);
});

test('GLib is the one whose whole path its typelib has, as on Nix', async () => {
  const { lib } = prefix('store', true);
  const folder = join(root, 'store-typelibs');
  mkdirSync(folder);
  const gir = readFileSync(new Repository({ prefer: 'gir' }).require('GLib').source, 'utf8');
  const libraries = `shared-library="${lib}/libgobject-2.0.so.0,${lib}/libglib-2.0.so.0"`;
  writeFileSync(join(folder, 'GLib-2.0.gir'), gir.replace(/shared-library="[^"]*"/, libraries));
  execFileSync('g-ir-compiler', ['GLib-2.0.gir', '-o', 'GLib-2.0.typelib'], { cwd: folder });
  expect(await run({ GI_TYPELIB_PATH: folder })).toBe(`42 ${lib}\n`);
});

test('a library is found beside its typelib', async () => {
  const { typelibs } = prefix('alone', false);
  expect(await run({ GI_TYPELIB_PATH: typelibs })).toMatch(/^42 \/usr\/lib\/[\w-]+\n$/);
});

test("a Flatpak's /app comes before its runtime", () => {
  vi.stubEnv('FLATPAK_ID', 'org.example.App');
  const { searchPath } = new Repository();
  vi.unstubAllEnvs();
  const place = (folder) => searchPath.indexOf(`${folder}/lib/girepository-1.0`);
  expect(place('/app')).toBeGreaterThanOrEqual(0);
  expect(place('/app')).toBeLessThan(place('/usr'));
});
