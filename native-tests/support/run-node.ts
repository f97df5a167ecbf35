// Runs programs in a process of their own, for what ends, hangs or crashes one.
import { spawn } from 'node:child_process';
import { FIXTURES, ROOT } from './build-library.js';

/** Makes `gi-bridge` resolve to the sources. */
export const FROM_SOURCE = ['--conditions=gi-bridge-source', '--import=tsx'];

export function spawnNode(args, { env, timeout = 50_000, ...options } = {}) {
  const paths = { GI_TYPELIB_PATH: FIXTURES, LD_LIBRARY_PATH: FIXTURES };
  return spawn(process.execPath, [...FROM_SOURCE, '--expose-gc', ...args], {
    cwd: ROOT,
    env: { ...process.env, ...paths, ...env },
    timeout,
    killSignal: 'SIGKILL',
    ...options,
  });
}

/** Resolves to `{ status, signal, stdout, stderr }`. */
export function outcomeOf(child) {
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text;
    });
  }
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status, signal) => resolve({ status, signal, ...output }));
  });
}

export const runNode = (args, options) => outcomeOf(spawnNode(args, options));

export const runCli = (args, options) => runNode([`${ROOT}cli/main.ts`, ...args], options);

/** Runs the text of an ES module, in which `gi`, `GLib`, `GObject` and `Gio` are defined. */
export function runScript(source, options) {
  const prelude = `import gi from 'gi-bridge'; const [GLib, GObject, Gio] = ['GLib', 'GObject', 'Gio'].map((name) => gi.require(name));`;
  return runNode(['--input-type=module', '--eval', `${prelude}\n${source}`], options);
}
