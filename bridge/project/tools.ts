// The programs of GLib and gettext that compile an application's data.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const DEBIAN_PACKAGES = {
  'glib-compile-resources': 'libglib2.0-dev-bin',
  'glib-compile-schemas': 'libglib2.0-bin',
  msgfmt: 'gettext',
  make: 'make',
  cc: 'gcc',
  'pkg-config': 'pkg-config',
  'g-ir-scanner': 'gobject-introspection',
  tar: 'tar',
} as const;

export type Tool = keyof typeof DEBIAN_PACKAGES;

export const isInstalled = (tool: Tool): boolean =>
  (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, tool)));

export const toolHint = (tool: Tool): string =>
  `${tool} is not installed (on Debian and Ubuntu it is in ${DEBIAN_PACKAGES[tool]}).`;

/** Gives the tool's output, or throws with its complaint. */
export function runTool(tool: Tool, args: readonly string[]): string {
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const { error, status, signal, stdout, stderr } = spawnSync(tool, args, { encoding: 'utf8', maxBuffer: Infinity });
  if (error) throw (error as NodeJS.ErrnoException).code === 'ENOENT' ? new Error(toolHint(tool)) : error;
  if (status !== 0) throw new Error(`${tool} failed: ${stderr.trim() || (signal ?? `status ${status}`)}`);
  return stdout;
}
