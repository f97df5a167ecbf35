import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, directoryWith, sampleGir, snapshot } from '../fixtures/sample.js';
import { parseGir, Repository, readTypelib, writeGir } from '../index.js';
import { createNamespace } from '../namespace.js';

function namespaceWithText(text) {
  const type = { kind: 'basic', name: 'utf8', pointer: true };
  const entry = {
    kind: 'constant',
    name: 'TEXT',
    deprecated: false,
    introspectable: true,
    type,
    value: text,
    doc: text,
  };
  return createNamespace({ name: 'Test', version: '1.0', entries: [entry] });
}

test('what it writes reads back as the same model', () => {
  const sample = parseGir(sampleGir);
  expect(snapshot(parseGir(writeGir(sample)))).toBe(snapshot(sample));
});

test('a model from a typelib, which has no C types, compiles back to the same model', () => {
  const sample = readTypelib(compile(sampleGir));
  expect(snapshot(readTypelib(compile(writeGir(sample))))).toBe(snapshot(sample));
});

test("its output is valid against GNOME's schema", () => {
  const gio = new Repository({ prefer: 'gir' }).require('Gio', '2.0');
  const files = {
    'sample.gir': writeGir(parseGir(sampleGir)),
    'compiled.gir': writeGir(readTypelib(compile(sampleGir))),
    'plain.gir': writeGir(namespaceWithText('<a> & "b"')),
    'gio.gir': writeGir(gio),
  };
  const schema = gio.source.replace('Gio-2.0.gir', 'gir-1.2.rnc');
  const { error, stdout, status } = spawnSync('jing', ['-c', schema, ...Object.keys(files)], {
    cwd: directoryWith(files),
    encoding: 'utf8',
  });
  expect({ error, stdout, status }).toEqual({ stdout: '', status: 0 });
});

test('text stays text', () => {
  const piece = fc.constantFrom(...'<>&"\' \t\r\né😀1', ']]>', '<!--', '&amp;', '</doc>', '/>', '$&');
  const survives = (text) => {
    expect(parseGir(writeGir(namespaceWithText(text))).find('TEXT')).toMatchObject({ value: text, doc: text });
  };
  fc.assert(fc.property(fc.string({ unit: piece }), survives), { seed: 1, numRuns: 300 });
});

test.each([
  ['\x01', '0001'],
  ['\ud800', 'D800'],
])('refuses %j, which XML cannot hold, and names the member', (text, code) => {
  expect(() => writeGir(namespaceWithText(text))).toThrow(`Test.TEXT as GIR: XML cannot hold the character U+${code}`);
});
