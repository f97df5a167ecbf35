import { extname } from 'node:path';
import type { Hooks } from './chain.js';
import type { ThreadData } from './hooks.js';

const Module: typeof import('node:module') & { registerHooks?(hooks: Hooks): void } =
  process.getBuiltinModule('node:module');

/** The minor and patch number from which each line's `registerHooks` works beside another's loader thread. */
const SOUND_SINCE: Readonly<Record<number, number>> = { 22: 22_003, 23: Infinity, 24: 11_001, 25: 1_000 };
const [major = 0, minor = 0, patch = 0] = process.versions.node.split('.').map(Number);

/** Otherwise they need a thread of their own, which takes longer to start than the bridge. */
export const HOOKS_ARE_SYNCHRONOUS = 'registerHooks' in Module && minor * 1000 + patch >= (SOUND_SINCE[major] ?? 0);

let installations = 0;

/** Installs `hooks` here, or has the loader thread make the same from `data`. */
export function installHooks(hooks: Hooks, data: ThreadData): void {
  if (HOOKS_ARE_SYNCHRONOUS) {
    Module.registerHooks?.(hooks);
    return;
  }
  // The query gives each installation a module, and so settings, of its own.
  const url = new URL(`register/hooks${extname(data.entry)}?${installations++}`, data.entry);
  Module.register(url, { data, transferList: 'port' in data && data.port ? [data.port] : [] });
}
