import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

const OVERRIDES = 'bridge/overrides';
const TABLE = `${OVERRIDES}/folders.ts`;

/** Writes the table of the folders in `overrides/`, so that supporting a library takes a folder and nothing else. */
export function listOverrideFolders(): void {
  const folders = readdirSync(OVERRIDES, { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? entry.name : []))
    .sort();
  const source = [
    '// Written by `npm run build`, from the folders beside this file.',
    "import type { OverrideFactory } from '../metadata/override.js';",
    ...folders.map((folder) => `import * as lazy_${folder} from './${folder}/index.js';`),
    '',
    'export const FOLDERS = new Map<string, () => OverrideFactory>([',
    ...folders.map((folder) => `  ['${folder}', () => lazy_${folder}.override],`),
    ']);',
    '',
  ].join('\n');
  if (readFileSync(TABLE, 'utf8') !== source) writeFileSync(TABLE, source);
}
