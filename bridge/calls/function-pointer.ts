// A C callback as a JavaScript function, for when C passes one to a virtual method.

import type { Method } from '../base/members.js';
import { functionAt, type NativeFunction } from '../ffi/functions.js';
import type { Pointer, Raw } from '../ffi/pointer.js';
import { defer } from '../lifetime/frame.js';
import { type CallbackType, callbackType } from './callback.js';
import { compileCall } from './compile.js';
import { type CallbackSlot, nativeAt } from './plan.js';

const compiled = new WeakMap<CallbackType, (native: NativeFunction) => Method>();

const collected = new FinalizationRegistry<[Pointer, Pointer]>(([destroy, data]) => {
  functionAt(destroy, { result: 'void', parameters: ['pointer'] })(data);
});

export function wrapFunctionPointer(slot: CallbackSlot, address: Pointer, data: Pointer, destroy: Pointer): Method {
  const type = callbackType(slot.callback, slot.label);
  let instantiate = compiled.get(type);
  if (!instantiate) {
    instantiate = compileCall(type.plan);
    compiled.set(type, instantiate);
  }
  const native = nativeAt(address, type.plan.signature);
  let expired = false;
  const expire = (): void => {
    expired = true;
  };
  const call = instantiate(((...raws: Raw[]) => {
    if (expired) throw new Error(`${slot.label} '${slot.name}' was called after the end of its scope (${slot.scope})`);
    if (slot.scope === 'async') expire();
    if (type.userData !== undefined) raws[type.userData] = data;
    return native(...raws);
  }) as NativeFunction);
  if (slot.scope === 'call') defer(expire, undefined);
  if (destroy) collected.register(call, [destroy, data]);
  return call;
}
