// One wrapper for each instance.

import type { Pointer } from '../ffi/pointer.js';
import type { Ownership } from '../lifetime/claim.js';
import { wrapperClasses } from './classes.js';
import { type TypeNode, typeOfInstance } from './gtype.js';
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
    const wrapper = revive(handle);
    if (wrapper !== undefined) {
      if (ownership === 'lent') return wrapper;
      const references = referencesOf(handle.type);
      if (handle.maybeFloating) {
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
  if (!handle && type.adopt?.(address)) return wrap(address, ownership);
  const wrapper = bareWrapper(type);
  attach(wrapper, address, type, ownership);
  return wrapper;
}

/** Skips the class's own constructor, which would make a new object. */
export const bareWrapper = (type: TypeNode): Instance =>
  Reflect.construct(Instance, [], wrapperClasses.ofInstance(type));

/** Makes `wrapper` the wrapper of an instance. */
export function attach(wrapper: Instance, address: Pointer, type: TypeNode, ownership: Ownership): Handle {
  const references = referencesOf(type);
  references.acquire(address, ownership);
  // An earlier wrapper may have been collected, with its reference still to drop or being dropped right now.
  const earlier = handleAt(address);
  earlier?.surrender();
  const handle = new Handle(wrapper, address, type);
  handle.maybeFloating = ownership === 'lent';
  if (earlier && !earlier.dropping) references.unref(address);
  return handle;
}
