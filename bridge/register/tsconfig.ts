// What a project's tsconfig.json means for running its code.
import { dirname } from 'node:path';
import type { TsConfigResult } from 'get-tsconfig';
import { once } from '../../gir/lazy.js';
import { fs, requireModule } from '../../gir/require.js';

const library = once((): typeof import('get-tsconfig') => requireModule('get-tsconfig'));

interface Settings {
  readonly compilerOptions: object;
  /** The paths that a bare specifier stands for, by `paths` and `baseUrl`. */
  pathsOf(specifier: string): string[];
}

const byFolder = new Map<string, Settings | undefined>();

function settingsIn(folder: string): Settings | undefined {
  if (!byFolder.has(folder)) byFolder.set(folder, read(folder));
  return byFolder.get(folder);
}

function read(folder: string): Settings | undefined {
  const path = `${folder}/tsconfig.json`;
  if (!fs.existsSync(path)) return folder === dirname(folder) ? undefined : settingsIn(dirname(folder));
  let found: TsConfigResult;
  try {
    found = { path, config: library().parseTsconfig(path) };
  } catch (error) {
    process.emitWarning(`${path} is ignored: ${(error as Error).message}`);
    return undefined;
  }
  const pathsOf = library().createPathsMatcher(found) ?? (() => []);
  return { compilerOptions: found.config.compilerOptions ?? {}, pathsOf };
}

/** From the nearest tsconfig.json, else from the working folder's. A package's files have none. */
export const settingsFor = (file: string): Settings | undefined =>
  file.includes('/node_modules/') ? undefined : (settingsIn(dirname(file)) ?? settingsIn(process.cwd()));
