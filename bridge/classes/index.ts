// What a namespace needs once a program uses more of it than functions and constants.
export { typeOfInfo } from '../wrappers/gtype.js';
export { structType } from '../wrappers/struct-type.js';
export { classFor, describeWaitingClasses, instantiableClass } from './classes.js';
export { enumObject } from './enums.js';
export { createStructClass } from './struct-class.js';
