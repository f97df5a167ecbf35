import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { startDisplay } from '../examples/servers.js';
import { work } from './desktop.js';
import { folder, OURS, THEIRS, write } from './support.js';

const isDebian13 = readFileSync('/etc/os-release', 'utf8').includes('VERSION_CODENAME=trixie');
const display = isDebian13 && (await startDisplay());

/** The same steps must work under both commands, and ours may log no complaint that GJS does not. */
async function expectToWork(id, args, steps) {
  const name = id.split('.').at(-1).toLowerCase();
  const theirs = await work(`${name}-gjs`, id, [...THEIRS, ...args], display, steps);
  const ours = await work(`${name}-gi-bridge`, id, [...OURS, ...args], display, steps);
  expect(ours.filter((complaint) => !theirs.includes(complaint))).toEqual([]);
}

function writeBook() {
  const page = (text) =>
    `<html xmlns="http://www.w3.org/1999/xhtml"><head><title>Page</title></head><body><h1>${text}</h1></body></html>`;
  write({
    'book/mimetype': 'application/epub+zip',
    'book/META-INF/container.xml': `<container version="1.0" xmlns="urn:oasis:names:tc:opendocument:xmlns:container">
      <rootfiles><rootfile full-path="book.opf" media-type="application/oebps-package+xml"/></rootfiles></container>`,
    'book/book.opf': `<package version="3.0" xmlns="http://www.idpf.org/2007/opf" unique-identifier="id">
      <metadata xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:identifier id="id">two-pages</dc:identifier><dc:title>Two Pages</dc:title><dc:language>en</dc:language>
      </metadata>
      <manifest>
        <item id="a" href="a.xhtml" media-type="application/xhtml+xml"/>
        <item id="b" href="b.xhtml" media-type="application/xhtml+xml"/>
      </manifest>
      <spine><itemref idref="a"/><itemref idref="b"/></spine></package>`,
    'book/a.xhtml': page('Morning'),
    'book/b.xhtml': page('Evening'),
  });
  execFileSync('zip', ['-qrX0', '../book.epub', 'mimetype', '.'], { cwd: join(folder, 'book') });
  return join(folder, 'book.epub');
}

describe.runIf(isDebian13)("Debian 13's applications, whose windows differ on 12", { timeout: 400_000 }, () => {
  test('Characters finds a character', () =>
    expectToWork(
      'org.gnome.Characters',
      ['/usr/bin/gnome-characters'],
      async ({ see, expectBlue, click, focus, press, type }) => {
        await see('Activities');
        const smiley = [480, 190];
        await expectBlue(smiley).toBeLessThan(100);
        await focus();
        await press('ctrl+f');
        await type('pilcrow');
        await expectBlue(smiley).toBe(100);
        await see('Pilcrow Sign', () => click([300, 110]));
      },
    ));

  test('Weather searches for a city, and shows its About dialog', () =>
    expectToWork(
      'org.gnome.Weather',
      ['/usr/bin/gnome-weather'],
      async ({ see, click, focus, press, type, activate }) => {
        const button = await see('city or');
        await focus();
        await click(button);
        await type('Amsterd');
        await see('Amsterdam');
        await press('Escape');
        await activate('about', '/window/1');
        await see('GNOME Project');
      },
    ));

  test('Foliate opens a book, and turns a page', () =>
    expectToWork(
      'com.github.johnfactotum.Foliate',
      ['-m', '/usr/bin/foliate', writeBook()],
      async ({ see, focus, press }) => {
        await see('Morning');
        await focus();
        await see('Evening', () => press('Right'));
      },
    ));
});
