// No GLib newer than 2.84 can be installed from Debian, so its metadata is made from the installed GIR.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Repository, writeGir } from '../../gir/index.js';
import { createNamespace } from '../../gir/namespace.js';

const MOVED = {
  Gio: /^(Unix(In|Out)putStream|UnixMount|DesktopApp|FileDescriptorBased|unix_(mount|is_))/,
  GLib: /^(unix_|UnixFDSourceFunc|UnixPipe)/,
};
const shorten = (name) => name.replace(/^(Unix|unix_)/, '');

/** Copies the Unix entries into a namespace of their own, and keeps the originals or not. */
function split(folder, name, keep) {
  const whole = new Repository({ prefer: 'gir' }).require(name, '2.0');
  const isMoved = (entry) => MOVED[name].test(entry.name);
  const rename = (key, value) => {
    if (key === 'typeStruct' || key === 'structFor') return shorten(value);
    const isOurs = value?.namespace === name && isMoved(value);
    return isOurs ? { ...value, namespace: `${name}Unix`, name: shorten(value.name) } : value;
  };
  const moved = whole.entries.filter((entry) => isMoved(entry) && entry.introspectable && !entry.movedTo);
  const part = {
    ...whole,
    name: `${name}Unix`,
    includes: [{ name, version: '2.0' }],
    entries: JSON.parse(JSON.stringify(moved, rename)).map((entry) => ({
      ...entry,
      name: shorten(entry.name),
      originalName: undefined,
    })),
  };
  const rest = { ...whole, entries: whole.entries.filter((entry) => keep || !isMoved(entry)) };
  for (const each of [rest, part]) {
    const path = join(folder, `${each.name}-2.0`);
    writeFileSync(`${path}.gir`, writeGir(createNamespace(each)));
    execFileSync('g-ir-compiler', [`--includedir=${folder}`, `${path}.gir`, '-o', `${path}.typelib`]);
  }
}

/** The environment in which Gio and GLib have 'lost' their Unix names, or 'both' have them. */
export function withUnixNames(folder, state) {
  if (state === 'both' && new Repository().available().some(({ name }) => name === 'GioUnix')) return {};
  mkdirSync(folder);
  for (const name of ['Gio', 'GLib']) split(folder, name, state === 'both');
  return { GI_TYPELIB_PATH: folder };
}
