// V8's code for the chunks, in the user's cache folder. Every program reads it, and only `precompile.ts` writes it.
import type { Stats } from 'node:fs';
import type { Script } from 'node:vm';

const fs = process.getBuiltinModule('node:fs');

/** V8 checks little more than its own version, and a distribution may build that in its own way. */
const BUILD = Buffer.from(JSON.stringify(process.versions));

/** `undefined` for a user with no home. */
export function cacheFolder(part: string): string | undefined {
  const { isAbsolute, join } = process.getBuiltinModule('node:path');
  const { XDG_CACHE_HOME = '', HOME = '' } = process.env;
  const base = [XDG_CACHE_HOME, join(HOME, '.cache')].find(isAbsolute);
  return base && join(base, 'gi-bridge', part);
}

/** Each copy of the package has one for each Node. It stays where it is if the program changes its environment. */
export const codeFolder = cacheFolder(`code/${process.version}-${process.arch}/${import.meta.dirname}`);

export const compile = (name: string, source: Buffer, cachedData?: Uint8Array): Script =>
  new (process.getBuiltinModule('node:vm').Script)(`(function (module) {${source}\n})`, {
    filename: `${import.meta.dirname}/${name}`,
    cachedData,
  });

/**
 * V8 runs stale code if the source has kept its length, and damaged code until it crashes. A digest needs one of Node's
 * modules that take longer to load than all this saves, so a file holds what it was made from, and the code twice.
 */
export const seal = (source: Buffer, code: Buffer): Buffer => Buffer.concat([BUILD, source, code, code]);

function unseal(sealed: Buffer, source: Buffer): Buffer | undefined {
  const start = BUILD.length + source.length;
  const middle = (start + sealed.length) >>> 1;
  const code = sealed.subarray(start, middle);
  const isSound =
    BUILD.equals(sealed.subarray(0, BUILD.length)) &&
    source.equals(sealed.subarray(BUILD.length, start)) &&
    code.equals(sealed.subarray(middle));
  return isSound && code.length > 0 ? code : undefined;
}

/** Under `sudo -E` the folder is another user's, whose code must not run. */
export const isPrivate = ({ uid, mode }: Stats): boolean => uid === process.geteuid?.() && !(mode & 0o022);

function readOwn(path: string): Buffer | undefined {
  const file = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  try {
    const stats = fs.fstatSync(file);
    if (!isPrivate(stats)) return undefined;
    const bytes = Buffer.allocUnsafeSlow(stats.size);
    return bytes.subarray(0, fs.readSync(file, bytes));
  } finally {
    fs.closeSync(file);
  }
}

/** A chunk's script, if there is sound code for it. V8 still rejects that under other flags, and compiles afresh. */
export function cachedScript(name: string): Script | undefined {
  try {
    const sealed = codeFolder && fs.existsSync(codeFolder) && readOwn(`${codeFolder}/${name}.bin`);
    if (!sealed) return undefined;
    const source = fs.readFileSync(`${import.meta.dirname}/${name}`);
    const code = unseal(sealed, source);
    return code && compile(name, source, code);
  } catch {
    return undefined;
  }
}
