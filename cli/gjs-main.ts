#!/usr/bin/env node
// `gi-bridge-gjs`, for a shebang or a link named `gjs`.
import { run } from './gjs.js';

await run(process.argv.slice(2));
