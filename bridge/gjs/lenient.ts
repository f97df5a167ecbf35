// Turns on each layer's way of accepting what GJS accepts.
import { surviveCallbackErrors } from '../base/boundary.js';
import { leniency } from '../base/leniency.js';
import { loopAsGjs } from '../loop/style.js';
import { logException } from './log.js';
import { withTextForm } from './modules/byte-array.js';

export function beLenient(): void {
  leniency.enabled = true;
  leniency.adaptBytes = withTextForm;
  loopAsGjs();
  surviveCallbackErrors(logException);
}
