// Module hooks for `gi://Name?version=X`. They run on Node's loader thread, and so load nothing native.
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';

import { moduleFor } from './module.js';

let entry = '';

export const initialize: InitializeHook<{ entry: string }> = (data) => {
  entry = data.entry;
};

export const resolve: ResolveHook = (specifier, context, next) =>
  specifier.startsWith('gi://') ? { url: specifier, format: 'module', shortCircuit: true } : next(specifier, context);

export const load: LoadHook = (url, context, next) =>
  url.startsWith('gi://')
    ? { format: 'module', source: moduleFor(url, entry), shortCircuit: true }
    : next(url, context);
