import { join, resolve } from 'node:path';
import { MetadataError } from './errors.js';
import { installHint } from './install-hints.js';
import type { Entry, Namespace, NamespaceId, QualifiedName } from './model.js';
import { fs } from './require.js';
import { defaultTiers, type Format, type Tier } from './search-path.js';
import { readTypelib } from './typelib/read.js';
import { findMoved, UNIX_PARTS } from './unix-names.js';
import * as lazyXml from './xml/index.js';

export interface RepositoryOptions {
  /** The format to read when both are installed. Typelibs load faster; only GIR has docs and C types. */
  readonly prefer?: 'typelib' | 'gir';
  /** Told of each file before it is read, to show progress. */
  readonly onRead?: (path: string) => void;
  /** The folder of the libglib in use, beside which metadata is looked for. The default follows `LD_LIBRARY_PATH`. */
  readonly glibFolder?: string;
}

export interface AvailableNamespace extends NamespaceId {
  readonly typelib?: string;
  readonly gir?: string;
}

const NAME = /^[A-Za-z_]\w*$/;
const VERSION = /^\w[\w.]*$/;
const FILE_NAME = /^([A-Za-z_]\w*)-(\w[\w.]*)\.(typelib|gir)$/;

export function compareVersions(a: string, b: string): number {
  const left = a.split('.');
  const right = b.split('.');
  for (let i = 0; i < Math.max(left.length, right.length); i++) {
    const difference = (Number.parseInt(left[i] ?? '', 10) || 0) - (Number.parseInt(right[i] ?? '', 10) || 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

function listDirectory(directory: string): string[] {
  try {
    return fs.existsSync(directory) ? fs.readdirSync(directory) : [];
  } catch {
    // As with PATH, one unreadable directory must not hide the others.
    return [];
  }
}

function readNamespace(source: string, format: Format): Namespace {
  const stats = fs.statSync(source);
  if (!stats.isFile()) throw new MetadataError(`${source}: this is not a regular file`);
  if (format === 'typelib') return readTypelib(fs.readFileSync(source), { source });
  lazyXml.checkSize(stats.size, source);
  return lazyXml.parseGir(fs.readFileSync(source), { source });
}

/** Finds and loads namespaces with their dependencies, one version of each. It reads the environment when created. */
export class Repository {
  readonly #formats: readonly Format[];
  readonly #tiers: Tier[];
  readonly #loaded = new Map<string, Namespace>();
  readonly #onRead: RepositoryOptions['onRead'];

  constructor({ prefer = 'typelib', onRead, glibFolder }: RepositoryOptions = {}) {
    this.#tiers = defaultTiers(glibFolder);
    this.#onRead = onRead;
    if (prefer !== 'typelib' && prefer !== 'gir') throw new TypeError(`prefer is 'typelib' or 'gir', not '${prefer}'`);
    this.#formats = prefer === 'gir' ? ['gir', 'typelib'] : ['typelib', 'gir'];
  }

  /** Searches `directory` before all others, for both kinds of file. */
  prependSearchPath(directory: string): void {
    if (typeof directory !== 'string' || directory === '') throw new TypeError('A search path is a directory name');
    const directories = [resolve(directory)];
    this.#tiers.unshift({ typelib: directories, gir: directories });
  }

  /** The directories that are searched, in order. */
  get searchPath(): readonly string[] {
    return [...new Set(this.#places().map(({ directory }) => directory))];
  }

  /** Loads a namespace and its dependencies, or nothing at all. The default version is the loaded, else the newest. */
  require(name: string, version?: string): Namespace {
    if (typeof name !== 'string' || !NAME.test(name)) {
      throw new TypeError(
        `'${String(name)}' is not a namespace name. Give name and version apart, as in 'Gtk', '4.0'.`,
      );
    }
    if (version !== undefined && (typeof version !== 'string' || !VERSION.test(version))) {
      throw new TypeError(`The version of ${name} must be a string such as '1.0', not ${String(version)}`);
    }
    const staged = new Map<string, Namespace>();
    const namespace = this.#stage(name, version, staged);
    for (const whole of staged.values()) {
      const { part, telling } = UNIX_PARTS.get(whole.name) ?? {};
      // Asking for a name reads through the file, so first see whether there is a part at all.
      if (!part || !this.#pathOf(part, whole.version) || telling?.every((each) => whole.find(each))) continue;
      this.#stage(part, whole.version, staged);
    }
    for (const each of staged.values()) this.#loaded.set(each.name, each);
    return namespace;
  }

  loaded(name: string): Namespace | undefined {
    return this.#loaded.get(name);
  }

  loadedNamespaces(): Namespace[] {
    return [...this.#loaded.values()];
  }

  /** What is installed, by name and then version, with the first file of each format. */
  available(): AvailableNamespace[] {
    return this.#installed('').sort((a, b) =>
      a.name === b.name ? compareVersions(a.version, b.version) : a.name < b.name ? -1 : 1,
    );
  }

  /** The entry that a loaded namespace has under that name. */
  resolve(reference: QualifiedName): Entry {
    const namespace = this.#loaded.get(reference.namespace);
    const entry = namespace?.find(reference.name) ?? this.#findMoved(reference);
    if (entry) return entry;
    const reason = namespace ? `${namespace.source} does not define it` : `${reference.namespace} is not loaded`;
    throw new Error(`Cannot resolve ${reference.namespace}.${reference.name}: ${reason}`);
  }

  #findMoved({ namespace, name }: QualifiedName): Entry | undefined {
    const part = this.#loaded.get(UNIX_PARTS.get(namespace)?.part ?? '');
    return part && findMoved(part, name);
  }

  #places(): { directory: string; format: Format }[] {
    return this.#tiers.flatMap((tier) =>
      this.#formats.flatMap((format) => tier[format].map((directory) => ({ directory, format }))),
    );
  }

  #installed(prefix: string): AvailableNamespace[] {
    const found = new Map<string, AvailableNamespace>();
    for (const { directory, format } of this.#places()) {
      for (const file of listDirectory(directory)) {
        const match = file.startsWith(prefix) && FILE_NAME.exec(file);
        if (!match || match[3] !== format) continue;
        const [, name = '', version = ''] = match;
        const id = `${name}-${version}`;
        found.set(id, { name, version, [format]: join(directory, file), ...found.get(id) });
      }
    }
    return [...found.values()];
  }

  #versionsOf(name: string): string[] {
    return this.#installed(`${name}-`)
      .map(({ version }) => version)
      .sort(compareVersions);
  }

  #stage(name: string, version: string | undefined, staged: Map<string, Namespace>, user?: Namespace): Namespace {
    const wanted = `${name}${version ? `-${version}` : ''}${user ? `, which ${user.name}-${user.version} needs` : ''}`;
    const present = this.#loaded.get(name) ?? staged.get(name);
    if (present) {
      if (version === undefined || version === present.version) return present;
      const state = staged.has(name) ? 'needed too' : 'already loaded';
      throw new Error(
        `Cannot load ${wanted}: ${name}-${present.version} is ${state}, and two versions cannot be mixed`,
      );
    }
    const chosen = version ?? this.#versionsOf(name).at(-1);
    const namespace = chosen === undefined ? undefined : this.#read(name, chosen);
    if (!namespace) throw new Error(`Cannot find the namespace ${wanted}. ${this.#advice(name, version)}`);
    staged.set(name, namespace);
    for (const include of namespace.includes) {
      if (!NAME.test(include.name) || (include.version !== '' && !VERSION.test(include.version))) {
        throw new MetadataError(`${namespace.source}: '${include.name}-${include.version}' is not a valid dependency`);
      }
      this.#stage(include.name, include.version || undefined, staged, namespace);
    }
    return namespace;
  }

  #pathOf(name: string, version: string): { readonly path: string; readonly format: Format } | undefined {
    for (const { directory, format } of this.#places()) {
      const path = `${directory}/${name}-${version}.${format}`;
      if (fs.existsSync(path)) return { path, format };
    }
    return undefined;
  }

  #read(name: string, version: string): Namespace | undefined {
    const { path, format } = this.#pathOf(name, version) ?? {};
    if (!path || !format) return undefined;
    this.#onRead?.(path);
    const namespace = readNamespace(path, format);
    if (namespace.name === name && namespace.version === version) return namespace;
    throw new MetadataError(`${path}: it holds ${namespace.name}-${namespace.version}, not ${name}-${version}`);
  }

  #advice(name: string, version: string | undefined): string {
    const similar = this.available().filter((each) => each.name.toLowerCase() === name.toLowerCase());
    const installed = similar.map((each) => `${each.name}-${each.version}`).join(', ');
    const searched = ['Searched:', ...this.searchPath].join('\n  ');
    return `${installed ? `Installed: ${installed}. ` : ''}${installHint(name, version)}\n${searched}`;
  }
}
