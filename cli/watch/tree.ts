// Watches folders, not files, since editors save by replacing. Node's recursive mode would enter node_modules.
import { existsSync, type FSWatcher, statSync, watch } from 'node:fs';
import { basename, join } from 'node:path';
import { RECORD } from '../../bridge/bundle/write.js';
import { entriesOf } from '../../bridge/project/project.js';

/** A program with no package.json may lie in a home folder. */
const MOST_FOLDERS = 2000;

export interface Listener {
  /** A file that was there when its folder was first watched. */
  found(path: string): void;
  changed(path: string): void;
}

/** Watches all below `root`. Gives a function that adds one more folder. */
export function watchTree(root: string, listener: Listener): (folder: string) => void {
  const watchers = new Map<string, FSWatcher>();

  function onEvent(path: string, isDeep: boolean): void {
    const name = basename(path);
    if (name.startsWith('.') || name === 'node_modules') return;
    let isFolder = false;
    try {
      isFolder = statSync(path).isDirectory();
    } catch {}
    // A watcher stays with a folder that was removed or renamed, and not with its name.
    const stale = [...watchers].filter(([folder]) => folder === path || folder.startsWith(`${path}/`));
    for (const [folder, watcher] of stale) {
      watcher.close();
      watchers.delete(folder);
    }
    if (!isFolder) listener.changed(path);
    else if (isDeep) addTree(path, listener.changed);
  }

  function add(folder: string, isDeep: boolean): void {
    if (watchers.has(folder)) return;
    try {
      const watcher = watch(folder, (_, name) => name && onEvent(join(folder, name), isDeep));
      watchers.set(folder, watcher);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code !== 'ENOENT' && code !== 'EACCES') console.error(`gi-bridge: ${message}`);
    }
  }

  function addTree(top: string, tell: (path: string) => void): void {
    const folders = [top];
    for (const folder of folders) {
      if (watchers.size >= MOST_FOLDERS) return;
      if (existsSync(join(folder, RECORD))) continue;
      add(folder, true);
      for (const { path, isFolder } of entriesOf(folder)) {
        if (isFolder) folders.push(path);
        else tell(path);
      }
    }
  }

  addTree(root, listener.found);
  return (folder) => add(folder, false);
}
