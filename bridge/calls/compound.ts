// All that a call with only numbers, enums and strings never needs. It is loaded when a plan first has anything else.
export { asyncPairOf, isGioType } from '../../gir/async.js';
export { errorCodec } from '../codecs/error.js';
export { dataCodec, memoryCodec } from '../codecs/opaque.js';
export { codecFor } from '../codecs/select.js';
export { structCodec, tieTo } from '../codecs/struct.js';
export { isTypeStruct } from '../codecs/type-struct.js';
export { DROP_TOKEN } from '../lifetime/tokens.js';
export { Struct } from '../wrappers/struct.js';
export { structType } from '../wrappers/struct-type.js';
export { cancellableFor } from './abort-signal.js';
export { bindCallback, callbackType } from './callback.js';
export { keepWith, lasting, notifierKeeping, tokenKeeping } from './kept.js';
export { manualMemoryMethod } from './manual-memory.js';
export { withMappings } from './mapping.js';
export { holdingUntilCalled, withPromiseForm } from './promise.js';
