import { describe, expect, test } from 'vitest';
import { girOf, sampleGir, snapshot } from '../fixtures/sample.js';
import { parseGir } from './read.js';

const declaring = (encoding) => sampleGir.replace('UTF-8', encoding);
const withDoctype = (subset, text = sampleGir) =>
  text.replace('<repository', `<!DOCTYPE repository ${subset}><repository`);
const constant = (value, type = 'utf8') => `<constant name="A" value="${value}"><type name="${type}"/></constant>`;

test('reads what only GIR has', () => {
  const sample = parseGir(sampleGir);
  expect(sample).toMatchObject({ packages: ['sample-1.0'], cIncludes: ['sample.h'], symbolPrefixes: ['sample'] });
  expect(sample.find('Ticks')).toMatchObject({ kind: 'alias', target: { name: 'uint64' } });
  expect(sample.find('Printer')).toMatchObject({
    doc: "Prints a café's menu\n  if 1 < 2.",
    since: '1.0',
    functions: [
      { role: 'constructor' },
      { shadowedBy: 'print_full', introspectable: false, parameters: [{ type: { kind: 'opaque', name: '...' } }] },
      { name: 'print', originalName: 'print_full' },
      { deprecatedVersion: '1.2', deprecatedDoc: 'Read the property.' },
    ],
  });
});

test('finds the function that shadows another', () => {
  const body = '<function name="f" c:identifier="f" shadowed-by="g"/><function name="g" c:identifier="g" shadows="f"/>';
  expect(parseGir(girOf(body)).find('f').symbol).toBe('g');
});

test.each([
  ['-1', 'guint32', 2 ** 32 - 1],
  ['0x10', 'gint', 16],
  ['-9223372036854775808', 'gint64', -(2n ** 63n)],
  ['0.1', 'gfloat', Math.fround(0.1)],
  ['007', 'utf8', '007'],
  [' a&#10;b\nc &amp;lt; ', 'utf8', ' a\nb c &lt; '],
])('reads the constant %j as a %s', (text, type, value) => {
  expect(parseGir(girOf(constant(text, type))).find('A').value).toBe(value);
});

describe('gives the same model for', () => {
  const clean = snapshot(parseGir(sampleGir));
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  test.each([
    ['UTF-8 bytes', new TextEncoder().encode(sampleGir)],
    ['a byte-order mark', Buffer.from(`\ufeff${sampleGir}`)],
    ['a byte-order mark in a string', `\ufeff${sampleGir}`],
    ['UTF-16LE', utf16(`\ufeff${declaring('UTF-16')}`)],
    ['UTF-16BE', utf16(`\ufeff${declaring('UTF-16')}`).swap16()],
    ['UTF-16 with no mark and a stale declaration', utf16(sampleGir)],
    ['UTF-8 that still declares UTF-16', Buffer.from(declaring('UTF-16'))],
    ['windows-1252', Buffer.from(declaring('windows-1252').replace('€', '\x80'), 'latin1')],
    ['ISO-8859-15', Buffer.from(declaring('ISO-8859-15').replace('€', '\xa4'), 'latin1')],
    ['CRLF', sampleGir.replaceAll('\n', '\r\n')],
    ['a blank first line', `\n${sampleGir}`],
    ['comments', sampleGir.replace('menu', "me<!-- it's <b> & -->nu").replace('<alias', '<!-- <x> --><alias')],
    ['processing instructions', sampleGir.replace('<alias', '<?editor fold="1"?><alias')],
    ['CDATA', sampleGir.replace('1 &lt; 2', '<![CDATA[1 < 2]]>')],
    ['character references', sampleGir.replaceAll('é', '&#233;').replace('€', '&#x20AC;')],
    ['entities', withDoctype('[<!ENTITY place "café">]', sampleGir.replaceAll('café', '&place;'))],
    ['an external DTD, which is not read', withDoctype('SYSTEM "missing.dtd"')],
    [
      'swapped prefixes',
      sampleGir.replace(/(?<=[ </]|xmlns:)(c|glib)(?=[:=])/g, (old) => (old === 'c' ? 'glib' : 'c')),
    ],
    ['a prefix on every element', sampleGir.replace(/<(\/?)([\w-]+[ />])/g, '<$1_g:$2').replace('xmlns=', 'xmlns:_g=')],
    ['another attribute order', sampleGir.replace(/ (name="[^"]*") ([\w:-]+="[^"]*")/g, '\n\t$2 $1')],
    ['single quotes', sampleGir.replaceAll('"', "'")],
    [
      'unknown elements',
      sampleGir.replace('<alias', '<docsection/><__proto__ toString="1"/><class xmlns="urn:x"/><alias'),
    ],
  ])('%s', (_, input) => {
    expect(snapshot(parseGir(input))).toBe(clean);
  });
});

