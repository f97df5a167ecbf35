// Finds and outlines the files of a module, but for its packages.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { build } from 'esbuild';
import { addToOutline, type Outline } from './outline.js';

export { Annotator } from './annotate.js';

/** A file follows those that it imports. */
async function ownFiles(module: string): Promise<string[]> {
  const root = dirname(resolve(module));
  const { metafile } = await build({
    entryPoints: [resolve(module)],
    absWorkingDir: root,
    bundle: true,
    packages: 'external',
    external: ['gi-bridge'],
    platform: 'node',
    format: 'esm',
    metafile: true,
    write: false,
    logLevel: 'silent',
  });
  return Object.keys(metafile.inputs).flatMap((file) => (/\.[cm]?[jt]sx?$/.test(file) ? resolve(root, file) : []));
}

/** The module has run by now, so a file that cannot be read here costs only its comments. */
export async function outlineOf(module: string, warn: (message: string) => void): Promise<Outline> {
  const outline: Outline = { defined: new Map(), named: new Map() };
  const files = await ownFiles(module).catch((error: Error) => {
    warn(`The comments of the files that ${module} imports are not exported: ${error.message}`);
    return [module];
  });
  for (const file of files) {
    try {
      addToOutline(outline, file, readFileSync(file, 'utf8'));
    } catch (error) {
      warn(`The comments of ${file} are not exported: ${(error as Error).message}`);
    }
  }
  return outline;
}
