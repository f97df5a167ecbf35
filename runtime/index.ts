export { gtype, method, property, signal } from './definition/decorators.js';
export { GObject } from './namespace.js';
