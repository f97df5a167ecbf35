// GLib 2.80 copied the Unix names of Gio and GLib into GioUnix and GLibUnix. 2.86 and 2.88 dropped the originals.
import type { Entry, Namespace } from './model.js';

/** For each namespace that loses names: where they go, and some of them. */
export const UNIX_PARTS: ReadonlyMap<string, { readonly part: string; readonly telling: readonly string[] }> = new Map([
  ['Gio', { part: 'GioUnix', telling: ['UnixInputStream', 'DesktopAppInfo'] }],
  ['GLib', { part: 'GLibUnix', telling: ['unix_signal_add', 'unix_fd_add_full'] }],
]);

/** `Gio` for `GioUnix`. */
export const wholeOf = (part: string): string | undefined => /^(Gio|GLib)Unix$/.exec(part)?.[1];

/** What an entry of GioUnix or GLibUnix is called in Gio or GLib. */
export function nameInWhole(name: string): string {
  if (/^(desktop|file_?descriptor|closefrom|fdwalk)/i.test(name)) return name;
  if (name === 'signal_add_full') return 'unix_signal_add';
  return name < 'a' ? `Unix${name}` : `unix_${name}`;
}

/** The usable entry of `part` that its whole calls `name`. */
export const findMoved = (part: Namespace, name: string): Entry | undefined =>
  part
    .names()
    .filter((each) => nameInWhole(each) === name)
    .map((each) => part.find(each))
    .find((entry) => entry?.introspectable);
