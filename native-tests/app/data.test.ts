// `gi-bridge run` compiles and loads a project's resources, schemas and translations.
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../run/scratch.js';
import { catalogue, german, printed, SAMPLE, schema } from './sample.js';

const env = german();
const RUN = ['run', 'src/main.js'];
const NO_TOOLS = { ...env, PATH: '/nonexistent' };

test('data is compiled when it has changed, and only then', async () => {
  const folder = scratch(SAMPLE);
  expect(await folder.cli(RUN, env)).toMatchObject(printed('one 1 Müsterchen\n'));
  expect(await folder.cli(RUN, NO_TOOLS)).toMatchObject(printed('one 1 Müsterchen\n'));
  folder.write({ 'data/text.txt': 'two', 'data/sample.gschema.xml': schema(2), 'po/de.po': catalogue('Probe') });
  expect(await folder.cli(RUN, env)).toMatchObject(printed('two 2 Probe\n'));
  rmSync(folder.path('po'), { recursive: true });
  expect(await folder.cli(RUN, env)).toMatchObject(printed('two 2 Sample\n'));
  expect(readdirSync(folder.path()).sort()).toEqual(['data', 'package.json', 'src']);
});

test('a damaged or unusable cache changes nothing', async () => {
  const folder = scratch(SAMPLE);
  await folder.cli(RUN, env);
  const outputs = readdirSync(join(folder.cache, 'gi-bridge/data'), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.endsWith('.stamp'))
    .map((entry) => join(entry.parentPath, entry.name));
  expect(outputs).toHaveLength(3);
  for (const path of outputs) writeFileSync(path, 'damaged');
  expect(await folder.cli(RUN, env)).toMatchObject(printed('one 1 Müsterchen\n'));
  const unusable = { ...env, XDG_CACHE_HOME: folder.path('package.json/below') };
  expect(await folder.cli(RUN, unusable)).toMatchObject(printed('one 1 Müsterchen\n'));
});

test('what cannot be compiled is named, and the program still runs', async () => {
  const folder = scratch({ ...SAMPLE, 'data/sample.gschema.xml': schema('"text"'), 'a.js': 'print("ran")' });
  const broken = await folder.cli(['run', 'a.js'], env);
  expect(broken).toMatchObject({ stdout: 'ran\n', status: 0 });
  expect(broken.stderr).toContain(`glib-compile-schemas failed: ${folder.path('data/sample.gschema.xml')}`);
  folder.write({ 'data/text.txt': 'two' });
  expect((await folder.cli(['run', 'a.js'], NO_TOOLS)).stderr).toMatch(
    /glib-compile-resources is not.*libglib2.0-dev-bin/,
  );
});

test('package.json can say where the data is, and name the domain', async () => {
  const folder = scratch({
    'package.json': '{ "gi-bridge": { "data": ["words"], "domain": "other" } }',
    'data/broken.gschema.xml': '<',
    'words/de.po': catalogue('Probe'),
    'a.js': "import { dgettext } from 'gettext'; print(dgettext('other', 'Sample'));",
  });
  expect(await folder.cli(['run', 'a.js'], env)).toMatchObject(printed('Probe\n'));
  folder.write({ 'package.json': '{ "gi-bridge": { "data": "words" } }' });
  expect((await folder.cli(['run', 'a.js'], env)).stderr).toMatch(/package\.json: "gi-bridge"\.data must be a list/);
});
