// What goes into a prefix beside a built application, so that the shell and the desktop find it.
import { chmodSync, existsSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Files } from '../bundle/shipped.js';
import { replaceFolder, writeFiles } from '../bundle/write.js';
import { inTemporaryFolder } from './compile.js';
import { filesOf, KINDS, type Project } from './project.js';
import { runTool } from './tools.js';

export interface Destination {
  /** Absolute. The installed files name it. */
  readonly prefix: string;
  /** A packager's staging folder, which the prefix is written below. Empty for none. */
  readonly destdir: string;
}

const LAUNCHER = '#!/bin/sh\n# Written by gi-bridge build.\n';
const SCHEMAS = 'share/glib-2.0/schemas';
const ICONS = 'share/icons/hicolor';

const shellWord = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** A desktop session often lacks the PATH of a version manager, so a direct installation prefers this Node. */
function launcher(name: string, { destdir }: Destination): string {
  const node = destdir ? 'node=node' : `node=${shellWord(process.execPath)}\n[ -x "$node" ] || node=node`;
  return `${LAUNCHER}${node}\nexec "$node" "$(dirname "$(readlink -f "$0")")/../lib/${name}/main.js" "$@"\n`;
}

/** Quoted by the rules of `Exec`, and then escaped by those of a key file. */
function execWord(path: string): string {
  if (/^[\w/.+-]+$/.test(path)) return path;
  return `"${path.replace(/["`$\\]/g, '\\$&')}"`.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('%', '%%');
}

/** The prefix may not be on the session's PATH. */
const withFullCommand = (text: string, name: string, prefix: string): string =>
  text.replace(/^Exec=(\S+)/gm, (line, command) =>
    command === name ? `Exec=${execWord(join(prefix, 'bin', name))}` : line,
  );

function translated(project: Project, template: string, format: '--desktop' | '--xml'): string {
  const catalogues = filesOf(project, KINDS.catalogues);
  if (catalogues.length === 0) return readFileSync(template, 'utf8');
  return inTemporaryFolder((folder) => {
    for (const path of catalogues) symlinkSync(path, join(folder, basename(path)));
    writeFileSync(join(folder, 'LINGUAS'), catalogues.map((path) => `${basename(path, '.po')}\n`).join(''));
    return runTool('msgfmt', [format, `--template=${template}`, '-d', folder, '-o', '-']);
  });
}

function sharedFiles(project: Project, destination: Destination): Files {
  const { name } = project;
  const files: Files = new Map([[`bin/${name}`, launcher(name, destination)]]);
  const add = (kind: RegExp, folder: string, read: (path: string) => string | Uint8Array = readFileSync): void => {
    for (const path of filesOf(project, kind)) files.set(join(folder, basename(path)), read(path));
  };
  const located = (text: string): string => withFullCommand(text, name, destination.prefix);
  add(/\.desktop$/, 'share/applications', (path) => located(translated(project, path, '--desktop')));
  add(/\.(metainfo|appdata)\.xml$/, 'share/metainfo', (path) => translated(project, path, '--xml'));
  add(KINDS.schemas, SCHEMAS);
  for (const path of filesOf(project, /\.service$/)) {
    const text = readFileSync(path, 'utf8');
    if (text.includes('[D-BUS Service]')) files.set(join('share/dbus-1/services', basename(path)), located(text));
  }
  for (const path of project.files) {
    const icon = /\/hicolor\/([^/]+\/[^/]+\/[^/]+)$/.exec(path)?.[1];
    if (icon) files.set(join(ICONS, icon), readFileSync(path));
  }
  return files;
}

export const installedFolder = ({ name }: Project, { prefix, destdir }: Destination): string =>
  join(destdir, prefix, 'lib', name);

/** Gives the launcher's path. */
export function install(project: Project, application: Files, destination: Destination): string {
  const top = join(destination.destdir, destination.prefix);
  const command = join(top, 'bin', project.name);
  if (existsSync(command) && !readFileSync(command, 'latin1').startsWith(LAUNCHER))
    throw new Error(`${command} is another program. Remove it, or change the name in package.json.`);
  const shared = sharedFiles(project, destination);
  replaceFolder(installedFolder(project, destination), application);
  writeFiles(top, shared);
  chmodSync(command, 0o755);
  // A package manager does the rest when it installs the staged files.
  if (destination.destdir) return command;
  const hasFilesIn = (folder: string): boolean => [...shared.keys()].some((path) => path.startsWith(folder));
  if (hasFilesIn(SCHEMAS)) runTool('glib-compile-schemas', [join(top, SCHEMAS)]);
  // GTK ignores an icon cache that is older than its theme's folder.
  if (hasFilesIn(ICONS)) utimesSync(join(top, ICONS), new Date(), new Date());
  return command;
}
