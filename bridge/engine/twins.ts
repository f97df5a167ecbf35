// Gives the types and objects of the pure engine native twins, when C first needs them. See docs/engines.md.
// The pure engine is reached only through the values that it marks, so nothing here loads it.
import { engineOf, isTwinSource, type TwinSource } from '../../runtime/definition/engine.js';
import type { GType } from '../../runtime/definition/type-refs.js';
import * as lazyTwins from '../twins/index.js';
import type { twins } from '../wrappers/twins.js';

function sourceOf(value: unknown): TwinSource | undefined {
  const engine = engineOf(value);
  return engine && isTwinSource(engine) ? engine : undefined;
}

/** The engine's mark is also on its GTypes, which are their own kind of object, and on its ParamSpecs. */
const isType = (value: object): value is GType => !('$gtype' in value.constructor);

export const typeFor: typeof twins.typeFor = (value) => {
  const type: object = Object.hasOwn(value, '$gtype') ? Reflect.get(value, '$gtype') : value;
  const engine = sourceOf(type);
  return engine && isType(type) ? lazyTwins.twinType(engine, type) : undefined;
};

export const handleFor: typeof twins.handleFor = (value) => {
  const engine = typeof value === 'object' ? sourceOf(value) : undefined;
  return engine && Symbol.dispose in (value as object) ? lazyTwins.twinHandle(engine, value as object) : undefined;
};
