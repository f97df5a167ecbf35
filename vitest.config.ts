import { defineConfig } from 'vitest/config';

const conditions = ['gi-bridge-source', 'node'];

export default defineConfig({
  // Lowers standard decorators and `using`, which Node 20 cannot parse.
  esbuild: { target: 'es2022' },
  ssr: { resolve: { conditions } },
  test: {
    include: ['{runtime,gir,cli,native-tests}/**/*.test.ts'],
    execArgv: ['--expose-gc'],
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
