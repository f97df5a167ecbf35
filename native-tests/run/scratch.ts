// A user's folder, outside the repository, and the built command to run in it.
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ROOT } from '../support/build-library.js';
import { outcomeOf } from '../support/run-node.js';

export const CLI = `${ROOT}dist/cli/main.js`;

/** Takes out of the environment what the npm and the vitest that run these tests have put there. */
export const USER_ENV = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((key) => /^(npm_(package|lifecycle|config_local)|VITEST|NODE_ENV)/.test(key))
      .map((key) => [key, undefined]),
  ),
  NO_COLOR: '1',
};

/** Removed when the test ends, with the processes that it started. */
export function scratch(files = {}) {
  const top = mkdtempSync(join(tmpdir(), 'gi-bridge-'));
  const children = [];
  onTestFinished(() => {
    for (const child of children) {
      try {
        process.kill(-child.pid, 'SIGKILL');
      } catch {}
    }
    rmSync(top, { recursive: true, maxRetries: 5 });
  });
  const folder = {
    top,
    cache: join(top, 'cache'),
    path: (...names) => join(top, 'project', ...names),
    write(contents) {
      for (const [name, text] of Object.entries(contents)) {
        mkdirSync(dirname(folder.path(name)), { recursive: true });
        writeFileSync(folder.path(name), text);
      }
      return folder;
    },
    /** Makes this checkout the folder's installed gi-bridge. */
    link() {
      mkdirSync(folder.path('node_modules'), { recursive: true });
      symlinkSync(ROOT, folder.path('node_modules/gi-bridge'));
      return folder;
    },
    spawn(command, args, env, cwd = folder.path()) {
      const child = spawn(command, args, {
        cwd,
        env: { ...process.env, XDG_CACHE_HOME: folder.cache, ...env },
        detached: true,
      });
      children.push(child);
      return child;
    },
    run: (...args) => outcomeOf(folder.spawn(...args)),
    node: (args, env) => folder.run(process.execPath, args, env),
    cli: (args, env) => folder.node([CLI, ...args], env),
  };
  mkdirSync(folder.path());
  return folder.write(files);
}
