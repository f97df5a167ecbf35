// `imports`: each name is a folder or a classic script on the search path.
import { once } from '../../../gir/lazy.js';
import { defineValue } from '../../base/members.js';
import { absolute, childrenOf, ImportError, kindOf, readSource } from '../sources.js';
import { runScript } from './script.js';

export interface Importer {
  searchPath: string[];
  [name: string]: unknown;
}

export type BuiltIns = Readonly<Record<string, () => unknown>>;

const INIT = '__init__.js';

const folders = (importer: Importer): string[] =>
  Array.from(importer.searchPath, (folder) => absolute(String(folder)).replace(/(?<=[^/])\/+$/, ''));

/** Gives a module or a folder the members that say where it is. */
function place<T extends object>(module: T, name: string | null, parent: Importer | null): T {
  const path = parent?.__modulePath__ ? `${parent.__modulePath__}.${name}` : name;
  for (const [key, value] of Object.entries({ __moduleName__: name, __parentModule__: parent, __modulePath__: path }))
    defineValue(module, key, value);
  return module;
}

/** Defines the module before it runs, so that a cycle of imports sees it as far as it has come. */
function loadModule(target: Importer, importer: Importer, name: string, location: string): void {
  const module = place({}, name, importer);
  defineValue(module, '__file__', location);
  defineValue(module, Symbol.toStringTag, `GjsModule ${Reflect.get(module, '__modulePath__')}`);
  defineValue(target, name, module, true);
  try {
    runScript(readSource(location), location, module);
  } catch (error) {
    delete target[name];
    throw error;
  }
}

function createFolder(
  searchPath: string[],
  name: string | null,
  parent: Importer | null,
  builtIns: BuiltIns,
): Importer {
  const target = place({} as Importer, name, parent);
  defineValue(target, 'searchPath', searchPath);
  defineValue(target, 'toString', () => `[GjsFileImporter ${target.__modulePath__ ?? 'root'}]`);
  const initScope: Record<string, unknown> = {};
  const initialised = new Set<string>();

  function runInit(folder: string): void {
    const location = `${folder}/${INIT}`;
    if (initialised.has(folder) || kindOf(location) !== 'file') return;
    initialised.add(folder);
    runScript(readSource(location), location, initScope);
  }

  /** Defines `key` on the target, if it can be found. Folders of one name are merged, and hide later scripts. */
  function find(key: string): boolean {
    if (key in target) return true;
    const found: string[] = [];
    for (const folder of folders(target)) {
      runInit(folder);
      if (Object.hasOwn(initScope, key) && initScope[key] !== undefined) {
        defineValue(target, key, initScope[key], true);
        return true;
      }
      if (kindOf(`${folder}/${key}`) === 'directory') found.push(`${folder}/${key}`);
      else if (found.length === 0 && kindOf(`${folder}/${key}.js`) === 'file') {
        loadModule(target, importer, key, `${folder}/${key}.js`);
        return true;
      }
    }
    if (found.length > 0) defineValue(target, key, createFolder(found, key, importer, {}), true);
    else if (Object.hasOwn(builtIns, key)) defineValue(target, key, builtIns[key]?.(), true);
    return key in target;
  }

  const listed = (): string[] =>
    folders(target).flatMap((folder) =>
      childrenOf(folder).flatMap((child) => {
        if (child.startsWith('.') || child === INIT) return [];
        return kindOf(`${folder}/${child}`) === 'directory' ? child : (/^(.*)\.js$/s.exec(child)?.[1] ?? []);
      }),
    );

  const importer: Importer = new Proxy(target, {
    get(_, key) {
      if (typeof key === 'string' && !find(key)) throw new ImportError(`No JS module '${key}' found in search path`);
      return Reflect.get(target, key);
    },
    has: (_, key) => (typeof key === 'string' ? find(key) : key in target),
    ownKeys: () => [...new Set([...Reflect.ownKeys(target), ...listed()])],
    // Listing a folder runs none of its scripts.
    getOwnPropertyDescriptor: (_, key) =>
      Reflect.getOwnPropertyDescriptor(target, key) ??
      (typeof key === 'string' && listed().includes(key)
        ? { get: () => importer[key], enumerable: true, configurable: true }
        : undefined),
  });
  return importer;
}

/** The search path can hide one of `builtIns`, but not one of `fixed`. */
export function createImporter(searchPath: string[], fixed: BuiltIns, builtIns: BuiltIns): Importer {
  const importer = createFolder(searchPath, null, null, builtIns);
  for (const [name, create] of Object.entries(fixed))
    Object.defineProperty(importer, name, { get: once(create), configurable: true });
  return importer;
}
