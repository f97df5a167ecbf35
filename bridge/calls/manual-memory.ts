// `ref`, `unref`, `free` and their kin. A wrapper owns its memory, so these must never reach C unchecked.

import type { FunctionInfo } from '../../gir/model.js';
import { afterCall } from '../base/boundary.js';
import type { Method } from '../base/members.js';
import { locate } from '../base/mismatch.js';
import type { Codec } from '../codecs/codec.js';
import { inFrame } from '../lifetime/frame.js';
import { overrideOf } from '../metadata/override.js';
import type { Owner } from '../metadata/repository.js';
import { handleOf } from '../wrappers/instance.js';
import { referencesOf } from '../wrappers/references.js';

type Effect = 'ref' | 'unref' | 'nothing';

const EFFECTS = new Map<string, Effect>([
  ['ref', 'ref'],
  ['ref_sink', 'ref'],
  ['unref', 'unref'],
  ['take_ref', 'nothing'],
  ['sink', 'nothing'],
  ['force_floating', 'nothing'],
  ['free', 'unref'],
]);

/** Whether the name says that a struct's method frees it. Where the type has `free` or `unref`, `destroy` does less. */
function isDestructor({ name, parameters }: FunctionInfo, owner: Owner): boolean {
  if (owner.kind === 'class' || owner.kind === 'interface') return false;
  if (name === 'destroy') return !owner.functions.some((each) => each.name === 'free' || each.name === 'unref');
  return name === 'free_full' || (parameters.length === 0 && /(?<!_on)_(free|unref)$|^unref_and_/.test(name));
}

function effectOf(info: FunctionInfo, owner: Owner): Effect | undefined {
  if (overrideOf(owner.namespace)?.destructors?.test(info.symbol)) return 'unref';
  // One that returns something, such as g_string_free, is a conversion. It is handled by giving C a copy.
  const returns = info.returns.type.kind !== 'basic' || info.returns.type.name !== 'void';
  if (!returns && isDestructor(info, owner)) return 'unref';
  if (info.name === 'free' && (returns || owner.kind === 'class' || owner.kind === 'interface')) return undefined;
  return info.parameters.length === 0 || info.name === 'free' ? EFFECTS.get(info.name) : undefined;
}

/**
 * The stand-in for a memory method, if this is one. On an instance, `ref` takes a real reference and `unref`
 * drops only those. On a struct they do nothing.
 */
export function manualMemoryMethod(label: string, info: FunctionInfo, owner: Owner, self: Codec): Method | undefined {
  const effect = effectOf(info, owner);
  if (!effect) return undefined;
  return function (this: unknown) {
    try {
      inFrame(() => self.toC(this, 'none'));
    } catch (error) {
      throw locate(error, `${label}(): this`);
    }
    const handle = handleOf(this);
    if (handle && effect === 'ref') {
      referencesOf(handle.type).ref(handle.pointer);
      handle.addUserReference();
    } else if (effect === 'unref') {
      handle?.dropUserReference();
    }
    afterCall();
    return effect === 'unref' ? undefined : this;
  };
}
