// A pure object is itself the wrapper of its twin. So C hands back the original, and the two live as any object and
// its wrapper do: kept while C has a reference, and otherwise collected together.

import type { SharedEmission, Twin, TwinSource } from '../../runtime/definition/engine.js';
import { afterCall } from '../base/boundary.js';
import { underway } from '../classes/construct.js';
import { addWeakNotify } from '../classes/weak.js';
import { NULL, type Pointer } from '../ffi/pointer.js';
import { g_object_new_with_properties } from '../native/gobject.js';
import { declareOnDemand } from '../native/libraries.js';
import type { TypeNode } from '../wrappers/gtype.js';
import type { Handle } from '../wrappers/handle.js';
import { attachHandle, handleOf, Instance } from '../wrappers/instance.js';
import { attach, revive, wrap } from '../wrappers/wrap.js';
import { pairAt, pairs } from './pairs.js';
import { notifyNatively } from './properties.js';
import { emitNatively } from './signals.js';
import { twinType } from './types.js';

const c = declareOnDemand({ g_object_run_dispose: ['void', 'pointer'] });

export type PairedHook = (original: object, address: Pointer, nativeType: TypeNode) => void;

const hooks: PairedHook[] = [];

/** Calls back whenever an object gets a twin, whose type may be a C subclass of the object's own. */
export function onPaired(hook: PairedHook): void {
  hooks.push(hook);
}

export class Pair implements Twin {
  /** The properties whose notification the pure side has had, and which GLib has yet to dispatch. */
  readonly heard = new Set<string>();
  readonly #part: () => void;
  #disposing = false;

  constructor(
    readonly engine: TwinSource,
    readonly original: Instance,
  ) {
    this.#part = engine.pair(original, this);
  }

  /** Unset until GLib has allocated the twin. */
  get handle(): Handle | undefined {
    return handleOf(this.original);
  }

  /** The twin, pinned as for any call, since a handler in C may take a reference. */
  #lend(): Handle | undefined {
    const { handle } = this;
    if (!handle?.address) return undefined;
    if (!handle.strong) handle.pin(this.original);
    return handle;
  }

  emitted(emission: SharedEmission): void {
    const handle = this.#lend();
    if (handle) (emission.signal === 'notify' ? notifyNatively : emitNatively)(this, handle, emission);
  }

  disposed(): void {
    const handle = this.#lend();
    if (handle && !handle.dropping) this.#disposeOther(() => c.g_object_run_dispose(handle.address));
    afterCall();
  }

  released(): void {
    this.handle?.release();
    afterCall();
  }

  twinDisposed(handle: Handle): void {
    if (!handle.dropping) {
      watchDisposal(handle);
      this.#disposeOther(() => this.engine.runDispose(this.original));
      return;
    }
    try {
      this.#part();
    } finally {
      pairs.set(this.original, null);
    }
  }

  #disposeOther(dispose: () => void): void {
    if (this.#disposing) return;
    this.#disposing = true;
    try {
      dispose();
    } finally {
      this.#disposing = false;
    }
  }
}

// The notifier is held for good, so it must reach the pair through the handle alone.
function watchDisposal(handle: Handle): void {
  addWeakNotify(handle, () => pairAt(handle.address)?.twinDisposed(handle));
}

/** How to make the twin of an object that is being constructed for C, should its constructor need that early. */
export const promised = new WeakMap<object, () => Handle>();

/** `create` makes an instance of `type`. The reference that it returns becomes the caller's. */
export function createTwin(engine: TwinSource, original: object, type: TypeNode, create: () => Pointer): Handle {
  const wrapper = (pairs.has(original) ? original : new Instance(original)) as Instance;
  pairs.set(original, null);
  attachHandle(wrapper, undefined);
  pairs.set(original, new Pair(engine, wrapper));
  const outer = underway.construction;
  // The type's instance_init attaches the waiting wrapper, so that C's own initialisers can use the original.
  underway.construction = { wrapper, type, given: [], entered: false, outer };
  let object: Pointer;
  try {
    object = create();
  } finally {
    underway.construction = outer;
  }
  // GObject and GInitiallyUnowned have no twin types, and so no such instance_init.
  const handle = handleOf(wrapper) ?? attach(wrapper, object, type, 'lent');
  watchDisposal(handle);
  for (const hook of hooks) hook(original, object, type);
  return handle;
}

export function twinHandle(engine: TwinSource, original: object): Handle {
  const existing = pairs.get(original)?.handle;
  if (existing) {
    revive(existing);
    return existing;
  }
  const promise = promised.get(original);
  if (promise) return promise();
  const type = twinType(engine, engine.typeOf(original));
  const handle = createTwin(engine, original, type, () => g_object_new_with_properties(type.id, 0, NULL, NULL));
  wrap(handle.address, 'full');
  afterCall();
  return handle;
}
