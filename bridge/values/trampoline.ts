export { createTrampoline, releaseTrampoline } from '../ffi/trampoline.js';
