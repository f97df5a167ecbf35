import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { ROOT } from '../support/build-library.js';
import { runScript } from '../support/run-node.js';

const folder = mkdtempSync(join(tmpdir(), 'symbols-'));
afterAll(() => rmSync(folder, { recursive: true }));
const clean = (stdout) => ({ status: 0, signal: null, stdout, stderr: '' });

function compile(name, source, ...flags) {
  writeFileSync(join(folder, `${name}.c`), source);
  execFileSync('gcc', ['-shared', '-fPIC', '-o', name, `${name}.c`, ...flags], { cwd: folder });
  return JSON.stringify(join(folder, name));
}

/** An addon that uses Node's zlib, as Node's documentation allows, and only once it is called. */
const addon = (name, binding) =>
  compile(
    name,
    `typedef void *P;
    const char *zlibVersion(void);
    int napi_create_string_utf8(P, const char *, long, P *), napi_create_function(P, P, long, P, P, P *);
    static P version(P env, P info) { P result; napi_create_string_utf8(env, zlibVersion(), -1, &result); return result; }
    P napi_register_module_v1(P env, P exports) { P f; napi_create_function(env, 0, 0, version, 0, &f); return f; }`,
    `-Wl,-z,${binding}`,
  );

const isNode = (path = '') => path === process.execPath || /libnode\.so/.test(path);

