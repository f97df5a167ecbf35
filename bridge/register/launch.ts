// What a built application's main.js calls. It loads the rest only once V8's cache is on.
import * as lazyBuilt from '../project/built.js';
import type { Data } from '../project/compile.js';
import { cacheCompiledCode } from './cache.js';

export function launch(folder: string, data: Data): void {
  cacheCompiledCode();
  lazyBuilt.startBuilt(folder, data);
}
