import { giBridge } from 'gi-bridge/testing';
import { defineConfig } from 'vitest/config';

// `build` is the folder with the shared library and its GIR or typelib.
export default defineConfig({ plugins: [giBridge({ build: 'build', leaks: true })] });
