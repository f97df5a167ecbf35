import type { OverrideFactory } from '../../metadata/override.js';

export const override: OverrideFactory = () => ({ destructors: /^g_module_close$/ });
