import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { ROOT } from '../support/build-library.js';
import { runCli, runNode } from '../support/run-node.js';

export const SLOW = 300_000;

/** A folder inside the package, so that `gi-bridge` resolves from it. */
export function scratchFolder() {
  mkdirSync(join(ROOT, 'build'), { recursive: true });
  const folder = mkdtempSync(join(ROOT, 'build/types-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function generate(out, args, env = {}) {
  const outcome = await runCli(['types', ...args, '--out', out], { env, timeout: SLOW });
  expect(outcome).toMatchObject({ status: 0, stderr: '' });
  return outcome.stdout;
}

/** The compiler's complaints about some files and folders, under `strict` and with every declaration checked. */
export async function compile(folder, include, config = {}) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: false,
    module: 'nodenext',
    target: 'es2022',
    lib: ['es2023', 'esnext.decorators', 'esnext.disposable'],
    types: ['node'],
    customConditions: ['gi-bridge-source'],
    rootDir: ROOT,
    ...config.compilerOptions,
  };
  const project = join(mkdtempSync(join(folder, 'project-')), 'tsconfig.json');
  writeFileSync(project, JSON.stringify({ ...config, compilerOptions, include }));
  const { status, stdout, stderr } = await runNode([join(ROOT, 'node_modules/.bin/tsc'), '-p', project], {
    timeout: SLOW,
  });
  return `${stdout}${stderr}${status === 0 ? '' : `exit status ${status}`}`;
}

/** The values that a file declares, as paths such as `File.prototype.get_path`. It reads the text by its indentation. */
export function declaredPaths(file) {
  const text = readFileSync(file, 'utf8')
    .replace(/\/\*\*[\s\S]*?\*\/\n/g, '\n')
    .replace(/^ +$/gm, '');
  const values = new Set(
    [...text.matchAll(/^ {4}export (?:const|enum|function|class) ([\w$]+)/gm)].map(([, name]) => name),
  );
  const paths = [...values].map((name) => [name]);
  const namesIn = (body, depth) =>
    [
      ...body.matchAll(
        new RegExp(
          `^ {${depth}}(static )?(?:export (?:const|function) |readonly |get |set )*('[^'~]+'|\\[Symbol\\.\\w+\\]|[\\w$]+)(?:[(<:]| =)`,
          'gm',
        ),
      ),
    ]
      .map(([, isStatic, name]) => ({
        isStatic,
        name: name.startsWith('[') ? Symbol[name.slice(8, -1)] : name.replaceAll("'", ''),
      }))
      .filter(({ name }) => name !== 'constructor');
  for (const [, keyword, owner, body] of text.matchAll(/^ {4}export (\w+) (\w+)\b[^\n]*\{\n([\s\S]*?)^ {4}\}/gm)) {
    if (!values.has(owner) || keyword === 'function') continue;
    const statics = /^ {6}export interface Statics[^\n]*\{\n([\s\S]*?)^ {6}\}/m.exec(body)?.[1];
    for (const { isStatic, name } of statics ? namesIn(statics, 8) : namesIn(body, 6)) {
      const onInstance = keyword === 'interface' || (keyword === 'class' && !isStatic);
      paths.push(onInstance ? [owner, 'prototype', name] : [owner, name]);
    }
  }
  return paths;
}
