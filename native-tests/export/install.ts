// Exports a standalone library and installs it, as its author would, and runs programs that use it.
import { execFileSync, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/build-library.js';
import { outcomeOf } from '../support/run-node.js';

/** A bundle has the built gi-bridge beside it, and only that can load one. */
export const BUILT_CLI = join(ROOT, 'dist/cli/main.js');

export const LACKS_LIBNODE = /^VERSION_CODENAME=bookworm$/m.test(readFileSync('/etc/os-release', 'utf8'));
export const NEEDS_LIBNODE = "which needs Debian 13 since Debian 12's libnode is too old";

const run = (command, ...args) => execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe' });

export const exportStandalone = (module, namespace, out) =>
  run(
    process.execPath,
    BUILT_CLI,
    'export',
    module,
    `--namespace=${namespace}`,
    '--version=1.0',
    `--out=${out}`,
    '--standalone',
  );

export function install(exported, prefix, libnode = !LACKS_LIBNODE) {
  const build = join(exported, 'build');
  const strict = ['--warnlevel=2', '--werror', '--buildtype=plain'];
  run('meson', 'setup', build, exported, `--prefix=${prefix}`, '--libdir=lib', `-Dlibnode=${libnode}`, ...strict);
  run('meson', 'install', '-C', build);
}

/** Runs a program that finds what is installed under `prefix`. */
export function runInstalled(prefix, command, ...args) {
  const env = {
    ...process.env,
    LD_LIBRARY_PATH: join(prefix, 'lib'),
    GI_TYPELIB_PATH: join(prefix, 'lib/girepository-1.0'),
    PKG_CONFIG_PATH: join(prefix, 'lib/pkgconfig'),
    XDG_DATA_DIRS: `${join(prefix, 'share')}:/usr/share`,
  };
  return outcomeOf(spawn(command, args, { cwd: prefix, env, timeout: 50_000, killSignal: 'SIGKILL' }));
}
