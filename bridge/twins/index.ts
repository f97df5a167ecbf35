export { twinHandle } from './pairing.js';
export { twinType } from './types.js';
