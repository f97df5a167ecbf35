// Follows docs/tutorial.md, block by block, in a home folder of its own.
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFailed, test } from 'vitest';
import { startDisplay } from '../examples/servers.js';
import { scratch, USER_ENV } from '../run/scratch.js';
import { ROOT } from '../support/build-library.js';
import { outcomeOf } from '../support/run-node.js';
import { eventually, follow, windowNamed } from './desktop.js';

const display = await startDisplay();
const TUTORIAL = readFileSync(`${ROOT}docs/tutorial.md`, 'utf8');
/** Places in the window. */
const MARGIN = [12, 300];
const FIRST_ROW = [300, 150];

/** The page is blue once the tutorial has styled it. A row is white. */
async function isBlue(window, place) {
  const [red, , blue] = Buffer.from(await window.colour(...place), 'hex');
  return blue - red > 15;
}

function patched(text, hunks) {
  return hunks.split('@@\n').reduce((result, hunk) => {
    const side = (other) => hunk.replace(new RegExp(`^[${other}].*\n`, 'gm'), '').replace(/^./gm, '');
    expect(result).toContain(side('+'));
    return result.replace(side('+'), () => side('-'));
  }, text);
}

test('the tutorial leads to an installed application', { timeout: 900_000 }, async () => {
  const folder = scratch();
  const home = join(folder.top, 'home');
  const env = {
    ...USER_ENV,
    ...display,
    HOME: home,
    XDG_CONFIG_HOME: join(home, '.config'),
    GSETTINGS_BACKEND: 'keyfile',
    GTK_THEME: undefined,
    LC_ALL: 'C.UTF-8',
    npm_config_cache: process.env.npm_config_cache ?? join(homedir(), '.npm'),
    npm_config_userconfig: process.env.npm_config_userconfig ?? join(homedir(), '.npmrc'),
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
  };
  const project = folder.path('todo');
  const shell = (script) => folder.spawn('sh', ['-ec', script], env, existsSync(project) ? project : folder.path());
  const settings = () => readFileSync(join(home, '.config/glib-2.0/settings/keyfile'), 'utf8');

  // `npm pack` would rebuild dist/ under the other tests. native-tests/package starts from its tarball.
  await folder.cli(['init', 'first']);
  const [tarball] = readdirSync(folder.path('first/vendor'));
  renameSync(folder.path('first/vendor', tarball), folder.path(tarball));

  let watcher: ReturnType<typeof shell> | undefined;
  let output = () => '';
  let pid = '';
  onTestFailed(() => console.error(output()));

  async function develop(script) {
    rmSync(folder.path(tarball));
    watcher = shell(script);
    output = follow(watcher);
    const window = await windowNamed('Todo', env);
    pid = await window.pid();
    await window.type('Buy <bread> & butter');
    await window.key('Return');
    await eventually(settings).toContain("tasks=[('Buy <bread> & butter', false)]");
  }

  async function edit(diff) {
    const [, name, hunks] = /^--- (\S*)\n(.*)/s.exec(diff);
    const seen = output().length;
    folder.write({ [`todo/${name}`]: patched(readFileSync(join(project, name), 'utf8'), hunks) });
    const isStyle = name.endsWith('.css');
    await eventually(() => output().slice(seen)).toContain(isStyle ? 'reloaded the styles' : `restarting for ${name}`);
    if (!isStyle) {
      // The old window may still be going.
      const former = pid;
      await eventually(async () => (pid = await (await windowNamed('Todo', env)).pid())).not.toBe(former);
      return;
    }
    const window = await windowNamed('Todo', env);
    await eventually(() => isBlue(window, MARGIN)).toBe(true);
    expect(await window.pid()).toBe(pid);
    expect(output()).not.toMatch(/CRITICAL|Error/);
    process.kill(-watcher.pid, 'SIGINT');
    await once(watcher, 'close');
  }

  async function drive(script, act) {
    const ended = outcomeOf(shell(script));
    const window = await windowNamed('Todo', env);
    await eventually(() => isBlue(window, MARGIN)).toBe(true);
    await act(window);
    await window.key('ctrl+q');
    expect(await ended).toMatchObject({ status: 0, stderr: expect.not.stringMatching(/CRITICAL|Error/) });
  }

  async function useInstalled(script) {
    renameSync(join(project, 'dist'), join(folder.top, 'moved'));
    rmSync(project, { recursive: true });
    await drive('node ../moved/main.js', async (window) => {
      await window.click(...FIRST_ROW);
      await eventually(settings).toContain("butter', true)]");
    });
    await drive(script, async (window) => {
      expect(await window.className()).toBe('org.example.Todo');
      expect(await isBlue(window, FIRST_ROW)).toBe(false);
      await window.key('alt+h');
      await eventually(() => isBlue(window, FIRST_ROW)).toBe(true);
    });
    expect(settings()).toContain('hide-done=true');
  }

  for (const [, language, text] of TUTORIAL.matchAll(/^```(\w+)\n(.*?)^```/gms)) {
    if (language === 'diff') await edit(text);
    else if (text === 'npm run dev\n') await develop(text);
    else if (text.startsWith('~/.local/bin/')) await useInstalled(text);
    else {
      // The test installs no system package, but they must exist.
      const { status, stdout, stderr } = await outcomeOf(shell(text.replace('sudo apt install', 'dpkg --status')));
      expect(status, text + stdout + stderr).toBe(0);
    }
  }
  expect(existsSync(join(folder.top, 'moved'))).toBe(true);
  const desktop = readFileSync(join(home, '.local/share/applications/org.example.Todo.desktop'), 'utf8');
  expect(desktop).toContain('Comment[de]=Eine Aufgabenliste führen');
  expect(existsSync(join(home, '.local/share/icons/hicolor/scalable/apps/org.example.Todo.svg'))).toBe(true);
});
