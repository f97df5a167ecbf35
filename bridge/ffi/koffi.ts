import { requireModule } from '../../gir/require.js';
import { checkHost, unsupported } from './platform.js';

type Koffi = typeof import('koffi').default;

/** koffi's JavaScript only finds its addon, and takes longer over that than loading Gio. Both give the same instance. */
function load(): Koffi {
  const { arch } = process;
  try {
    return requireModule(
      `${requireModule.resolve('koffi')}/../../@koromix/koffi-linux-${arch}/linux_${arch}/koffi.node`,
    );
  } catch {
    return requireModule('koffi');
  }
}

checkHost();
export const koffi = load();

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
