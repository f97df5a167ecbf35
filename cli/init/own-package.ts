// How a new project depends on this very copy of gi-bridge.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Files } from '../../bridge/bundle/shipped.js';
import { inTemporaryFolder } from '../../bridge/project/compile.js';
import { runTool } from '../../bridge/project/tools.js';
import { inPackage } from '../../bridge/register/home.js';

interface Manifest {
  readonly version: string;
  readonly files: readonly string[];
  readonly scripts?: object;
  readonly engines: object;
  readonly devDependencies: Readonly<Record<string, string>>;
}

export const ownManifest = (): Manifest => JSON.parse(readFileSync(inPackage('package.json'), 'utf8'));

/** By the note that npm keeps beside the packages that it installs. */
function isFromRegistry(version: string): boolean {
  try {
    const { packages } = JSON.parse(readFileSync(inPackage('../.package-lock.json'), 'utf8'));
    return packages['node_modules/gi-bridge'].resolved.endsWith(`/gi-bridge/-/gi-bridge-${version}.tgz`);
  } catch {
    return false;
  }
}

/** `npm pack` would run the build, whose tools an installed copy lacks. */
function pack(folder: string): Uint8Array {
  const { scripts: _, ...manifest } = ownManifest();
  if (!existsSync(inPackage('dist'))) throw new Error(`${inPackage()} is not built. Run npm run build there.`);
  const staged = (...path: string[]): string => join(folder, 'package', ...path);
  const filter = (path: string): boolean => !/\/(node_modules|build)$/.test(path);
  for (const name of [...manifest.files, 'README.md', 'LICENSE'].filter((each) => existsSync(inPackage(each))))
    cpSync(inPackage(name), staged(name), { recursive: true, dereference: true, filter });
  writeFileSync(staged('package.json'), JSON.stringify(manifest, null, 2));
  // A clone's quick build has no declarations.
  if (!existsSync(staged('dist/types'))) {
    const args = ['-p', inPackage('tsconfig.build.json'), '--outDir', staged('dist/types')];
    execFileSync(inPackage('node_modules/.bin/tsc'), args, { stdio: 'inherit' });
  }
  runTool('tar', ['-czf', join(folder, 'package.tgz'), '-C', folder, 'package']);
  return readFileSync(join(folder, 'package.tgz'));
}

/** Gives the dependency. A tarball, git URL or clone may be gone tomorrow, so such a copy is added to `files`. */
export function ownDependency(files: Files): string {
  const { version } = ownManifest();
  if (isFromRegistry(version)) return version;
  const path = `vendor/gi-bridge-${version}.tgz`;
  files.set(path, inTemporaryFolder(pack));
  return `file:${path}`;
}
