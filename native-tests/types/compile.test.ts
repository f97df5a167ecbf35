import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Repository } from 'gi-bridge/gir';
import { beforeAll, expect, test, vi } from 'vitest';
import { ROOT } from '../support/build-library.js';
import { runCli } from '../support/run-node.js';
import { compile, generate, SLOW, scratchFolder } from './support.js';

vi.setConfig({ testTimeout: SLOW });
const folder = scratchFolder();
const all = join(folder, 'all');
const program = (name) => join(import.meta.dirname, 'programs', name);

beforeAll(() => generate(all, ['--all', '--gjs']), SLOW);

async function run(name) {
  expect(await runCli(['run', program(name)])).toMatchObject({ status: 0, stderr: '' });
}

test('every installed namespace compiles, with nothing else in the project', async () => {
  const index = readFileSync(join(all, 'index.d.ts'), 'utf8');
  for (const { name, version } of new Repository().available()) expect(index).toContain(`./${name}-${version}.d.ts`);
  const compilerOptions = { types: [], lib: ['es2022'], customConditions: [] };
  expect(await compile(folder, [all], { compilerOptions })).toBe('');
});

const PROGRAMS = ['mapping.ts', 'classes.ts', 'async.ts', 'engines.ts', 'own-properties.ts', 'lists.ts', 'variants.ts'];

test('the programs compile', async () => {
  expect(await compile(folder, [all, ...PROGRAMS.map(program)])).toBe('');
});

test.each(PROGRAMS)('%s does what its types say', run);

test('--camel declares the other spelling', async () => {
  await generate(join(folder, 'camel'), ['--all', '--camel']);
  expect(await compile(folder, [join(folder, 'camel'), program('camel.ts')])).toBe('');
  await run('camel.ts');
});

test('the examples compile', async () => {
  const examples = join(ROOT, 'examples');
  const { include } = JSON.parse(readFileSync(join(examples, 'tsconfig.json'), 'utf8'));
  const sources = include.filter((each) => each !== '../build/types').map((each) => join(examples, each));
  expect(await compile(folder, [all, ...sources], { extends: join(examples, 'tsconfig.json') })).toBe('');
});
