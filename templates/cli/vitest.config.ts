import { giBridge } from 'gi-bridge/testing';
import { defineConfig } from 'vitest/config';

export default defineConfig({ plugins: [giBridge()] });
