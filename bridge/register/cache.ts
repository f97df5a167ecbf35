// The commands' cache. Whatever goes wrong with it costs only time.
import { dirname, isAbsolute, join } from 'node:path';
import { fs } from '../../gir/require.js';

/** `undefined` for a user with no home. */
export function cacheFolder(part: string): string | undefined {
  const { XDG_CACHE_HOME = '', HOME = '' } = process.env;
  const base = [XDG_CACHE_HOME, join(HOME, '.cache')].find(isAbsolute);
  return base && join(base, 'gi-bridge', part);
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
