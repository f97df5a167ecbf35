import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Files } from './shipped.js';

export function writeFiles(folder: string, files: Files): void {
  for (const [name, contents] of files) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    // A running program may have the old file mapped, and would crash if that changed.
    rmSync(path, { force: true });
    writeFileSync(path, contents);
  }
}
