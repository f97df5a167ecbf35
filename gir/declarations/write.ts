// Fills a folder with the declarations of some namespaces and their dependencies.
import { join, resolve } from 'node:path';
import type { Namespace, NamespaceId } from '../model.js';
import { compareVersions, Repository } from '../repository.js';
import { fs } from '../require.js';
import { Classes } from './classes.js';
import { Context } from './context.js';
import { closureOf, declareNamespace, idOf, specifierOf } from './namespace.js';
import { overrideFile, packageFile } from './overrides.js';
import { block, quote } from './syntax.js';

export interface Request {
  readonly name: string;
  readonly version?: string | undefined;
}

export interface DeclarationOptions {
  readonly camel?: boolean;
  /** Also declares the modules and globals that `gi-bridge run` provides. */
  readonly gjs?: boolean;
  /** Declares 64-bit integers from C as `number`. */
  readonly numbers?: boolean;
  readonly onProgress?: (step: string) => void;
}

const MARK = '// Written by `gi-bridge types`';

/** Files that start with the same line fit together. */
function headerOf(camel: boolean, numbers: boolean): string {
  const { version } = JSON.parse(fs.readFileSync(packageFile('package.json'), 'utf8'));
  return `${MARK} ${version}${camel ? ' with --camel' : ''}${numbers ? ' with --numbers' : ''}. Do not edit.\n`;
}

function firstLineOf(path: string): string {
  const text = fs.readFileSync(path, 'utf8');
  return `${text.slice(0, Math.max(text.search(/\r?\n/), 0))}\n`;
}

/** The namespaces that an earlier run left in the folder. */
function presentIn(directory: string): (NamespaceId & { readonly header: string })[] {
  return (fs.existsSync(directory) ? fs.readdirSync(directory) : []).flatMap((file) => {
    const [, name, version] = /^(\w+)-([\w.]+)\.d\.ts$/.exec(file) ?? [];
    if (!name || !version) return [];
    const header = firstLineOf(join(directory, file));
    return header.startsWith(MARK) ? { name, version, header } : [];
  });
}

/** Two versions of a namespace cannot share a repository, so there may be several. */
function load(requests: readonly Request[], onProgress: (step: string) => void): Map<Repository, Namespace[]> {
  const groups = new Map<Repository, Namespace[]>();
  const joins = ({ name, version }: Request, repository: Repository, roots: Namespace[]): boolean => {
    try {
      return roots.push(repository.require(name, version)) > 0;
    } catch {
      // Whatever is not a clash of versions fails again in a repository of its own.
      return false;
    }
  };
  for (const request of requests) {
    if ([...groups].some(([repository, roots]) => joins(request, repository, roots))) continue;
    const repository = new Repository({ prefer: 'gir', onRead: (path) => onProgress(`Reading ${path}`) });
    groups.set(repository, [repository.require(request.name, request.version)]);
    repository.require('GObject', '2.0');
  }
  return groups;
}

/** `gi://Name` without a version, and `gi.require()`. */
function indexText(namespaces: readonly NamespaceId[]): string {
  const sorted = namespaces.toSorted((a, b) =>
    a.name === b.name ? compareVersions(a.version, b.version) : a.name < b.name ? -1 : 1,
  );
  const newest = [...new Map(sorted.map((each) => [each.name, each])).values()];
  const entry = (name: string, id: NamespaceId): string => `${quote(name)}: typeof import(${specifierOf(id)}).default;`;
  const entries = [
    ...newest.map((each) => entry(each.name, each)),
    ...sorted.map((each) => entry(`${each.name}?version=${each.version}`, each)),
  ];
  return [
    ...sorted.map((each) => `/// <reference path="./${idOf(each)}.d.ts" />`),
    '',
    ...newest.map((each) =>
      block(`declare module ${quote(`gi://${each.name}`)}`, [`export { default } from ${specifierOf(each)};`]),
    ),
    '',
    block('interface GiBridgeNamespaces', entries),
    '',
    fs.readFileSync(overrideFile('off-thread.d.ts'), 'utf8'),
  ].join('\n');
}

/** Writes every file beside its place first, so that a full disk leaves the folder as it was. */
function install(directory: string, files: ReadonlyMap<string, string>): void {
  for (const file of files.keys()) {
    const path = join(directory, file);
    if (fs.existsSync(path) && !(fs.statSync(path).isFile() && firstLineOf(path).startsWith(MARK))) {
      throw new Error(`${path} was not written by gi-bridge. Move it, or choose another folder.`);
    }
  }
  const created = fs.mkdirSync(directory, { recursive: true });
  const staging = fs.mkdtempSync(join(directory, '.gi-bridge-'));
  try {
    for (const [file, text] of files) fs.writeFileSync(join(staging, file), text);
    for (const file of files.keys()) fs.renameSync(join(staging, file), join(directory, file));
  } catch (error) {
    if (created) fs.rmSync(created, { recursive: true, force: true });
    throw error;
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}

/** Namespaces that the folder already has stay, and are written again if they would not fit. Returns those written. */
export function writeDeclarations(
  requests: readonly Request[],
  out: string,
  options: DeclarationOptions = {},
): Namespace[] {
  const { camel = false, numbers = false, onProgress = () => {} } = options;
  const directory = resolve(out);
  const header = headerOf(camel, numbers);
  const present = presentIn(directory);
  const gjs =
    options.gjs ||
    (fs.existsSync(join(directory, 'gjs.d.ts')) && firstLineOf(join(directory, 'gjs.d.ts')).startsWith(MARK));
  const wanted = [
    ...requests,
    ...present.filter((each) => each.header !== header),
    ...(gjs ? [{ name: 'cairo', version: '1.0' }] : []),
  ];
  const files = new Map<string, string>();
  const written: Namespace[] = [];
  for (const [repository, roots] of load(wanted, onProgress)) {
    const context = new Context(repository, camel, numbers);
    const classes = new Classes(context);
    for (const namespace of roots.flatMap((root) => closureOf(context, root))) {
      const file = `${idOf(namespace)}.d.ts`;
      if (files.has(file)) continue;
      onProgress(`Declaring ${idOf(namespace)}`);
      files.set(file, header + declareNamespace(context, classes, namespace));
      written.push(namespace);
    }
  }
  const kept = present.filter((each) => !files.has(`${idOf(each)}.d.ts`));
  if (gjs) files.set('gjs.d.ts', header + fs.readFileSync(overrideFile('gjs.d.ts'), 'utf8'));
  files.set(
    'index.d.ts',
    header + (gjs ? '/// <reference path="./gjs.d.ts" />\n' : '') + indexText([...written, ...kept]),
  );
  install(directory, files);
  return written;
}
