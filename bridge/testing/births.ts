// Hears of every GObject that C constructs. GLib counts instances only in its debug builds, so this takes the place of
// GObject's own `constructed`, which does nothing, and which every class inherits or chains up to.

import type { Bridge } from '../engine/internals.js';
import type { Pointer } from '../ffi/pointer.js';
import { TYPE } from '../native/abi.js';
import type { Origin } from './origin.js';
import { startSideThread, type Traced } from './side-thread.js';

/** The offset of `constructed` in `GObjectClass`. */
const CONSTRUCTED = 72;

interface Birth {
  readonly type: string;
  /** A `GWeakRef` on the heap. */
  readonly weak: Pointer;
}

const PROGRAM = `
const gobject = koffi.load(data.gobject);
const allocate = gobject.func('intptr_t g_malloc0(size_t)');
const watch = gobject.func('void g_weak_ref_init(intptr_t, intptr_t)');
const nameOf = gobject.func('str g_type_name_from_instance(intptr_t)');
function callback(object) {
  const weak = allocate(8);
  watch(weak, object);
  return { type: nameOf(object), weak };
}`;

export interface Survivor {
  readonly type: string;
  readonly origin: Origin | undefined;
}

/** Ends a watch. It gives each object, by address, that was constructed meanwhile and still exists. */
export type EndOfWatch = () => Map<Pointer, Survivor>;

function createWatcher(bridge: Bridge): () => EndOfWatch {
  const { g_free: free, g_object_unref: unref, libgobject, readPointer, shared, takePointers, writePointer } = bridge;
  const {
    g_type_class_peek: peekClass,
    g_type_children: children,
    g_weak_ref_get: get,
    g_weak_ref_clear: clear,
  } = shared;
  const plain = readPointer(bridge.typeNode(TYPE.OBJECT).structure, CONSTRUCTED);
  const thread = startSideThread<Birth>(bridge, PROGRAM, { gobject: libgobject.name });
  /** Shared by the watches in progress, each of which knows where its own part begins. */
  const births: Traced<Birth>[] = [];
  let watches = 0;

  function replace(type: Pointer, from: Pointer, to: Pointer): void {
    const structure = peekClass(type);
    if (!structure) return;
    if (readPointer(structure, CONSTRUCTED) === from) writePointer(structure, CONSTRUCTED, to);
    for (const child of takePointers((count) => children(type, count))) replace(child, from, to);
  }

  function countBirths(): number {
    for (const birth of thread.take()) births.push(birth);
    return births.length;
  }

  function stop(): void {
    replace(TYPE.OBJECT, thread.callback, plain);
    for (const { weak } of births.splice(0)) {
      clear(weak);
      free(weak);
    }
  }

  // A watch that never ends must not leave C calling a thread that has.
  process.once('exit', () => replace(TYPE.OBJECT, thread.callback, plain));

  return () => {
    if (watches++ === 0) replace(TYPE.OBJECT, plain, thread.callback);
    const first = countBirths();
    return () => {
      const survivors = new Map<Pointer, Survivor>();
      for (const { type, weak, origin } of births.slice(first, countBirths())) {
        const object = get(weak);
        if (!object) continue;
        survivors.set(object, { type, origin });
        unref(object);
      }
      if (--watches === 0) stop();
      return survivors;
    };
  };
}

let watcher: (() => EndOfWatch) | undefined;

export function watchBirths(bridge: Bridge): EndOfWatch {
  watcher ??= createWatcher(bridge);
  return watcher();
}
