// Turns on each layer's way of accepting what GJS accepts.
import { surviveCallbackErrors } from '../base/boundary.js';
import { leniency } from '../base/leniency.js';
import { logException } from './log.js';

export function beLenient(): void {
  leniency.enabled = true;
  surviveCallbackErrors(logException);
}
