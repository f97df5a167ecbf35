// The commands' cache. Whatever goes wrong with it costs only time.
import { dirname, isAbsolute, join } from 'node:path';

// This file imports nothing of the package's, so that all of that comes after `cacheCompiledCode`.
const fs = process.getBuiltinModule('node:fs');

/** `undefined` for a user with no home. */
export function cacheFolder(part: string): string | undefined {
  const { XDG_CACHE_HOME = '', HOME = '' } = process.env;
  const base = [XDG_CACHE_HOME, join(HOME, '.cache')].find(isAbsolute);
  return base && join(base, 'gi-bridge', part);
}

/** Node 22 and later then keep V8's code for the modules that follow, and check each entry against its source. */
export function cacheCompiledCode(): void {
  const folder = cacheFolder('v8');
  const Module = process.getBuiltinModule('node:module') as { enableCompileCache?(folder: string): void };
  if (folder) Module.enableCompileCache?.(folder);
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
