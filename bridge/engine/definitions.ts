// The functions that define types, which serve either engine.
export { gtype, method, property, signal } from '../../runtime/definition/decorators.js';
export { defineErrorDomain } from '../../runtime/definition/error-domains.js';
export { defineFunction } from '../../runtime/definition/functions.js';
