import { Module } from 'node:module';
import { dirname } from 'node:path';
import { findPackage, fs, requireModule } from '../../gir/require.js';
import { checkHost, unsupported } from './platform.js';

type Koffi = typeof import('koffi').default;

const RTLD_NOW = 2;

/** A built application has the path of a package's main file in place of its name. */
const folderOf = (name: string): string | undefined =>
  name.startsWith('.') ? dirname(requireModule.resolve(name)) : findPackage(name);

/** koffi's JavaScript only finds its addon, and takes longer over that than loading Gio. Both give the same instance. */
function load(): readonly [koffi: Koffi, linkedAddon?: string] {
  const { arch } = process;
  try {
    const folder = folderOf('koffi');
    if (!folder) return [requireModule('koffi')];
    const path = fs.realpathSync.native(`${folder}/../@koromix/koffi-linux-${arch}/linux_${arch}/koffi.node`);
    if (requireModule.cache[path]) return [requireModule(path)];
    const addon = Object.assign(new Module(path), { filename: path, loaded: true });
    process.dlopen(addon, path, RTLD_NOW);
    requireModule.cache[path] = addon;
    return [addon.exports, path];
  } catch {
    return [requireModule('koffi')];
  }
}

checkHost();
/** `linkedAddon` is its file, if all the functions that it takes from Node have been looked up. */
export const [koffi, linkedAddon] = load();

function configure(): boolean {
  try {
    // The pages of these stacks are mapped lazily, so sizes like a thread's own cost nothing.
    koffi.config({ ...koffi.config(), sync_stack_size: 16 << 20, async_stack_size: 2 << 20, max_async_calls: 4096 });
    return true;
  } catch {
    return false;
  }
}

/** koffi's settings are fixed by the first library that it loads, perhaps for another of its users on this thread. */
export const isFirstUser = configure();

/** What the process has in its global scope. */
export const globalScope = koffi.load(null);

try {
  globalScope.symbol('gnu_get_libc_version');
} catch {
  throw unsupported('Linux with another C library, such as musl');
}
