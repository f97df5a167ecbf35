// One wrapper for each instance.
import type { Ownership } from '../codecs/codec.js';
import type { Pointer } from '../ffi/pointer.js';
import { instantiableClass } from '../types/classes.js';
import { typeOfInstance } from '../types/gtype.js';
import { Handle, handleAt } from './handle.js';
import { Instance } from './instance.js';
import { referencesOf } from './references.js';

/** Pins a wrapper that C hands back, and makes it usable again if it was released. */
export function revive(handle: Handle): Instance | undefined {
  let wrapper = handle.strong;
  if (wrapper === undefined) {
    wrapper = handle.wrapper;
    if (wrapper === undefined) return undefined;
    handle.pin(wrapper);
  }
  handle.pointer = handle.address;
  return wrapper;
}

export function existingWrapper(address: Pointer): Instance | undefined {
  const handle = handleAt(address);
  return handle && revive(handle);
}

export function wrap(address: Pointer, ownership: Ownership): Instance {
  const handle = handleAt(address);
  if (handle !== undefined) {
    const references = referencesOf(handle.type);
    const wrapper = revive(handle);
    if (wrapper !== undefined) {
      if (handle.maybeFloating && ownership !== 'lent') {
        handle.maybeFloating = false;
        references.acquire(address, ownership);
        references.unref(address);
      } else if (ownership === 'full') {
        references.unref(address);
      }
      return wrapper;
    }
  }
  const type = typeOfInstance(address);
  const references = referencesOf(type);
  // Skips the class's own constructor, which would make a new object.
  const wrapper: Instance = Reflect.construct(Instance, [], instantiableClass(type));
  references.acquire(address, ownership);
  // The old wrapper was collected, but its finalizer has not run yet.
  handle?.surrender();
  new Handle(wrapper, address, type).maybeFloating = ownership === 'lent';
  if (handle !== undefined) references.unref(address);
  return wrapper;
}
