// Where the bridge can call C.

const SYSTEMS: Readonly<Record<string, string>> = { darwin: 'macOS', win32: 'Windows' };

export function unsupported(host: string): Error {
  return new Error(
    `gi-bridge needs Node on Linux with glibc, on x64 or arm64, to call C, and this is ${host}, ` +
      'where only gi-bridge/runtime and gi-bridge/gir work.',
  );
}

/** Runs before any native code is loaded, which is why it cannot yet tell the C library. */
export function checkHost(): void {
  const { platform, arch, versions } = process;
  if (versions.bun) throw unsupported('Bun');
  if (versions.deno) throw unsupported('Deno');
  if (platform !== 'linux') throw unsupported(SYSTEMS[platform] ?? platform);
  if (arch !== 'x64' && arch !== 'arm64') throw unsupported(`Linux on ${arch}`);
}

/** Node disables `abort` in workers. Importing `node:worker_threads` to ask would load Node's streams at start-up. */
export const isMainThread = !('disabled' in process.abort);

/** Whether an exported library started this Node inside another program, whose loop and process are not ours. */
export const isGuest = Symbol.for('gi-bridge.guest') in globalThis;
