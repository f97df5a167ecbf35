import { bindClass, peekState } from '../types/instance.js';
import { registerStatic } from '../types/registry.js';
import { ref } from './lifetime.js';
import { BaseObject } from './object.js';
import { TYPE_OBJECT } from './object-type.js';

/** Its first reference floats during construction. Then the JavaScript object sinks it, as a native wrapper does. */
export class InitiallyUnowned<Self = unknown> extends BaseObject<Self> {
  override _init(...args: unknown[]): unknown {
    super._init(...args);
    const state = peekState(this);
    if (state.floating) state.floating = false;
    else if (!state.substitute) ref(state);
    return undefined;
  }
}

const info = {
  instance_init(instance: object) {
    peekState(instance).floating = true;
  },
};
bindClass(registerStatic(TYPE_OBJECT, 'GInitiallyUnowned', info), InitiallyUnowned);
