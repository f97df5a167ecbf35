// Module hooks for `gi://Name?version=X`. They run on Node's loader thread, and so load nothing native.
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { moduleFor } from './module.js';
import { programResolver } from './program.js';

let entry = '';
let resolveOther: ResolveHook = (specifier, context, next) => next(specifier, context);

/** `program` is the URL of the program, under `gi-bridge run`. */
export const initialize: InitializeHook<{ entry: string; program?: string }> = (data) => {
  entry = data.entry;
  if (data.program) resolveOther = programResolver(data.program, import.meta.url);
};

export const resolve: ResolveHook = (specifier, context, next) =>
  specifier.startsWith('gi://')
    ? { url: specifier, format: 'module', shortCircuit: true }
    : resolveOther(specifier, context, next);

export const load: LoadHook = (url, context, next) =>
  url.startsWith('gi://')
    ? { format: 'module', source: moduleFor(url, entry), shortCircuit: true }
    : next(url, context);