test.each([
  ['an empty file', '', '1:1: this is not GIR'],
  ['other XML', '<html/>', '1:1: <html>: this is not GIR'],
  ['a truncated file', sampleGir.split('\n').slice(0, 14).join('\n'), /14:\d+: the file ends inside an element/],
  ['mismatched tags', girOf('<class></record>'), "2:8: Expected closing tag 'class'"],
  ['a missing name', girOf('  <class/>'), "2:3: <class>: the attribute 'name' is missing"],
  ['an empty name', girOf('<record name=""/>'), '2:1: <record name="">: its name is empty'],
  ['a missing type', girOf('<alias name="A"/>'), '2:1: <alias name="A">: it has no <type>'],
  ['a bad number', girOf(constant('1,5', 'gint')), '2:1: <constant name="A">: value="1,5" is not an integer'],
  ['a bad choice', sampleGir.replace('"container"', '"some"'), /56:9: .*"some" is not one of none, container/],
  ['a bad index', sampleGir.replace('destroy="4"', 'destroy="6"'), /55:7: .*destroy of parameter 'progress'/],
  ['an alias of itself', girOf(`<alias name="B"><type name="B"/></alias>${constant(1, 'B')}`), /2:1: .*of itself/],
  ['an undeclared legacy encoding', Buffer.from(girOf(constant('é')), 'latin1'), '2:27: this is not valid UTF-8'],
  ['an unknown encoding', Buffer.from(declaring('klingon')), '1:1: the encoding klingon is not supported'],
  ['a reference to no character', girOf(constant('&#0;')), /2:1: .*&#0; is not a character/],
  ['an external entity', withDoctype('[<!ENTITY e SYSTEM "other.txt">]'), '2:1: External entities are not supported'],
  [
    'entities within entities',
    withDoctype('[<!ENTITY a "x"><!ENTITY b "&a;&a;">]', girOf(constant('&b;'))),
    /2:1: .*&b; is not declared as plain text/,
  ],
  [
    'too much expansion',
    withDoctype(`[<!ENTITY a "${'x'.repeat(5000)}">]`, girOf(constant('&a;'.repeat(300)))),
    /2:1: .*limit of 1 MiB/,
  ],
  ['too much depth', girOf('<a>'.repeat(1e5)), '2:295: elements are nested deeper than the limit of 100'],
  ['too many elements', girOf('<a/>'.repeat(1e6)), /2:\d+: there are more than 1000000 elements/],
  ['too many comments', girOf('<!---->'.repeat(1e6)), /2:\d+: there are more than 1000000 elements and comments/],
  [
    'too many prefixes',
    girOf(`<a ${Array.from({ length: 101 }, (_, i) => `xmlns:p${i}="u"`).join(' ')}/>`),
    /2:1: .*100 namespace prefixes/,
  ],
  ['too long a text', girOf(`<doc>${'x'.repeat(5e6)}</doc>`), '2:1: a tag or text is longer than the limit of 4 MiB'],
  ['too many bytes', Buffer.alloc(2 ** 26 + 1), ' 67108865 bytes are more than the limit of 64 MiB'],
])('refuses %s, naming the file and the place', (_, input, message) => {
  const expected = typeof message === 'string' ? `bad.gir:${message}` : new RegExp(`^bad\\.gir:${message.source}`);
  expect(() => parseGir(input, { source: 'bad.gir' })).toThrow(expected);
});
