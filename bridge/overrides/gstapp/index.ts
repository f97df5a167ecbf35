import type { OverrideFactory } from '../../metadata/override.js';

export const override: OverrideFactory = () => ({
  waits: (symbol) => (/^gst_app_sink_(try_)?pull_(sample|preroll|object)$/.test(symbol) ? {} : undefined),
});
