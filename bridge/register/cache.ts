// The commands' cache. Whatever goes wrong with it costs only time.
import { dirname, join } from 'node:path';
import { cacheFolder, codeFolder, hasMissed, isPrivate } from '../../loader/chunks.js';

// This file imports nothing else of the package's, so that all of that comes after `cacheCompiledCode`.
const fs = process.getBuiltinModule('node:fs');

export { cacheFolder };

function precompile(): void {
  if (!codeFolder || !hasMissed()) return;
  try {
    fs.mkdirSync(codeFolder, { recursive: true, mode: 0o700 });
    // Where the code could not be written or used, each run would make it again.
    fs.accessSync(codeFolder, fs.constants.W_OK);
    if (!isPrivate(fs.statSync(codeFolder))) return;
    const { NODE_OPTIONS: _, ...env } = process.env;
    const { spawnSync } = process.getBuiltinModule('node:child_process');
    spawnSync(process.execPath, [join(import.meta.dirname, 'precompile.mjs'), codeFolder], { env, stdio: 'ignore' });
  } catch {}
}

/**
 * The bridge's code is then kept when the process ends. Node 22 and later also keep that of the modules that follow,
 * and check each entry against its source.
 */
export function cacheCompiledCode(): void {
  const folder = cacheFolder('v8');
  const Module = process.getBuiltinModule('node:module') as { enableCompileCache?(folder: string): void };
  if (folder) Module.enableCompileCache?.(folder);
  process.once('exit', precompile);
}

export const digest = (text: string): string =>
  process.getBuiltinModule('node:crypto').createHash('sha256').update(text).digest('hex').slice(0, 32);

/**
 * Gives what `compute` gave for the same `input`. Each `name` has one file, so edits do not make the cache grow. The
 * file begins with a digest of the input and of its own text, which shows both a stale and a damaged one.
 */
export function cached(part: string, name: string, input: string, compute: () => string): string {
  const folder = cacheFolder(part);
  if (!folder) return compute();
  const path = join(folder, digest(name));
  const sealed = (text: string): string => `${digest(`${input}\0${text}`)}\n${text}`;
  try {
    const stored = fs.readFileSync(path, 'utf8');
    const text = stored.slice(stored.indexOf('\n') + 1);
    if (stored === sealed(text)) return text;
  } catch {}
  const text = compute();
  try {
    fs.mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    fs.writeFileSync(path, sealed(text));
  } catch {}
  return text;
}
