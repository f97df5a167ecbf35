import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { writeFiles } from '../../bridge/bundle/write.js';
import { isInstalled, toolHint } from '../../bridge/project/tools.js';
import { Repository } from '../../gir/repository.js';
import { UsageError } from '../command.js';
import { ownDependency, ownManifest } from './own-package.js';
import { TEMPLATES, type Template, templateFiles } from './templates.js';

export const usage = `Usage: gi-bridge init <folder> [--template app|cli|test] [--id ID]

Writes a TypeScript project into a new or empty folder, which gives it its name.

  --template app   a libadwaita application; this is the default
  --template cli   a script that uses Gio
  --template test  a small C library with its tests
  --id ID          the application's id; by default org.example.<Name>`;

const APPLICATION_ID = /^[A-Za-z_][\w-]*(\.[A-Za-z_][\w-]*)+$/;

function namesFor(folder: string, givenId: string | undefined): Record<'name' | 'title' | 'id' | 'path', string> {
  const plain = basename(folder).normalize('NFKD').replace(/\p{M}/gu, '');
  const words = plain.match(/[A-Za-z0-9]+/g) ?? ['app'];
  const capitalised = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1));
  const id = givenId ?? `org.example.${capitalised.join('').replace(/^\d/, '_$&')}`;
  if (!APPLICATION_ID.test(id) || id.length > 200)
    throw new UsageError(`'${id}' is not an application id, such as org.example.Notes`);
  return { name: words.join('-').toLowerCase(), title: capitalised.join(' '), id, path: `/${id.replaceAll('.', '/')}` };
}

function missingPackages({ namespaces, tools, headers }: Template): string[] {
  const missing = tools.filter((tool) => !isInstalled(tool)).map(toolHint);
  for (const [name, version] of namespaces) {
    try {
      new Repository().require(name, version);
    } catch (error) {
      missing.push((error as Error).message.split('\n')[0] as string);
    }
  }
  if (headers && spawnSync('pkg-config', ['--exists', 'gobject-introspection-1.0']).status !== 0)
    missing.push("GObject's development files are not installed (on Debian and Ubuntu: libgirepository1.0-dev).");
  return missing;
}

export function run(args: string[]): void {
  const options = { template: { type: 'string', default: 'app' }, id: { type: 'string' } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const [given, ...others] = positionals;
  if (!given || others.length > 0) throw new UsageError('give exactly one folder');
  const kind = values.template as string;
  const template = Object.hasOwn(TEMPLATES, kind) ? TEMPLATES[kind] : undefined;
  if (!template) throw new UsageError(`there is no template '${kind}'`);
  const folder = resolve(given);
  const names = namesFor(folder, values.id);
  if (existsSync(folder)) {
    if (!statSync(folder).isDirectory()) throw new Error(`${given} is not a folder`);
    if (readdirSync(folder).some((name) => name !== '.git'))
      throw new Error(`${given} is not empty. Nothing was written.`);
  }

  const files = templateFiles(kind, names);
  const { engines, devDependencies } = ownManifest();
  const manifest = {
    name: names.name,
    version: '0.1.0',
    private: true,
    type: 'module',
    engines,
    scripts: template.scripts,
    dependencies: { 'gi-bridge': ownDependency(files) },
    devDependencies: Object.fromEntries(
      ['@types/node', 'typescript', 'vitest'].map((name) => [name, devDependencies[name]]),
    ),
  };
  files.set('package.json', `${JSON.stringify(manifest, null, 2)}\n`);
  writeFiles(folder, files);

  const steps = [...(folder === process.cwd() ? [] : [`cd ${given}`]), 'npm install', 'npm start'];
  console.log(`Wrote ${names.name} in ${folder}. Next:\n\n${steps.map((step) => `  ${step}`).join('\n')}`);
  const missing = missingPackages(template);
  if (missing.length > 0) console.error(`\nFirst install what is missing:\n\n  ${missing.join('\n  ')}`);
}
