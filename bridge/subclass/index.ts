// All that the engine and GObject's overrides use. They load it when a program first defines a type.
export { addDynamicInterface, pluginOf, registerDynamic } from './dynamic-types.js';
export { enumValuesOf, registerEnumType } from './enums.js';
export { createInstance, freeInstance, registerFundamental } from './fundamental-types.js';
export { installOnRecord, objectClassMethods } from './install.js';
export { initializeProperty } from './properties.js';
export { recordAt, stateOf } from './records.js';
export { register } from './register.js';
export { checkSignal, createSignal, overrideClassHandler, running } from './signals.js';
export {
  addInterface,
  addPrerequisite,
  checkInterface,
  peekStructure,
  prerequisitesOf,
  registerStatic,
} from './static-types.js';
export { checkFreeName } from './type-names.js';
