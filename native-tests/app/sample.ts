// A project with each kind of data.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

export const schema = (value) =>
  `<schemalist><schema id="org.example.Sample" path="/s/"><key name="n" type="i"><default>${value}</default></key></schema></schemalist>`;

export const resources = (...files) =>
  `<gresources><gresource prefix="/s">${files.map((file) => `<file>${file}</file>`).join('')}</gresource></gresources>`;

export const catalogue = (text) =>
  `msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\nmsgid "Sample"\nmsgstr "${text}"\n`;

export const SAMPLE = {
  'package.json': '{ "name": "@scope/sample" }',
  'data/sample.gresource.xml': resources('text.txt'),
  'data/text.txt': 'one',
  'data/sample.gschema.xml': schema(1),
  'po/de.po': catalogue('Müsterchen'),
  'src/main.js': `
    import Gio from 'gi://Gio';
    import { gettext } from 'gi-bridge/gettext';
    const text = new TextDecoder().decode(Gio.resources_lookup_data('/s/text.txt', 0).toArray());
    print(text, new Gio.Settings({ schema_id: 'org.example.Sample' }).get_int('n'), gettext('Sample'), ...ARGV);`,
};

/** The environment of a German user, for one test file. */
export function german() {
  const folder = mkdtempSync(join(tmpdir(), 'locale-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  execFileSync('localedef', ['-i', 'C', '-f', 'UTF-8', join(folder, 'de_DE.UTF-8')]);
  return { LOCPATH: folder, LC_ALL: 'de_DE.UTF-8', LANGUAGE: '', GSETTINGS_BACKEND: 'memory' };
}

export const printed = (stdout) => ({ stdout, stderr: '', status: 0 });
