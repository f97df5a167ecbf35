import { realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { replaceFolder } from '../bridge/bundle/write.js';
import { applicationFiles } from '../bridge/project/build.js';
import { install, installedFolder } from '../bridge/project/install.js';
import { findProject } from '../bridge/project/project.js';
import { checkIsFile, UsageError } from './command.js';

export const usage = `Usage: gi-bridge build <program> [--out DIR] [--prefix DIR [--destdir DIR]]

Bundles a program with its packages, resources, schemas and translations, and with gi-bridge for this platform.

  --out DIR      writes a folder that runs anywhere as: node DIR/main.js
  --prefix DIR   installs it, with a launcher, its desktop file and its icons; try ~/.local
  --destdir DIR  puts the installed files below DIR, for packaging; by default $DESTDIR`;

export async function run(args: string[]): Promise<void> {
  const text = { type: 'string' } as const;
  const options = { out: text, prefix: text, destdir: text };
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const { out, prefix, destdir = process.env.DESTDIR ?? '' } = values;
  const [entry, ...others] = positionals;
  if (entry === undefined || others.length > 0) throw new UsageError('give exactly one program');
  if (!out && !prefix) throw new UsageError('give --out DIR or --prefix DIR');
  if (values.destdir && !prefix) throw new UsageError('--destdir needs --prefix');
  checkIsFile(entry);
  const project = findProject(realpathSync(entry));
  if (out) {
    replaceFolder(out, await applicationFiles(project, entry, out));
    console.log(`Built ${join(out, 'main.js')}`);
  }
  if (prefix) {
    // A shell leaves the tilde in --prefix=~/.local alone.
    const destination = { prefix: resolve(prefix.replace(/^~(?=\/|$)/, () => process.env.HOME ?? '~')), destdir };
    const files = await applicationFiles(project, entry, installedFolder(project, destination));
    console.log(`Installed ${install(project, files, destination)}`);
  }
}
