// `gi-bridge/plugin` in users' own builds.
import { existsSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { build as esbuild } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { giBridge } from '../../bridge/bundle/index.js';
import { scratch } from '../run/scratch.js';
import { printed } from './sample.js';

const SOURCES = {
  'package.json': '{ "type": "module" }',
  'main.ts': `
    import GLib from 'gi://GLib?version=2.0'; import GObject from 'gi://GObject';
    import gi, { gtype, property } from 'gi-bridge';
    import Cairo from 'cairo'; import Gettext from 'gettext';
    @gtype() class Counter extends GObject.Object { @property('int') accessor count: number = 2; }
    const Plain = GObject.registerClass(class Plain extends GObject.Object {});
    const loop = new GLib.MainLoop(null, false);
    setTimeout(() => loop.quit());
    loop.run();
    { using counter = new Counter(); console.log(counter.count, Counter.$gtype.name, Plain.$gtype.name); }
    import('./later.js').then(({ Gio }) => console.log(Gio === gi.require('Gio'), Cairo === gi.require('cairo'), Gettext.gettext('a')));`,
  'later.ts': "export { default as Gio } from 'gi://Gio';",
  'pure.ts': `
    import { GObject, gtype } from 'gi-bridge/runtime';
    @gtype('Task') class Task extends GObject.Object {}
    console.log(Task.$gtype.name);`,
};
const EXPECTED = printed('2 Counter Gjs_Plain\ntrue true a\n');
const ENDINGS = { esm: 'mjs', cjs: 'cjs' };

const vite =
  (name) =>
  async (folder, { entry = 'main.ts', format = 'esm', browser = false, ...options }) => {
    const ending = ENDINGS[format];
    const output = { format, entryFileNames: `main.${ending}`, chunkFileNames: `parts/[name].${ending}` };
    await (await import(name)).build({
      root: folder.path(),
      configFile: false,
      logLevel: 'error',
      plugins: [giBridge(options)],
      build: {
        ssr: !browser,
        outDir: 'out',
        minify: true,
        modulePreload: false,
        rollupOptions: { input: folder.path(entry), output },
      },
    });
  };

const BUNDLERS = {
  esbuild: (folder, { entry = 'main.ts', format = 'esm', browser = false, ...options }) =>
    esbuild({
      absWorkingDir: folder.path(),
      entryPoints: [entry],
      outfile: `out/main.${ENDINGS[format]}`,
      bundle: true,
      minify: true,
      platform: browser ? 'browser' : 'node',
      format,
      plugins: [giBridge(options)],
    }),
  'Vite 7': vite('vite'),
  'Vite 8': vite('vite8'),
};

describe.each(Object.entries(BUNDLERS))('%s', (_, build) => {
  test.each(Object.keys(ENDINGS))('%s output runs elsewhere', async (format) => {
    const folder = scratch(SOURCES).link();
    await build(folder, { format });
    renameSync(folder.path('out'), join(folder.top, 'moved'));
    expect(await folder.node([`../moved/main.${ENDINGS[format]}`])).toMatchObject(EXPECTED);
  });

  test('external leaves gi-bridge in node_modules', async () => {
    const folder = scratch(SOURCES).link();
    await build(folder, { external: true });
    expect(existsSync(folder.path('out/gi-bridge'))).toBe(false);
    expect(await folder.node(['out/main.mjs'])).toMatchObject(EXPECTED);
  });

  test('for a browser, the pure runtime is bundled', async () => {
    const folder = scratch(SOURCES).link();
    await build(folder, { entry: 'pure.ts', browser: true });
    expect(readdirSync(folder.path('out'))).toEqual(['main.mjs']);
    expect(await folder.node(['out/main.mjs'])).toMatchObject(printed('Task\n'));
  });
});

test('a misspelt option is refused', () => {
  expect(() => giBridge({ externl: true })).toThrow(/unknown option 'externl'/);
});
