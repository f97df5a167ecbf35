import { giBridge } from 'gi-bridge/testing';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [giBridge({ app: 'src/main.ts' })],
  // The tests leave your own settings alone.
  test: { env: { GSETTINGS_BACKEND: 'memory' } },
});
