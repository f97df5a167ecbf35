import { delimiter, dirname, join } from 'node:path';
import { fs } from './require.js';

export type Format = 'typelib' | 'gir';

/** Directories of equal rank. Within a tier the preferred format wins; between tiers, the earlier tier. */
export type Tier = Readonly<Record<Format, readonly string[]>>;

const MULTIARCH: Partial<Record<NodeJS.Architecture, string>> = {
  x64: 'x86_64-linux-gnu',
  arm64: 'aarch64-linux-gnu',
  ppc64: 'powerpc64le-linux-gnu',
  riscv64: 'riscv64-linux-gnu',
  loong64: 'loongarch64-linux-gnu',
};

export function listFrom(variable: string): string[] {
  return (process.env[variable] ?? '').split(delimiter).filter(Boolean);
}

function systemTier(): Tier {
  const { FLATPAK_ID, HOME, HOMEBREW_PREFIX, XDG_DATA_HOME } = process.env;
  const isMac = process.platform === 'darwin';
  const prefixes = isMac ? ['/opt/homebrew', '/usr/local', '/opt/local'] : ['/usr/local', '/usr'];
  if (FLATPAK_ID) prefixes.unshift('/app');
  if (HOMEBREW_PREFIX) prefixes.push(HOMEBREW_PREFIX);
  const multiarch = MULTIARCH[process.arch];
  const libraries = isMac ? ['lib'] : [...(multiarch ? [`lib/${multiarch}`] : []), 'lib64', 'lib'];
  const dataHome = XDG_DATA_HOME || (HOME && `${HOME}/.local/share`);
  const data = [...(dataHome ? [dataHome] : []), ...listFrom('XDG_DATA_DIRS'), ...prefixes.map((p) => `${p}/share`)];
  return {
    typelib: prefixes.flatMap((prefix) => libraries.map((library) => `${prefix}/${library}/girepository-1.0`)),
    gir: [
      ...data.map((directory) => join(directory, 'gir-1.0')),
      // Debian keeps GIR files that differ between architectures here.
      ...(multiarch && !isMac ? [`/usr/lib/${multiarch}/gir-1.0`] : []),
    ],
  };
}

export const GLIB_FILE = 'libglib-2.0.so.0';

export const isSystemFolder = (folder: string): boolean => /^(\/usr)?\/lib(64|\/[\w-]+-linux-gnu)?$/.test(folder);

/** Metadata must match its library, so a GLib outside the system's folders brings its own. */
function tierBeside(folder: string | undefined): Tier[] {
  if (!folder || isSystemFolder(folder)) return [];
  const prefix = dirname(folder.replace(/\/[\w-]+-linux-gnu$/, ''));
  return [{ typelib: [join(folder, 'girepository-1.0')], gir: [join(prefix, 'share/gir-1.0')] }];
}

export function defaultTiers(
  glibFolder = listFrom('LD_LIBRARY_PATH').find((folder) => fs.existsSync(join(folder, GLIB_FILE))),
): Tier[] {
  return [
    { typelib: listFrom('GI_TYPELIB_PATH'), gir: listFrom('GI_GIR_PATH') },
    ...tierBeside(glibFolder),
    systemTier(),
  ];
}
