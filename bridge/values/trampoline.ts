export { createTrampoline } from '../ffi/trampoline.js';
