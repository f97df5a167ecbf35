import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, expect, test } from 'vitest';
import { ROOT } from '../support/build-library.js';
import { FROM_SOURCE, outcomeOf, runNode, runScript, spawnNode } from '../support/run-node.js';
import { outputOf, runIn } from './support.js';

const folder = mkdtempSync(join(ROOT, 'build/process-'));
afterAll(() => rmSync(folder, { recursive: true }));

const IMPORTS = `import gi from 'gi-bridge'; const [GLib, Gio] = [gi.require('GLib'), gi.require('Gio')];`;

/** Runs a shell command in which `program` runs the source, for real pipes and redirections. */
async function inShell(source, command) {
  const program = `program() { "$NODE" ${FROM_SOURCE.join(' ')} --input-type=module --eval "$SOURCE"; }`;
  const env = { ...process.env, NODE: process.execPath, SOURCE: `${IMPORTS} ${source}` };
  return (await promisify(execFile)('bash', ['-c', `${program}; ${command}`], { env, cwd: ROOT, maxBuffer: 1e8 }))
    .stdout;
}

test('a child inherits descriptors, blocking modes and signal dispositions as from a C program', async () => {
  const probe = `
    for n in $(seq 0 40); do [ -e /proc/$$/fd/$n ] && printf "$n "; done
    for n in 0 1 2; do printf '%s ' $(( 0$(sed -n 's/^flags:\\s*//p' /proc/$$/fdinfo/$n) & 04000 )); done
    echo $(( 0x$(sed -n 's/^SigIgn:\\s*//p' /proc/$$/status) & 0x7fffffff ))`;
  const source = `
    process.stdin, process.stdout, process.stderr;
    const { STDIN_INHERIT, INHERIT_FDS } = Gio.SubprocessFlags;
    for (const flags of [STDIN_INHERIT, STDIN_INHERIT | INHERIT_FDS]) {
      Gio.Subprocess.new(['sh', '-c', ${JSON.stringify(probe)}], flags).wait(null);
    }`;
  const closeOthers = 'for n in $(seq 3 40); do eval "exec $n>&-"; done';
  const output = await inShell(source, `${closeOthers}; echo | program 3</etc/passwd 9>/dev/null 2>&1 | cat`);
  // Newer versions of Gio ignore SIGPIPE themselves, and pass that on with INHERIT_FDS, under GJS too.
  expect(output).toMatch(/^0 1 2 0 0 0 0\n0 1 2 3 9 0 0 0 (0|4096)\n$/);
});

test('a slow reader gets everything that JavaScript, GLib and a child write, in order', async () => {
  const source = `
    const padding = 'x'.repeat(60);
    for (let i = 0; i < 3000; i++) {
      console.log('a' + i, padding);
      console.error('b' + i, padding);
      GLib.log_structured('app', GLib.LogLevelFlags.LEVEL_MESSAGE, { MESSAGE: 'c' + i + ' ' + padding });
    }
    Gio.Subprocess.new(['seq', '-f', 'd%g x', '0', '49999'], 0).wait_check(null);
    for (let i = 0; i < 3000; i++) console.log('e' + i, padding);
    process.exit(0);`;
  const output = await inShell(source, `program 2>&1 | (read -r first; sleep 1; echo "$first"; cat)`);
  const count = (length, ...letters) => Array.from({ length }, (_, i) => letters.map((letter) => letter + i)).flat();
  expect(output.match(/\b[a-e]\d+(?= x)/g)).toEqual([
    ...count(3000, 'a', 'b', 'c'),
    ...count(50_000, 'd'),
    ...count(3000, 'e'),
  ]);
});

test('Node reads its input without blocking, and a closed pipe is an error and no signal', async () => {
  const source = `
    let size = 0;
    const timer = setInterval(() => size === 65536 * 4 && process.stdout.write('x'), 10);
    process.stdin.on('data', (chunk) => { size += chunk.length; });
    process.stdout.on('error', ({ code }) => { console.error(size, code); process.exit(0); });`;
  const command = `mkfifo ${folder}/in; exec 4<>${folder}/in; head -c 262144 /dev/zero >&4 & { program <${folder}/in 2>&5 | true; } 5>&1`;
  expect(await inShell(source, command)).toBe('262144 EPIPE\n');
});

test.each(["Node's loop", 'loop.run in a timer'])('GLib and Node both hear a signal, under %s', async (mode) => {
  const body = `
    const heard = [];
    const send = async (count) => {
      process.kill(process.pid, 'SIGTERM');
      while (heard.length < count) await sleep(1);
      fs.writeSync(1, heard.splice(0).sort().join() + '\\n');
    };
    const listener = () => heard.push('node');
    const add = (name, again) => GLib.unix_signal_add(0, 15, () => heard.push(name) && again);
    process.on('SIGTERM', listener);
    add('once', false);
    await send(2);
    await send(1);
    const id = add('glib', true);
    process.off('SIGTERM', listener);
    await send(1);
    await send(1);
    GLib.source_remove(id);
    await sleep(1);
    await send(1);`;
  expect(await runIn(mode, body)).toMatchObject({
    signal: 'SIGTERM',
    stdout: 'node,once\nnode\nglib\nglib\n',
    stderr: '',
  });
});

test('GLib and Node both hear of their children', async () => {
  const body = `
    const { spawn } = await import('node:child_process');
    const { once } = await import('node:events');
    const nodes = () => once(spawn('sleep', ['0.1']), 'exit');
    const glibs = () => Gio.Subprocess.new(['sleep', '0.05'], 0).wait_async();
    await Promise.all([nodes(), glibs()]);
    await Promise.all([glibs(), nodes()]);
    console.log('done');`;
  expect(await outputOf(body)).toBe('done');
});

test("the locale is the environment's", async () => {
  const source = `console.log(GLib.get_charset()[1]); GLib.log_structured('app', GLib.LogLevelFlags.LEVEL_MESSAGE, { MESSAGE: 'héllo' });`;
  expect(await runScript(source, { env: { LC_ALL: 'C.UTF-8' } })).toMatchObject({
    stdout: 'UTF-8\n',
    stderr: expect.stringContaining('héllo'),
  });
});

test('the program is named after its script, its package or its application', async () => {
  const show = 'console.log(GLib.get_prgname());';
  mkdirSync(`${folder}/project/src`, { recursive: true });
  writeFileSync(`${folder}/project/package.json`, '{ "name": "@scope/todo" }');
  writeFileSync(`${folder}/project/src/main.mjs`, `import '../../tool.mjs';`);
  writeFileSync(
    `${folder}/tool.mjs`,
    `${IMPORTS} ${show}
    for (const first of [process.argv[1], '/bin/given']) {
      const app = new Gio.Application();
      app.connect('activate', () => { ${show} });
      app.run([first]);
    }`,
  );
  expect((await runNode([`${folder}/tool.mjs`])).stdout).toBe('tool\ntool\ngiven\n');
  expect((await runNode([`${folder}/project/src/main.mjs`])).stdout).toBe('todo\ntodo\ngiven\n');
});

test("the REPL survives a source's exception", async () => {
  const child = spawnNode(['--interactive']);
  const outcome = outcomeOf(child);
  child.stdout.on('data', (text) => text.includes('Error: slip') && child.stdin.end("'ali' + 've'\n"));
  child.stdin.write(
    "void import('gi-bridge').then(({ default: gi }) => gi.require('GLib').idle_add(0, () => { throw new Error('sl' + 'ip'); }))\n",
  );
  expect(await outcome).toMatchObject({ status: 0, stdout: expect.stringContaining('alive') });
});
