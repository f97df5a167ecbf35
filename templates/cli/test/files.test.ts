import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { listFiles } from '../src/files.js';

test('lists files by size, and no folders', async () => {
  const folder = GLib.dir_make_tmp(null);
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(`${folder}/small`, 'a');
  writeFileSync(`${folder}/large`, 'abc');
  mkdirSync(`${folder}/folder`);

  expect(await listFiles(Gio.File.new_for_path(folder))).toEqual([
    { name: 'large', size: 3 },
    { name: 'small', size: 1 },
  ]);
});
