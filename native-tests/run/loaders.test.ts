// How the built command finds, compiles and caches a program's modules.
import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/build-library.js';
import { runNode } from '../support/run-node.js';
import { scratch } from './scratch.js';

/** esbuild cannot start with this, so a program that succeeds was not compiled. */
const NO_COMPILER = { ESBUILD_BINARY_PATH: '/bin/false' };
const printed = (stdout) => ({ stdout, stderr: '', status: 0 });

test('JavaScript runs with no compiler, and nothing on stderr', async () => {
  const folder = scratch({ 'a.js': "import GLib from 'gi://GLib'; console.log(GLib.MAJOR_VERSION);" });
  expect(await folder.cli(['run', 'a.js'], NO_COMPILER)).toMatchObject(printed('2\n'));
});

test('gi-bridge/register serves gi://, says nothing, and writes nothing', async () => {
  const folder = scratch({ 'a.mjs': "import GLib from 'gi://GLib'; console.log(GLib.MAJOR_VERSION);" }).link();
  expect(await folder.node(['--import', 'gi-bridge/register', 'a.mjs'])).toMatchObject(printed('2\n'));
  expect(existsSync(folder.cache)).toBe(false);
});

test("require('gi-bridge') is the bridge", async () => {
  const folder = scratch({
    'a.cjs': `const gi = require('gi-bridge');
      console.log(gi.require('GLib').MAJOR_VERSION, typeof gi.gtype, Object.keys(gi.default).filter((key) => !(key in gi)));`,
  }).link();
  expect(await folder.node(['a.cjs'])).toMatchObject({ stdout: '2 function []\n', status: 0 });
});

test('TypeScript is compiled again only when it or its settings change', async () => {
  const source = (n) => `class A { x?: number; } print(${n}, 'x' in new A());`;
  const folder = scratch({ 'a.ts': source(1) });
  expect(await folder.cli(['run', 'a.ts'], NO_COMPILER)).toMatchObject({ status: 1 });
  expect(await folder.cli(['run', 'a.ts'])).toMatchObject(printed('1 true\n'));
  expect(await folder.cli(['run', 'a.ts'], NO_COMPILER)).toMatchObject(printed('1 true\n'));
  folder.write({ 'a.ts': source(2) });
  expect(await folder.cli(['run', 'a.ts'])).toMatchObject(printed('2 true\n'));
  folder.write({
    'tsconfig.json': '{ "extends": "./base.json" /* a comment */ }',
    'base.json': '{ "compilerOptions": { "useDefineForClassFields": false } }',
  });
  expect(await folder.cli(['run', 'a.ts'])).toMatchObject(printed('2 false\n'));
});

test('a damaged or unusable cache changes nothing', async () => {
  const folder = scratch({ 'a.ts': "print('right' as string);", file: '' });
  await folder.cli(['run', 'a.ts']);
  const entries = readdirSync(folder.cache, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  expect(entries).not.toEqual([]);
  for (const damage of [(text) => text.replaceAll('right', 'wrong'), (text) => text.slice(0, 40), () => '']) {
    for (const path of entries) {
      chmodSync(path, 0o600);
      writeFileSync(path, damage(readFileSync(path, 'latin1')), 'latin1');
    }
    expect(await folder.cli(['run', 'a.ts'])).toMatchObject(printed('right\n'));
  }
  const unusable = { XDG_CACHE_HOME: folder.path('file/below') };
  expect(await folder.cli(['run', 'a.ts'], unusable)).toMatchObject(printed('right\n'));
});

test("imports resolve by TypeScript's rules", async () => {
  const folder = scratch({
    'package.json': '{ "imports": { "#own": "./own.js" } }',
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
    'lib/aliased.ts': "export default 'aliased' as string;",
    'lib/index.ts': "export default 'index';",
    'bare.ts': "export default 'bare';",
    'both.ts': "export default 'source';",
    'both.js': "export default 'compiled';",
    'own.ts': "export default 'own';",
    'data.json': '{ "name": "json", "not-a-name": 1 }',
    'old.cts': "export const old: string = require('./older.cjs');",
    'older.cjs': "module.exports = require('./oldest.js');",
    'oldest.js': "module.exports = 'commonjs';",
    'node_modules/package/part.js': "module.exports = 'part';",
    'a b#.ts': `
      import a from '@/aliased'; import b from './lib'; import c from './bare'; import d from './both.js';
      import e from '#own'; import f, { name } from './data.json'; import { old } from './old.cjs';
      import g from 'package/part';
      print(a, b, c, d, e, f['not-a-name'], name, old, g);`,
  });
  expect(await folder.cli(['run', 'a b#.ts'])).toMatchObject(
    printed('aliased index bare source own 1 json commonjs part\n'),
  );
});

test('a command can add schemes and built-in modules, served from the main thread', async () => {
  const folder = scratch({
    'host.mjs': `
      import { isMainThread } from 'node:worker_threads';
      import { evaluate, importFrom } from '${ROOT}bridge/register/evaluate.ts';
      import { registerLoaders } from '${ROOT}bridge/register/loaders.ts';
      const sources = {
        'memo:///app/main.js': 'import a from "../a.js"; import b from "memo:///app/../extra.js"; import "extra"; console.log(a, b); await import("./absent.js");',
        'memo:///a.js': 'import GLib from "gi://GLib"; export default GLib.MAJOR_VERSION;',
        'memo:///extra.js': 'export default ' + isMainThread,
      };
      const memo = (url) => { if (url in sources) return sources[url]; throw new Error('no ' + url); };
      registerLoaders('memo:///app/main.js', { builtIns: { extra: 'memo:///extra.js' }, schemes: { memo } });
      await evaluate().catch((error) => console.log(error.message));
      console.log((await importFrom(new URL('lib/script.js', import.meta.url).href, './module.txt')).default);`,
    'lib/module.txt': 'export default "any ending";',
  });
  expect(await runNode([folder.path('host.mjs')])).toMatchObject(
    printed('2 true\nno memo:///app/absent.js\nany ending\n'),
  );
});
