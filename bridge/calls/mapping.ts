// Memory that is mapped for writing. A `map` function fills in a struct, whose bytes are then seen in place until a
// function called `unmap` gets that struct.
import type { FunctionInfo } from '../../gir/model.js';
import { defineValue, type Method } from '../base/members.js';
import { detachView, viewAt } from '../ffi/memory.js';
import type { Pointer } from '../ffi/pointer.js';
import { detachFrame, enterRetainedFrame } from '../lifetime/frame.js';
import { repository } from '../metadata/repository.js';
import { handleOf } from '../wrappers/instance.js';
import { structHandleOf } from '../wrappers/struct.js';
import { isInput, isOutput, type Plan, type Slot } from './plan.js';

/** A view keeps its mapping, and so what was mapped. */
const owners = new WeakMap<ArrayBufferLike, Mapping>();

export class Mapping {
  readonly #views = new Map<Pointer, Uint8Array>();
  #letGo: (() => void) | undefined;

  /** Holds the sources, so that neither the collector nor `using` frees them meanwhile. */
  constructor(
    readonly writable: boolean,
    readonly sources: readonly unknown[],
  ) {
    const mark = enterRetainedFrame();
    for (const source of sources)
      (structHandleOf(source) ?? (source ? handleOf(source) : undefined))?.hold(source as object);
    this.#letGo = detachFrame(mark);
  }

  get ended(): boolean {
    return this.#letGo === undefined;
  }

  view(address: Pointer, length: number): Uint8Array {
    let view = this.#views.get(address);
    if (!view) {
      view = this.ended || !address || length === 0 ? new Uint8Array(0) : viewAt(address, length);
      this.#views.set(address, view);
      owners.set(view.buffer, this);
    }
    return view;
  }

  /** Returns what lets the sources go, for when C has unmapped them. */
  end(): (() => void) | undefined {
    const letGo = this.#letGo;
    this.#letGo = undefined;
    for (const view of this.#views.values()) detachView(view);
    return letGo;
  }
}

/** By the struct that a `map` function filled in, and by those inside it. */
export const mappings = new WeakMap<object, Mapping>();

function writeFlagOf(slot: Slot): number {
  const info = slot.role === 'value' && slot.type.kind === 'named' ? repository.resolve(slot.type) : undefined;
  return (info?.kind === 'flags' && info.members.find(({ name }) => name.toLowerCase() === 'write')?.value) || 0;
}

function mapper({ slots, result }: Plan, method: Method): Method | undefined {
  const inputs: Slot[] = slots.filter(isInput);
  const flags = inputs.findIndex((slot) => writeFlagOf(slot) !== 0);
  const output = slots.filter(isOutput).findIndex(({ role }) => role === 'allocated');
  const input = inputs.findLastIndex((slot) => slot.role === 'value' && slot.codec.inPlace);
  if (flags < 0 || !result || (output < 0 && input < 0)) return undefined;
  const write = writeFlagOf(inputs[flags] as Slot);
  return function (...args) {
    const returned = method.apply(this, args);
    const results = Array.isArray(returned) ? returned : [returned];
    const holder = output < 0 ? args[input] : results[output + 1];
    const sources = [this, results[0], ...args].filter((each) => typeof each === 'object' && each !== holder);
    if (results[0] && holder) mappings.set(holder, new Mapping((Number(args[flags]) & write) !== 0, sources));
    return returned;
  };
}

function unmapper({ label }: Plan, method: Method): Method {
  return function (...args) {
    const mapping = mappings.get(this as object) ?? args.map((each) => mappings.get(each as object)).find(Boolean);
    if (mapping?.ended) throw new TypeError(`${label}(): this memory has already been unmapped`);
    const letGo = mapping?.end();
    const result = method.apply(this, args);
    if (result instanceof Promise) return result.finally(letGo);
    letGo?.();
    return result;
  };
}

/** The method itself, unless it maps or unmaps memory. A map on another thread gives copies. */
export function withMappings(plan: Plan, { name }: FunctionInfo, method: Method, awaited = false): Method {
  const wrapped = /(^|_)unmap$/.test(name)
    ? unmapper(plan, method)
    : !awaited && /(^|_)map(ped)?(_|$)/.test(name) && mapper(plan, method);
  if (wrapped) defineValue(wrapped, 'length', method.length);
  return wrapped || method;
}
