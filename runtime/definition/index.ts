/** The engine-neutral layer, for `bridge/` and `gir/`. It is not a package entry, and loads no engine. */
export { firstWins, toAccumulator, trueHandled } from './callables.js';
export { type ClassInfo, classInfoKeys, NotImplementedError, registerClass } from './classes.js';
export * from './constants.js';
export { gtype, method, property, signal } from './decorators.js';
export * from './engine.js';
export type * from './model.js';
export * from './names.js';
export { propertyFromParamSpec } from './properties.js';
export { definitionOf } from './registry.js';
export { didYouMean } from './suggest.js';
export * from './type-refs.js';
export { valueTypeRegistrars } from './value-types.js';
