import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { exportModule } from 'gi-bridge/export';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../support/build-library.js';
import { CLEAN, fixture, scratchFolder } from './build.js';
import { exportStandalone, install, LACKS_LIBNODE, NEEDS_LIBNODE, runInstalled } from './install.js';

// Outside the checkout, so that no node_modules lies above it.
const home = mkdtempSync(join(tmpdir(), 'gi-bridge-standalone-'));
const prefix = join(home, 'prefix');
afterAll(() => rmSync(home, { recursive: true }));

const OK = { ...CLEAN, stdout: 'ok\n' };
const host = (name) => fileURLToPath(new URL(`hosts/${name}`, import.meta.url));
const run = (...command) => runInstalled(prefix, ...command);
const python = (code) =>
  run('/usr/bin/python3', '-W', 'ignore', '-c', `from gi.repository import GLib, GObject, Notes, Second\n${code}`);
const node = (code) =>
  run(process.execPath, '--input-type=module', '-e', `import gi from '${join(ROOT, 'dist/bridge/index.js')}';${code}`);

async function compileAndRun(name) {
  const compile = `gcc -Wall -Werror "$0" -o program $(pkg-config --cflags --libs notes-1.0)`;
  expect(await run('sh', '-c', compile, host(name))).toEqual(CLEAN);
  return run('./program');
}

/** It is of the native engine, awaits at its top level, and can be made to fail. */
const SECOND = `
  import { readFile } from 'node:fs/promises';
  import GObject from 'gi://GObject';
  import gi, { defineFunction, gtype, method } from 'gi-bridge';
  const greeting = await readFile(new URL('greeting.txt', import.meta.url), 'utf8');
  if (process.env.SECOND_FAILS) throw new RangeError('no licence');
  @gtype('SecondGreeter')
  export class Greeter extends GObject.Object {
    @method({ params: ['object'], returns: 'string', throws: true })
    greet(book) { return [greeting, book.title, globalThis.mark, gi.require('GObject') === GObject].join(); }
  }
  export const fail = defineFunction('second_fail', { throws: true }, async () => {});`;

let exported = '';

beforeAll(() => {
  const sources = scratchFolder();
  writeFileSync(join(sources, 'second.ts'), SECOND);
  writeFileSync(join(sources, 'greeting.txt'), 'Hello');
  exported = join(scratchFolder(), 'out');
  exportStandalone(fixture('notes.ts'), 'Notes', exported);
  exportStandalone(join(sources, 'second.ts'), 'Second', join(sources, 'out'));
  // Nothing of the sources is left, and the prefix moves.
  install(exported, join(home, 'first'));
  install(join(sources, 'out'), join(home, 'first'), false);
  rmSync(sources, { recursive: true });
  for (const name of ['build', 'notes-js']) renameSync(join(exported, name), join(exported, `${name}-gone`));
  cpSync(join(home, 'first'), prefix, { recursive: true });
  for (const name of ['notes-1.0', 'second-1.0']) rmSync(join(home, 'first/lib', name), { recursive: true });
}, 240_000);

test('it installs what any GObject library does', () => {
  expect(readdirSync(prefix, { recursive: true })).toEqual(
    expect.arrayContaining([
      'include/notes-1.0/notes.h',
      'lib/libnotes-1.0.so',
      'lib/girepository-1.0/Notes-1.0.typelib',
      'lib/pkgconfig/notes-1.0.pc',
      'share/gir-1.0/Notes-1.0.gir',
      'share/vala/vapi/notes-1.0.vapi',
      'share/vala/vapi/notes-1.0.deps',
    ]),
  );
});

describe('inside Node', () => {
  test('it uses that Node', async () => {
    expect(await run(process.execPath, host('use.mjs'))).toEqual(OK);
  });

  test('it uses a Node that has no gi-bridge, when an addon calls it', async () => {
    const compile = 'gcc "$0" -shared -fPIC -o addon.node $(pkg-config --cflags --libs notes-1.0)';
    expect(await run('sh', '-c', compile, host('addon.c'))).toEqual(CLEAN);
    expect(await run(process.execPath, '-e', 'globalThis.mark = "ok"; require("./addon.node")()')).toEqual({
      ...CLEAN,
      stdout: expect.stringMatching(/^.*gi-bridge is not running: import it first.*\nok\n$/),
    });
  });

  test('two libraries share its bridge, and one may await at its top level', async () => {
    const outcome = await node(`
      const [Notes, Second] = [gi.require('Notes'), gi.require('Second')];
      globalThis.mark = 'shared';
      console.log(new Second.Greeter().greet(new Notes.Book()));`);
    expect(outcome).toEqual({ ...CLEAN, stdout: 'Hello,Untitled,shared,true\n' });
  });
});

