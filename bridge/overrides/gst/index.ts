import type { OverrideFactory } from '../../metadata/override.js';
import { waitsOf } from './waiting.js';

export const override: OverrideFactory = () => ({
  waits: waitsOf,
  sourceCallbacks: ['BusFunc'],
  requiredSlots: {
    DeviceProvider: 'probe',
  },
});
