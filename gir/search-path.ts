import { delimiter, join } from 'node:path';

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

function listFrom(variable: string): string[] {
  return (process.env[variable] ?? '').split(delimiter).filter(Boolean);
}

function systemTier(): Tier {
  const { HOME, HOMEBREW_PREFIX, XDG_DATA_HOME } = process.env;
  const isMac = process.platform === 'darwin';
  const prefixes = isMac ? ['/opt/homebrew', '/usr/local', '/opt/local'] : ['/usr/local', '/usr'];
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

export function defaultTiers(): Tier[] {
  return [{ typelib: listFrom('GI_TYPELIB_PATH'), gir: listFrom('GI_GIR_PATH') }, systemTier()];
}
