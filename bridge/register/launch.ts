// Starts an application that `gi-bridge build` wrote, as `gi-bridge run` would have started its sources.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { requireModule } from '../../gir/require.js';
import { prepareProgram } from '../gjs/globals.js';
import type { Data } from '../project/compile.js';
import { useData } from '../project/use.js';
import { start } from './evaluate.js';

export function launch(folder: string, data: Data): void {
  prepareProgram();
  useData(folder, data);
  process.setSourceMapsEnabled(true);
  const path = join(folder, 'app.mjs');
  try {
    requireModule(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException | null)?.code !== 'ERR_REQUIRE_ASYNC_MODULE') throw error;
    start(import(pathToFileURL(path).href));
  }
}
