import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { girOf, snapshot } from '../fixtures/sample.js';
import { Repository } from '../repository.js';
import { compact } from './compact.js';
import { parseGir } from './read.js';

test("a scanner's file shrinks, and gives the same model", () => {
  const { gir } = new Repository().available().find(({ name }) => name === 'GObject');
  const text = readFileSync(gir, 'utf8');
  const untouched = text.replace('</repository>', '<![CDATA[]]></repository>');
  expect(compact(text).length).toBeLessThan(text.length * 0.8);
  expect(compact(untouched)).toBe(untouched);
  expect(snapshot(parseGir(text))).toBe(snapshot(parseGir(untouched)));
});

test.each([
  ['\n  ', '\n  '],
  ['a >\n  ', 'a >\n  '],
  ['<![CDATA[<a>\n <source-position filename="a" line="1"/>]]>', '<a>\n <source-position filename="a" line="1"/>'],
])('the documentation %j keeps its text', (written, doc) => {
  expect(parseGir(girOf(`<record name="A"><doc>${written}</doc></record>`)).find('A').doc).toBe(doc);
});