/** Runs a program from dist/, where no other addon or thread is loaded, and lists what libraries took from Node. */
function takenFromNode(source) {
  const log = mkdtempSync(join(folder, 'log-'));
  const env = { ...process.env, LD_DEBUG: 'bindings', LD_DEBUG_OUTPUT: join(log, 'ld') };
  const prelude = `import gi from 'gi-bridge'; const require = process.getBuiltinModule('module').createRequire('/');`;
  const args = ['--input-type=module', '--eval', `${prelude}\n${source}`];
  const stdout = execFileSync(process.execPath, args, { env, cwd: ROOT, encoding: 'utf8' });
  const lines = readdirSync(log).flatMap((file) => readFileSync(join(log, file), 'utf8').split('\n'));
  const bindings = lines.map((line) => /file \S+\/(lib\S+) .* to (\S+) .* symbol `(\w+)'( \[GLIBC)?/.exec(line));
  const taken = bindings.filter(
    (each) => each && isNode(each[2]) && !isNode(each[1]) && !each[4] && !/^_[_Z]/.test(each[3]),
  );
  expect(lines.some((line) => isNode(/koffi\.node \[0\] to (\S+)/.exec(line)?.[1]))).toBe(true);
  return { stdout, taken: [...new Set(taken.map((each) => `${each[1]}: ${each[3]}`))] };
}

const USE_LIBRARIES = `
  const Gio = gi.require('Gio');
  new Gio.ZlibCompressor();
  Gio.TlsBackend.get_default();
  gi.require('Ggit').init();
  gi.require('Soup', '3.0');
  gi.require('Gst').init(null);
  console.log(gi.require('GLib').get_environ().length === Object.keys(process.env).length);`;

test("libraries get the system's zlib, nghttp2, brotli and mbedtls, and Node's environ", () => {
  expect(takenFromNode(USE_LIBRARIES)).toEqual({ stdout: 'true\n', taken: [] });
});

test("addons get Node's zlib whenever they were loaded, and libraries still the system's", () => {
  const [early, late, eager] = [addon('early.node', 'lazy'), addon('late.node', 'lazy'), addon('eager.node', 'now')];
  const outcome = takenFromNode(`
    const addons = [require(${late}), require(${eager})];
    ${USE_LIBRARIES}
    console.log(addons.map((version) => process.versions.zlib.startsWith(version())).join());`);
  expect(outcome).toEqual({ stdout: 'true\ntrue,true\n', taken: [] });

  const source = `const version = require(${early}); require('gi-bridge').require('Gio'); version()`;
  const printed = execFileSync(process.execPath, ['--print', source], { cwd: ROOT, encoding: 'utf8' });
  expect(process.versions.zlib).toContain(printed.trim() || 'nothing');
});

test('a worker can load an addon', () => {
  const { stdout } = takenFromNode(`
    const worker = new (require('worker_threads').Worker)(
      "import('esbuild').then(() => import('rolldown')).then(({ VERSION }) => console.log(typeof VERSION))",
      { eval: true },
    );`);
  expect(stdout).toBe('string\n');
});

test("a plug-in that C loads gets the system's zlib, and sees the libraries that we loaded", async () => {
  const plugin = compile(
    'libplugin.so',
    `#define _GNU_SOURCE
    #include <dlfcn.h>
    #include <stdio.h>
    #include <string.h>
    const char *zlibVersion(void);
    __attribute__((constructor)) static void report(void) {
      Dl_info info;
      dladdr(zlibVersion, &info);
      printf("%s %d\\n", strrchr(info.dli_fname, '/'), dlsym(RTLD_DEFAULT, "g_list_store_get_type") != NULL);
      fflush(stdout);
    }`,
    '-l:libz.so.1',
  );
  const outcome = await runScript(
    `gi.require('Gst').init(null); try { gi.require('Gst').Plugin.load_file(${plugin}); } catch {}`,
  );
  expect(outcome).toEqual(clean('/libz.so.1 1\n'));
});

test('a preloaded allocator serves every library', async () => {
  const preload = compile(
    'libcounting.so',
    `#include <unistd.h>
    void *__libc_malloc(size_t);
    void *malloc(size_t size) { if (size == 123457) write(1, "counted\\n", 8); return __libc_malloc(size); }`,
  );
  const outcome = await runScript(`GLib.strnfill(123456, 120);`, { env: { LD_PRELOAD: JSON.parse(preload) } });
  expect(outcome).toEqual(clean('counted\n'));
});

test('GtkBuilder finds a type that nothing has registered yet', async () => {
  const outcome = await runScript(`
    const builder = gi.require('Gtk', '4.0').Builder.new();
    builder.add_from_string('<interface><object class="GSimpleActionGroup" id="it"/></interface>', -1);
    console.log(builder.get_object('it') instanceof Gio.SimpleActionGroup);`);
  expect(outcome).toMatchObject({ status: 0, stdout: 'true\n' });
});

/** A library in the place of the one that a namespace names, whose constructor says where it runs, and if it sees Node's symbols. */
function standIn(library) {
  compile(
    library,
    `#define _GNU_SOURCE
    #include <dlfcn.h>
    #include <stdio.h>
    #include <string.h>
    #include <unistd.h>
    __attribute__((constructor)) static void report(void) {
      usleep(200000);
      printf("%s %d\\n", gettid() == getpid() ? "main" : "other", dlsym(RTLD_DEFAULT, "llhttp_init") != NULL);
      fflush(stdout);
    }`,
  );
  return `gi.prependLibraryPath(${JSON.stringify(folder)});`;
}

test('only a library that has overrides is linked on another thread, and before require returns', async () => {
  const outcome = await runScript(`
    ${standIn('libsoup-3.0.so.0')} gi.require('Soup', '3.0'); console.log('returned');
    ${standIn('libgit2-glib-1.0.so.0')} gi.require('Ggit');`);
  expect(outcome).toEqual(clean('other 0\nreturned\nmain 0\n'));
});

test("Node's symbols are not shown until the other thread has linked", async () => {
  const outcome = await runScript(`
    import { withNodeSymbols } from './bridge/ffi/node-symbols.ts';
    import { whileLinking } from './bridge/native/link-ahead.ts';
    ${standIn('libslow.so')}
    const { usleep } = GLib;
    whileLinking(['libslow.so'], () => withNodeSymbols(() => usleep(400_000)));`);
  expect(outcome).toEqual(clean('other 0\n'));
});

test('a library that fails to link on the other thread is reported', async () => {
  const gir = '<namespace name="Soup" version="9.0" shared-library="libabsent.so"/>';
  writeFileSync(join(folder, 'Soup-9.0.gir'), `<repository version="1.2">${gir}</repository>`);
  const outcome = await runScript(`
    gi.prependSearchPath(${JSON.stringify(folder)});
    for (const attempt of [1, 2]) try { gi.require('Soup'); } catch (error) { console.log(error.message); }`);
  expect(outcome).toEqual(clean(expect.stringMatching(/^(Soup-9\.0 .*Cannot load libabsent\.so.*\n){2}$/)));
});
