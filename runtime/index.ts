export { gtype, method, property, signal } from './definition/decorators.js';
export { defineErrorDomain } from './definition/error-domains.js';
export { defineFunction } from './definition/functions.js';
export { GObject } from './namespace.js';
