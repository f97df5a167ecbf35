import type { OverrideFactory } from '../../metadata/override.js';

export const override: OverrideFactory = () => ({ sourceCallbacks: ['FDSourceFunc'] });
