// Starts an application that `gi-bridge build` wrote, as `gi-bridge run` would have started its sources.
import '../index.js';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { requireModule } from '../../gir/require.js';
import { defineLazy } from '../base/members.js';
import * as lazyGlobals from '../gjs/globals.js';
import { style } from '../loop/style.js';
import * as lazyEvaluate from '../register/evaluate.js';
import type { Data } from './compile.js';
import * as lazyUse from './use.js';

/** Few applications use these, and a built one must start as fast as a plain import. */
const GLOBALS = ['print', 'printerr', 'log', 'logError', 'ARGV', 'imports'] as const;

export function startBuilt(folder: string, data: Data): void {
  style.endsWithMainLoop = true;
  for (const name of GLOBALS) defineLazy(globalThis, name, () => lazyGlobals.globals[name]);
  if (data.resources.length > 0 || data.hasSchemas || data.domain) lazyUse.useData(folder, data);
  process.setSourceMapsEnabled(true);
  const path = join(folder, 'app.mjs');
  try {
    requireModule(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException | null)?.code !== 'ERR_REQUIRE_ASYNC_MODULE') throw error;
    lazyEvaluate.start(import(pathToFileURL(path).href));
  }
}
