#!/usr/bin/env node
// `gi-bridge-gjs`, for a shebang or a link named `gjs`.
import { cacheCompiledCode } from '../bridge/register/cache.js';

cacheCompiledCode();
await (await import('./gjs.js')).run(process.argv.slice(2));
