// The function pointers of class structures and interface vtables, and JavaScript's overrides of them.
//
// A trampoline cannot tell which class's slot it was read from, and chaining up from C depends on that. So a slot
// has one for each depth of overriding: the nth runs the nth override on the way from the root to the instance's
// class. Any number of classes share them.

import { headsOf } from '../../gir/heads.js';
import { type Layout, layoutOf } from '../../gir/layout.js';
import type { VFuncInfo } from '../../gir/model.js';
import { guard } from '../base/boundary.js';
import type { Method } from '../base/members.js';
import { Unsupported } from '../base/mismatch.js';
import { compileCall } from '../calls/compile.js';
import { createInvoker, type Invoker } from '../calls/invoke.js';
import { buildPlan, nativeAt } from '../calls/plan.js';
import { instanceCodec } from '../codecs/instance.js';
import type { NativeFunction } from '../ffi/functions.js';
import { readPointer, writePointer } from '../ffi/memory.js';
import { NULL, type Pointer, type Raw } from '../ffi/pointer.js';
import { inFrame } from '../lifetime/frame.js';
import { namespaceNamed, repository } from '../metadata/repository.js';
import { TYPE } from '../native/abi.js';
import type { Signature } from '../native/libffi.js';
import { createTrampoline } from '../native/trampoline.js';
import { type TypeNode, typeNode, typeOfInstance } from '../wrappers/gtype.js';
import { handleAt } from '../wrappers/handle.js';
import { objectSlots } from './object-slots.js';

/** How calls through a slot cross, in both directions. */
export interface Convention {
  readonly offset: number;
  readonly signature: Signature;
  /** `native` is the implementation that JavaScript replaced, or NULL. */
  invoke(method: Method, raws: readonly Raw[], native: Pointer): Raw;
  /** `scripted` says that the function leads to an override in JavaScript. */
  bind(native: NativeFunction, scripted?: boolean): Method;
  /** Set when the first argument is a GType and not an instance. */
  readonly takesType?: boolean;
}

interface Override {
  readonly method: Method;
  /** The nearest implementation above it that is not JavaScript's. */
  readonly native: Pointer;
  /** Runs after `native` where that stands in for the method, because the wrapper has been collected. */
  readonly afterStandIn: ((object: Pointer) => void) | undefined;
}

export class Slot {
  #convention: Convention | undefined;
  readonly #trampolines: Pointer[] = [];
  /** For each class that overrides the slot: its ancestors' overrides, then its own. */
  readonly #chains = new Map<TypeNode, readonly Override[]>();
  readonly #bound = new Map<Pointer, Method>();

  constructor(
    readonly owner: TypeNode,
    readonly name: string,
    private readonly plan: () => Convention,
    /** Whether C passes no instance. The method is then a static one of the class. */
    readonly isStatic = false,
  ) {}

  get label(): string {
    return `${this.owner.label}.vfunc_${this.name}`;
  }

  /** Throws for a virtual method that cannot cross. */
  get convention(): Convention {
    try {
      this.#convention ??= this.plan();
    } catch (cause) {
      throw cause instanceof Unsupported ? new TypeError(`${this.label} cannot be used: ${cause.message}`) : cause;
    }
    return this.#convention;
  }

  get usable(): boolean {
    try {
      this.#convention ??= this.plan();
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
    }
    return this.#convention !== undefined;
  }

