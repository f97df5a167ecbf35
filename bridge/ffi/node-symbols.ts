// Node's executable, or its `libnode`, exports its own zlib, OpenSSL, ICU and more, and the loader prefers those to the system's, even in
// a plug-in that C loads. So they are hidden from it, except while one of Node's addons is being linked.
import { subscribe } from 'node:diagnostics_channel';
import { DT, LoadedObject, segmentOf } from './elf.js';
import { globalScope, linkedAddon } from './koffi.js';
import { libc } from './libc.js';
import { linking } from './linking.js';
import { readPointer, writePointer } from './memory.js';
import { isGuest, isMainThread } from './platform.js';
import { NULL } from './pointer.js';
import { SymbolTable } from './symbol-table.js';

interface Hider {
  whileShown<T>(body: () => T): T;
  /** Shows for good what is Node's own, for code that may ask for it at any time. */
  showInterface(): void;
}

/** Copies of the bridge on one thread share it, since only the first has seen the table whole. */
const HIDER = Symbol.for('gi-bridge.node-symbols');
const shared = process as { [HIDER]?: Hider | null; moduleLoadList?: readonly string[] };

const addons = (): LoadedObject[] => LoadedObject.libraries().filter(({ path }) => path.endsWith('.node'));

/** An addon looks for each function at its first call, when it would be hidden. */
function linkNow(addon: LoadedObject, node: LoadedObject): void {
  const [own, nodes] = [addon.segments(), node.segments()];
  addon.eachCall((name, slot) => {
    if (!segmentOf(own, readPointer(slot))) return;
    const address = libc.dlsym(NULL, name);
    if (segmentOf(nodes, address)) writePointer(slot, 0, address);
  });
}

const DF_1_NOW = 1;

/** The executable, or `libnode` if that has looked up all its own functions already. A guest leaves the loader alone. */
function findNode(): LoadedObject | undefined {
  const address = Number(globalScope.symbol('napi_create_object'));
  const defines = (object: LoadedObject): boolean => segmentOf(object.segments(), address) !== undefined;
  if (defines(LoadedObject.executable())) return LoadedObject.executable();
  const library = isGuest
    ? undefined
    : LoadedObject.libraries().find((each) => each.path.includes('libnode') && defines(each));
  return library && library.value(DT.FLAGS_1) & DF_1_NOW ? library : undefined;
}

function hide(): Hider | null {
  const node = findNode();
  const table = node && SymbolTable.open(node);
  if (!node || !table) return null;

  const linked = new Set<number>();
  function linkAddons(): void {
    for (const addon of addons()) {
      if (!linked.has(addon.map) && addon.path !== linkedAddon) linkNow(addon, node as LoadedObject);
      linked.add(addon.map);
    }
  }

  let depth = 0;
  let showsInterface = false;
  const hider: Hider = {
    whileShown(body) {
      linking.wait?.();
      if (depth++ === 0) table.showAll();
      try {
        return body();
      } finally {
        if (--depth === 0) table.apply();
      }
    },
    showInterface() {
      if (!showsInterface) hider.whileShown(() => table.hideBundled());
      showsInterface = true;
    },
  };

  // Telling Node's interface from the rest is slow, so it waits for another addon or a worker, which may load one.
  const allocator = globalScope.symbol('malloc');
  linkAddons();
  const mayHaveWorkers = !isMainThread || (shared.moduleLoadList?.includes('NativeModule internal/worker') ?? true);
  if (mayHaveWorkers || linked.size > 1) hider.showInterface();
  else hider.whileShown(() => table.hideAll());
  if (globalScope.symbol('malloc') !== allocator) {
    // The executable has an allocator of its own, which every library must share.
    table.showAll();
    return null;
  }

  if (!mayHaveWorkers) subscribe('worker_threads', hider.showInterface);
  const { dlopen } = process;
  process.dlopen = (...args) => {
    const isOurs = depth > 0;
    hider.whileShown(() => {
      if (!isOurs) hider.showInterface();
      dlopen(...args);
      linkAddons();
    });
  };
  return hider;
}

export function hideNodeSymbols(): void {
  if (shared[HIDER] === undefined) Object.defineProperty(process, HIDER, { value: hide() });
}

/** For looking up libuv and V8. */
export function withNodeSymbols<T>(body: () => T): T {
  // The hider may be another copy's, which knows nothing of our thread.
  linking.wait?.();
  return shared[HIDER] ? shared[HIDER].whileShown(body) : body();
}

/** For loading a library, which may have been written to take some of its functions from Node. */
export function withNodeSymbolsIfNeeded<T>(load: () => T): T {
  try {
    return load();
  } catch (error) {
    if (!shared[HIDER] || !String(error).includes('undefined symbol')) throw error;
    return withNodeSymbols(load);
  }
}
