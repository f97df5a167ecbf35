import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Repository } from 'gi-bridge/gir';
import { expect, test, vi } from 'vitest';
import { writeDeclarations } from '../../gir/declarations/write.js';
import { runCli } from '../support/run-node.js';
import { compile, generate, SLOW, scratchFolder } from './support.js';

vi.setConfig({ testTimeout: SLOW });
const folder = scratchFolder();
const read = (...path) => readFileSync(join(folder, ...path), 'utf8');

// Typelibs come first from here, which is also quicker.
const metadata = join(folder, 'metadata');
mkdirSync(metadata);
for (const { name, version, typelib } of new Repository().available()) {
  if (/^(GLib|GObject|Gio|GModule)$/.test(name)) copyFileSync(typelib, join(metadata, `${name}-${version}.typelib`));
}
copyFileSync(join(import.meta.dirname, 'Awkward-1.0.xml'), join(metadata, 'Awkward-1.0.gir'));
const env = { GI_TYPELIB_PATH: metadata, GI_GIR_PATH: metadata };

test('typelibs serve where there is no GIR', async () => {
  expect(await generate(join(folder, 'bare'), ['Gio'], env)).toMatch(/no GIR file is installed: Gio-2\.0/);
  const programs = ['mapping.ts', 'classes.ts', 'async.ts'].map((name) => join(import.meta.dirname, 'programs', name));
  expect(await compile(folder, [join(folder, 'bare'), ...programs])).toBe('');
});

test('awkward names, clashes and doc text give valid declarations', async () => {
  await generate(join(folder, 'awkward'), ['Awkward-1.0'], env);
  expect(await compile(folder, [join(folder, 'awkward'), join(import.meta.dirname, 'programs/awkward.ts')])).toBe('');
  const text = read('awkward/Awkward-1.0.d.ts');
  expect(text).toContain('Ends *\\/ export const leaked: 1; /* with `null`, `size` and `Awkward.Base.label`.');
  expect(text).toContain('@deprecated since 1.2. Use *\\/ another.');
  expect(text).toContain('@param class_ the class');
});

test('a folder keeps its namespaces, in one spelling', async () => {
  const out = join(folder, 'growing');
  await generate(out, ['GModule'], env);
  const first = read('growing/GModule-2.0.d.ts');
  writeFileSync(join(out, 'Mine-1.0.d.ts'), '// Mine\n');
  await generate(out, ['Awkward'], env);
  expect(read('growing/index.d.ts')).toMatch(/gi:\/\/Awkward'[\s\S]*gi:\/\/GModule'/);
  await generate(out, ['GLib', '--camel'], env);
  expect(read('growing/GModule-2.0.d.ts')).toContain('makeResident');
  await generate(out, ['GLib'], env);
  expect(read('growing/GModule-2.0.d.ts')).toBe(first);
  expect(read('growing/Mine-1.0.d.ts')).toBe('// Mine\n');
});

test("someone else's file is not replaced", async () => {
  const out = join(folder, 'occupied');
  mkdirSync(out);
  writeFileSync(join(out, 'index.d.ts'), 'export {};');
  const { status, stderr } = await runCli(['types', 'GLib', '--out', out], { env });
  expect([status, stderr]).toEqual([1, expect.stringContaining('index.d.ts was not written by gi-bridge')]);
  expect([readdirSync(out), read('occupied/index.d.ts')]).toEqual([['index.d.ts'], 'export {};']);
});

test.each([
  [['GLib', 'Missing-1.0'], 1, 'Cannot find the namespace Missing-1.0'],
  [['../GLib'], 2, 'is not of the form Namespace[-Version]'],
  [[], 2, 'name at least one namespace'],
])('%j fails, and writes nothing', async (args, status, message) => {
  const out = join(folder, 'failed');
  expect(await runCli(['types', ...args, '--out', out], { env })).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(out)).toBe(false);
});

test('each step is reported', () => {
  const steps = [];
  writeDeclarations([{ name: 'GObject' }], join(folder, 'steps'), { onProgress: (step) => steps.push(step) });
  expect(steps.join()).toMatch(
    /^Reading .*GObject-2\.0\.gir,Reading .*GLib-2\.0\.gir,Declaring GObject-2\.0,Declaring GLib-2\.0$/,
  );
});
