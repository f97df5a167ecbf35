import { defineConfig } from 'vitest/config';
import { giBridge } from './bridge/testing/plugin.js';

export default defineConfig({
  plugins: [giBridge()],
  ssr: { resolve: { conditions: ['gi-bridge-source', 'node'] } },
  test: {
    include: ['{runtime,gir,cli,native-tests}/**/*.test.ts'],
    execArgv: ['--expose-gc'],
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