  /** What a class structure or vtable holds, as a method. */
  implementation(structure: Pointer): Method | undefined {
    const { offset, signature, bind } = this.convention;
    const address = readPointer(structure, offset);
    if (!address) return undefined;
    let method = this.#bound.get(address);
    if (!method) {
      method = bind(nativeAt(address, signature), this.#trampolines.includes(address));
      this.#bound.set(address, method);
    }
    return method;
  }

  /** `structure` is the class structure or vtable of `type`, which is being initialised. */
  override(type: TypeNode, structure: Pointer, method: Method, afterStandIn?: Override['afterStandIn']): void {
    const { offset, signature, invoke } = this.convention;
    if (this.isStatic) {
      // With no instance to tell the classes apart, each needs a trampoline of its own.
      const body = (...raws: Raw[]): Raw => invoke(method, raws, NULL);
      writePointer(structure, offset, createTrampoline(signature, guard(body)));
      return;
    }
    const above = this.#chainOf(type.parent);
    const current = readPointer(structure, offset);
    const depth = this.#trampolines.indexOf(current);
    const native = depth < 0 ? current : (this.#chainOf(type)[depth]?.native ?? NULL);
    this.#chains.set(type, [...above, { method, native, afterStandIn }]);
    this.#trampolines[above.length] ??= this.#createTrampoline(above.length);
    writePointer(structure, offset, this.#trampolines[above.length] as Pointer);
  }

  #chainOf(type: TypeNode | undefined): readonly Override[] {
    for (; type; type = type.parent) {
      const chain = this.#chains.get(type);
      if (chain) return chain;
    }
    return [];
  }

  #createTrampoline(depth: number): Pointer {
    const { signature, invoke, takesType } = this.convention;
    const dispatch = (...raws: Raw[]): Raw => {
      const first = raws[0] as Pointer;
      const handle = takesType ? undefined : handleAt(first);
      const type = handle?.type ?? (takesType ? typeNode(first) : typeOfInstance(first));
      const override = this.#chainOf(type)[depth];
      if (!override) throw new TypeError(`${this.label} of another class was called on a ${type.label}`);
      const { method, native } = override;
      // The wrapper was collected with all that the method would use, and the object is on its way out.
      if (handle && !handle.wrapper) {
        const result = native ? inFrame(() => nativeAt(native, signature)(...raws)) : 0;
        override.afterStandIn?.(first);
        return result;
      }
      return invoke(method, raws, native);
    };
    return createTrampoline(signature, guard(dispatch));
  }
}

/** The fields of a class structure or vtable whose place is known. */
export function slotFields(type: TypeNode): Layout['fields'] {
  const owner = type.described?.info;
  if (owner?.kind !== 'class' && owner?.kind !== 'interface') return [];
  const structure = namespaceNamed(owner.namespace).find(owner.typeStruct ?? '');
  return structure?.kind === 'record' ? layoutOf(repository, structure).fields.filter((each) => each.reliable) : [];
}

function describedConvention(type: TypeNode, info: VFuncInfo): Convention {
  const field = slotFields(type).find((each) => each.field.name === info.name);
  if (!field) throw new Unsupported('the metadata does not say where it lies in the class structure');
  const plan = buildPlan(`${type.label}.vfunc_${info.name}`, info, { self: info.instance && instanceCodec(type) });
  const invoke: Invoker = createInvoker(plan);
  let compiled: Convention['bind'] | undefined;
  return {
    offset: field.offset,
    signature: plan.signature,
    invoke,
    bind(native) {
      compiled ??= compileCall(plan);
      return compiled(native);
    },
  };
}

const slots = new Map<TypeNode, ReadonlyMap<string, Slot>>();
const NONE: ReadonlyMap<string, Slot> = new Map();

/** The slots that a class or interface itself declares. */
export function ownSlots(type: TypeNode): ReadonlyMap<string, Slot> {
  let own = slots.get(type);
  if (own) return own;
  const info = type.described?.info;
  if (info?.kind !== 'class' && info?.kind !== 'interface') return NONE;
  const list =
    type.id === TYPE.OBJECT
      ? Object.entries(objectSlots).map(([name, plan]) => new Slot(type, name, plan))
      : headsOf(info)
          .vfuncs()
          .map(({ name, read, isStatic }) => new Slot(type, name, () => describedConvention(type, read()), isStatic));
  own = new Map(list.map((slot) => [slot.name, slot]));
  slots.set(type, own);
  return own;
}

/** Gives a type that has no metadata slots of its own. */
export function declareSlots(type: TypeNode, own: ReadonlyMap<string, Slot>): void {
  slots.set(type, own);
}

/** A slot of a class's structure, or of an interface's vtable. */
export function findSlot(type: TypeNode | undefined, name: string): Slot | undefined {
  return type && (ownSlots(type).get(name) ?? findSlot(type.parent, name));
}