describe.skipIf(LACKS_LIBNODE)(`in another program, ${NEEDS_LIBNODE}`, () => {
  test('C uses it', async () => {
    expect(await compileAndRun('use.c')).toEqual(OK);
  });

  test('Vala uses it', async () => {
    expect(
      await run('valac', '-X', '-w', '--fatal-warnings', '--pkg=notes-1.0', host('use.vala'), '-o', 'vala'),
    ).toEqual(CLEAN);
    expect(await run('./vala')).toEqual(OK);
  });

  test('Python uses it', async () => {
    expect(await run('/usr/bin/python3', host('use.py'))).toEqual(OK);
  });

  test('GJS uses it', async () => {
    expect(await run('gjs', '-m', host('use.js'))).toEqual(OK);
  });

  test('it leaves signals, streams, limits, the locale and the exit status alone, and logs what is uncaught', async () => {
    const { status, stdout, stderr } = await compileAndRun('guest.c');
    expect({ status, stdout }, stderr).toEqual({ status: 7, stdout: 'out\nexit\n<em>last</em>\n' });
    expect(stderr.match(/^err$|(?<=gi-bridge-WARNING.*Uncaught exception in JavaScript: Error: ).*/gm).sort()).toEqual([
      'err',
      'from a function',
      'from a promise',
      'from a timer',
      'process.exit(8) was called, but a library cannot end the program that has loaded it',
    ]);
  });

  test('two libraries share one Node', async () => {
    const outcome = await python(
      `Notes.run('globalThis.mark = "shared"')\nprint(Second.Greeter().greet(Notes.Book()))`,
    );
    expect(outcome).toEqual({ ...CLEAN, stdout: 'Hello,Untitled,shared,true\n' });
  });

  test('a module that throws gives an error that says why, and harms no other', async () => {
    const { status, stdout, stderr } = await python(`
GLib.setenv('SECOND_FAILS', '1', True)
Notes.ensure_loaded()
def attempt(call):
    try: call()
    except GLib.Error as error: print(error.code, error.message)
attempt(Second.ensure_loaded)
attempt(lambda: Second.Greeter().greet(Notes.Book()))
loop = GLib.MainLoop()
Second.fail_async(None, lambda _, result: (attempt(lambda: Second.fail_finish(result)), loop.quit()))
loop.run()
print(Notes.render('*a*'))`);
    const reason = /^4 .*the JavaScript of Second cannot be loaded: RangeError: no licence \(at .*library\.mjs:\d+/;
    expect(stdout.split('\n'), stderr).toEqual([...Array(3).fill(expect.stringMatching(reason)), '<em>a</em>', '']);
    expect(stderr).toMatch(/second_greeter_get_type: .*no licence/);
    expect(status).toBe(0);
  });

  test('a library without its host says so', async () => {
    const { stderr } = await python('Second.ensure_loaded()');
    expect(stderr).toMatch(/Second cannot be loaded: Node cannot be started: .*host\.so: cannot open/);
  });

  test('the thread that uses it first is its thread, and another is refused', async () => {
    const outcome = await python(`
import threading
thread = threading.Thread(target=lambda: print(Notes.Book().add('a')))
thread.start()
thread.join()
try: Second.ensure_loaded()
except GLib.Error as error: print(error.code, error.message)`);
    expect(outcome).toEqual({ ...CLEAN, stdout: expect.stringMatching(/^1\n1 .* only on the thread of its host/) });
  });

  test('Node runs in a loop that a handler or a callback runs, whatever JavaScript lies beneath', async () => {
    const outcome = await python(`
def wait(then=lambda: None):
    loop = GLib.MainLoop()
    Notes.Book().fetch_async('a', None, lambda book, result: (print(book.fetch_finish(result)), then(), loop.quit()))
    loop.run()
book = Notes.Book()
book.connect('added', lambda *_: wait())
book.add('a')
wait(wait)
outer = GLib.MainLoop()
book.count_async(lambda *_: wait(), (), None, lambda *_: outer.quit())
outer.run()`);
    expect(outcome).toEqual({ ...CLEAN, stdout: 'fetched a\n'.repeat(4) });
  });

  test('a host that runs no loop has its objects collected', async () => {
    const outcome = await python(`
Notes.run("process.getBuiltinModule('v8').setFlagsFromString('--expose-gc'); globalThis.gc = process.getBuiltinModule('vm').runInNewContext('gc')")
ended = []
Notes.Book().weak_ref(lambda: ended.append(True))
for attempt in range(50):
    if ended: break
    for i in range(5000): Notes.render('')
    Notes.run('gc()')
print(ended)`);
    expect(outcome).toEqual({ ...CLEAN, stdout: '[True]\n' });
  });
});

describe('configuring', () => {
  function configure(header) {
    const folder = scratchFolder();
    mkdirSync(join(folder, 'include/node'), { recursive: true });
    if (header) writeFileSync(join(folder, 'include/node/node_version.h'), header);
    mkdirSync(join(exported, 'notes-js'), { recursive: true });
    return spawnSync('meson', ['setup', join(folder, 'build'), exported, `-Dlibnode_prefix=${folder}`], {
      encoding: 'utf8',
    });
  }

  test('names a libnode that is missing', () => {
    expect(configure()).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/libnode is missing.*Install libnode-dev/),
    });
  });

  test('names a libnode that is too old', () => {
    const header = '#define NODE_MAJOR_VERSION 18\n#define NODE_MINOR_VERSION 19\n#define NODE_PATCH_VERSION 0\n';
    expect(configure(header)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/libnode 18\.19\.0 is too old/),
    });
  });
});

test("an export replaces its own folder of scripts, and never somebody's meson.build", () => {
  const out = scratchFolder();
  exportStandalone(fixture('notes.ts'), 'Notes', out);
  writeFileSync(join(out, 'notes-js/stale.js'), '');
  exportStandalone(fixture('notes.ts'), 'Notes', out);
  expect(readdirSync(join(out, 'notes-js'))).not.toContain('stale.js');
  writeFileSync(join(out, 'meson.build'), 'mine');
  expect(() => exportStandalone(fixture('notes.ts'), 'Notes', out)).toThrow(
    /meson\.build exists and is not from an export/,
  );
  expect(readFileSync(join(out, 'meson.build'), 'utf8')).toBe('mine');
});

test('a module without a path cannot be bundled', async () => {
  const options = { namespace: 'Notes', version: '1.0', out: scratchFolder(), standalone: true };
  await expect(exportModule({}, options)).rejects.toThrow(/give the path of the module/);
});
