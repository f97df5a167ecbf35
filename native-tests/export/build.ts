// Builds plug-ins against an export, as its users would, and runs them in a host.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';
import { pkgConfig, ROOT } from '../support/build-library.js';
import { runCli, runScript } from '../support/run-node.js';

export const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

const folders = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** Inside the package, so that a module written there can import it. */
export function scratchFolder() {
  mkdirSync(join(ROOT, 'build'), { recursive: true });
  folders.push(mkdtempSync(join(ROOT, 'build/export-')));
  return folders.at(-1);
}

export const exportWithCli = (module, out, options) =>
  runCli(['export', module, '--namespace', 'Viewer', '--version', '1.0', '--out', out], options);

const STRICT = ['-Wall', '-Wextra', '-Werror'];
const LINK_GLUE = ['-L.', '-lviewer-1.0'];
const run = (cwd, command, ...args) => execFileSync(command, args.flat(), { cwd, stdio: 'pipe' });

export function buildGlue(folder, packages = ['gobject-2.0']) {
  const flags = [...STRICT, '-std=c99', '-pedantic', '-shared', '-fPIC', '-Wl,--no-undefined'];
  run(folder, 'gcc', flags, 'viewer.c', '-o', 'libviewer-1.0.so', pkgConfig('--cflags', '--libs', ...packages));
}

/** What GNOME's tools say of an export. Each should succeed and find nothing. */
export function verdicts(folder, vapigenFlags = [], namespace = 'Viewer') {
  const schema = join(pkgConfig('--variable=girdir', 'gobject-introspection-1.0')[0], 'gir-1.2.rnc');
  const judge = (command, ...args) => {
    const { status, stdout, stderr } = spawnSync(command, [...args, `${namespace}-1.0.gir`], {
      cwd: folder,
      encoding: 'utf8',
    });
    // Debian's launcher of jing warns about Java libraries that it does not need.
    return [status, (stdout + stderr).replace(/^\[warning\] \S*jing: Unable to locate.*\n/gm, '')];
  };
  return {
    schema: judge('jing', '-c', schema),
    compiler: judge('g-ir-compiler', '-o', `${namespace}-1.0.typelib`),
    vapigen: judge('vapigen', `--library=${namespace.toLowerCase()}`, ...vapigenFlags),
  };
}

export const ACCEPTED = { schema: [0, ''], compiler: [0, ''], vapigen: [0, 'Generation succeeded - 0 warning(s)\n'] };

const FILE = '<type name="Viewer.File" c:type="ViewerFile*"/>';
const TEXT = '<type name="utf8" c:type="gchar*"/>';
const POINT = '<type name="Viewer.Point" c:type="ViewerPoint*"/>';
const NONE = '<type name="none"/>';

const TESTS = ['properties', 'methods', 'signals_and_errors', 'inheritance', 'subclass'];

/** The result of each function of plugin.c, and its parameter. */
const FUNCTIONS = {
  ...Object.fromEntries([...TESTS, 'fail', 'misuse', 'call_at_exit'].map((name) => [name, [NONE]])),
  new_map: [FILE],
  finalized_maps: ['<type name="gint"/>'],
  describe: [TEXT, FILE],
  try_open: [TEXT, FILE],
  try_open_in_thread: [TEXT, FILE],
  without_host: [TEXT],
  mirror: [POINT, POINT],
};

export const ALL_TESTS = TESTS.map((name) => `Plugin.${name}();`).join('\n');

export function buildCPlugin(folder) {
  const flags = [...STRICT, '-shared', '-fPIC', '-I.', fixture('plugin.c'), '-o', 'libplugin.so', ...LINK_GLUE];
  run(folder, 'gcc', flags, pkgConfig('--cflags', '--libs', 'gobject-2.0'));
  const functions = Object.entries(FUNCTIONS).map(
    ([name, [result, parameter]]) => `<function name="${name}" c:identifier="plugin_${name}">
      <return-value transfer-ownership="full">${result}</return-value>
      <parameters>${parameter ? `<parameter name="value" nullable="1">${parameter}</parameter>` : ''}</parameters>
    </function>`,
  );
  writeFileSync(
    join(folder, 'Plugin-1.0.gir'),
    `<repository version="1.2" xmlns="http://www.gtk.org/introspection/core/1.0" xmlns:c="http://www.gtk.org/introspection/c/1.0">
      <include name="Viewer" version="1.0"/>
      <namespace name="Plugin" version="1.0" shared-library="libplugin.so">${functions.join('\n')}</namespace>
    </repository>`,
  );
}

export function buildValaPlugin(folder) {
  run(folder, 'vapigen', '--library=viewer', 'Viewer-1.0.gir');
  const gir = ['--library=valaplugin', '--gir=ValaPlugin-1.0.gir', '--shared-library=libvalaplugin.so'];
  const flags = ['-I.', '-shared', '-fPIC', '-w', ...LINK_GLUE].map((flag) => `--Xcc=${flag}`);
  run(
    folder,
    'valac',
    '--fatal-warnings',
    '--vapidir=.',
    '--pkg=viewer',
    gir,
    flags,
    '-o',
    'libvalaplugin.so',
    fixture('plugin.vala'),
  );
}

export const environment = (folder) => ({ GI_GIR_PATH: folder, GI_TYPELIB_PATH: folder, LD_LIBRARY_PATH: folder });

/** Runs a script in which `viewer` is the module and `Plugin` the C plug-in. Nothing is hosted yet. */
export function runWithPlugin(folder, module, source) {
  const prelude = `
    import assert from 'node:assert/strict';
    import { hostModule } from 'gi-bridge/export';
    import * as viewer from ${JSON.stringify(fixture(module))};
    const Plugin = gi.require('Plugin');`;
  return runScript(`${prelude}\n${source}`, { env: { ...environment(folder), G_SLICE: 'always-malloc' } });
}

export const CLEAN = { status: 0, signal: null, stdout: '', stderr: '' };
