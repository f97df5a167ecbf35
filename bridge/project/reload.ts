// The program's side of `gi-bridge run --watch`.
import { writeSync } from 'node:fs';
import { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import type { NamespaceObject } from '../metadata/override.js';
import { requireNamespace, whenRequired } from '../namespace/require.js';
import { type StyleSheet, trackStyles } from '../overrides/gtk/styles.js';
import { currentData } from './current.js';
import { findProject, hasData } from './project.js';
import { registeredResources, useResources } from './use.js';
import { CHANGES, RELOADED, REPORT, RESTART, type StyleChanges } from './watch-protocol.js';

function sheetsIn(resource: NamespaceObject, folder = '/'): StyleSheet[] {
  return resource.enumerate_children(folder, 0).flatMap((name: string) => {
    if (name.endsWith('/')) return sheetsIn(resource, folder + name);
    return name.endsWith('.css') ? { file: requireNamespace('Gio').File.new_for_uri(uriOf(folder + name)) } : [];
  });
}

const uriOf = (path: string): string => `resource://${path.split('/').map(encodeURIComponent).join('/')}`;

function refreshResources(entry: string): void {
  const project = findProject(entry);
  if (!hasData(project)) return;
  const { folder, resources, problems } = currentData(project);
  if (problems.length > 0) throw new Error(problems.join('\n'));
  useResources(folder, resources);
}

/** `inputs` are the files that the program's data comes from. */
export function followWatcher(entry: string, inputs: readonly string[]): void {
  for (const input of inputs) writeSync(REPORT, `${pathToFileURL(input)}\n`);
  let reload: ReturnType<typeof trackStyles> | undefined;
  whenRequired('Gtk', (Gtk) => {
    reload = trackStyles(Gtk);
  });
  const apply = (changes: StyleChanges): boolean => {
    const { File } = requireNamespace('Gio');
    const sheets = [
      ...registeredResources().flatMap((resource) => sheetsIn(resource)),
      ...changes.map(([path, before]) => ({ file: File.new_for_path(path), before })),
    ];
    return reload?.(sheets, () => refreshResources(entry)) ?? false;
  };
  const input = new Socket({ fd: CHANGES, writable: false }).unref();
  createInterface({ input })
    .on('line', (line) => {
      let isDone = false;
      try {
        isDone = apply(JSON.parse(line));
      } catch {
        // The next start reports what is wrong.
      }
      writeSync(REPORT, `${isDone ? RELOADED : RESTART}\n`);
    })
    // The watcher was killed, and could not pass that on.
    .on('close', () => process.kill(process.pid, 'SIGTERM'));
}
