// What belongs to a program beside its code. Every `gi-bridge run` asks, so this reads only a few folders.
import { basename, dirname, join, parse, resolve } from 'node:path';
import { fs } from '../../gir/require.js';

const DATA_FOLDERS = ['data', 'po', 'resources', 'schemas'];
const FILE_NAME = /^\w[\w.+-]*$/;

export const KINDS = {
  resources: /\.gresource\.xml$/,
  schemas: /\.(gschema\.(xml|override)|enums\.xml)$/,
  catalogues: /\.po$/,
} as const;

export interface Project {
  readonly root: string;
  /** Of the launcher and the installed folder. */
  readonly name: string;
  /** Of the translations. */
  readonly domain: string;
  /** The files that may be data, sorted. */
  readonly files: readonly string[];
}

export const filesOf = ({ files }: Project, kind: RegExp): string[] => files.filter((file) => kind.test(file));

export const hasData = (project: Project): boolean =>
  Object.values(KINDS).some((kind) => filesOf(project, kind).length > 0);

/** The nearest folder with a package.json, else the file's own. */
export function projectRoot(file: string): string {
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder))
    if (fs.existsSync(join(folder, 'package.json'))) return folder;
  return dirname(file);
}

/** Leaves out hidden files, packages, and what cannot be read. */
export function entriesOf(folder: string): { path: string; isFolder: boolean }[] {
  try {
    return fs
      .readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .map((entry) => ({ path: `${folder}/${entry.name}`, isFolder: entry.isDirectory() }));
  } catch {
    return [];
  }
}

const filesIn = (folder: string, isDeep: boolean): string[] =>
  entriesOf(folder).flatMap(({ path, isFolder }) => (isFolder ? (isDeep ? filesIn(path, true) : []) : path));

interface Manifest {
  readonly name?: unknown;
  readonly 'gi-bridge'?: { readonly data?: unknown; readonly domain?: unknown };
}

function readManifest(path: string): Manifest {
  if (!fs.existsSync(path)) return {};
  try {
    return JSON.parse(fs.readFileSync(path, 'utf8').replace(/^\uFEFF/, '')) ?? {};
  } catch (error) {
    throw new Error(`${path}: ${(error as Error).message}`);
  }
}

/** `entry` is the real path of the program. */
export function findProject(entry: string): Project {
  const root = projectRoot(entry);
  const path = join(root, 'package.json');
  const manifest = readManifest(path);
  const given = typeof manifest.name === 'string' ? basename(manifest.name) : '';
  const name = FILE_NAME.test(given) ? given : parse(entry).name.replace(/^\W|[^\w.+-]/g, '_');
  const { data, domain = name } = manifest['gi-bridge'] ?? {};
  if (typeof domain !== 'string' || !FILE_NAME.test(domain))
    throw new Error(`${path}: "gi-bridge".domain must be a name such as "${name}"`);
  if (data === undefined) {
    const near = [...new Set([root, dirname(entry)])].flatMap((folder) => filesIn(folder, false));
    const below = DATA_FOLDERS.map((folder) => join(root, folder))
      .filter((folder) => fs.existsSync(folder))
      .flatMap((folder) => filesIn(folder, true));
    return { root, name, domain, files: [...new Set([...near, ...below])].sort() };
  }
  if (!Array.isArray(data) || data.some((each) => typeof each !== 'string'))
    throw new Error(`${path}: "gi-bridge".data must be a list of folders and files`);
  const files = data.flatMap((each: string) => {
    const place = resolve(root, each);
    if (!fs.existsSync(place)) throw new Error(`${path}: "gi-bridge".data names ${each}, which does not exist`);
    return fs.statSync(place).isDirectory() ? filesIn(place, true) : place;
  });
  return { root, name, domain, files: [...new Set(files)].sort() };
}
