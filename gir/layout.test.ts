import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, directoryWith, girOf, sampleGir } from './fixtures/sample.js';
import { enumStorage, layoutOf, sizeOfType } from './layout.js';
import { Repository } from './repository.js';

function repositoryWith(files) {
  const repository = new Repository();
  repository.prependSearchPath(directoryWith(files));
  return repository;
}

const PRELUDE = `
#include <stddef.h>
#include <stdio.h>
#include <string.h>
#define TYPE(T) printf(#T " size %zu alignment %zu\\n", sizeof(T), _Alignof(T));
#define FIELD(T, f) printf(#T "." #f " at %zu\\n", offsetof(T, f));
#define BITS(T, f) { T v; memset(&v, 0, sizeof v); v.f = -1; int first = -1, n = 0; \\
  for (int i = 0; i < 8 * sizeof v; i++) if (((unsigned char *) &v)[i / 8] >> i % 8 & 1 && !n++) first = i; \\
  printf(#T "." #f " bit %d width %d\\n", first, n); }`;

/** `layouts` pairs C type names with what was computed for them. */
function expectGccAgrees(declarations, layouts, flags = []) {
  const checks = layouts.flatMap(([type, { size, alignment, fields }]) => [
    [`TYPE(${type})`, `${type} size ${size} alignment ${alignment}`],
    ...fields.map(({ field: { name }, offset, bitOffset, bits, reliable }) => [
      `${bits ? 'BITS' : 'FIELD'}(${type}, ${name})`,
      reliable && `${type}.${name} ${bits ? `bit ${offset * 8 + bitOffset} width ${bits}` : `at ${offset}`}`,
    ]),
  ]);
  const source = `${declarations}\n${PRELUDE}\nint main(void) {\n${checks.map(([code]) => code).join('\n')}\n}`;
  const cwd = directoryWith({ 'probe.c': source });
  execFileSync('gcc', ['-w', 'probe.c', '-o', 'probe', ...flags], { cwd });
  const printed = execFileSync(`${cwd}/probe`, { encoding: 'utf8' }).trim().split('\n');
  expect(checks.map(([, line]) => line)).toEqual(printed);
}

test('agrees with gcc on random structs', () => {
  const integers = { guint8: ['char', 8], gint16: ['short', 16], guint: ['unsigned', 32], guint64: ['long', 64] };
  const { member } = fc.letrec((tie) => ({
    member: fc.oneof(
      { maxDepth: 2 },
      { weight: 5, arbitrary: fc.record({ type: fc.constantFrom(...Object.keys(integers)), n: fc.nat(191) }) },
      { weight: 1, arbitrary: fc.record({ tag: fc.constantFrom('record', 'union'), members: tie('members') }) },
    ),
    members: fc.array(tie('member'), { minLength: 1, maxLength: 4 }),
  }));
  let serial = 0;
  const declare = ({ tag, members, type, n }, name = '') => {
    if (tag) {
      const inner = members.map((each) => declare(each));
      return {
        c: `${name && 'typedef'} ${tag === 'union' ? tag : 'struct'} { ${inner.map(({ c }) => c).join(' ')} } ${name};`,
        gir: `<${tag} name="${name}">${inner.map(({ gir }) => gir).join('')}</${tag}>`,
      };
    }
    const [cType, width] = integers[type];
    const field = `f${serial++}`;
    const plain = `<type name="${type}"/>`;
    const [suffix, rest] = [
      [`:${(n % width) + 1}`, ` bits="${(n % width) + 1}">${plain}`],
      ['', `>${plain}`],
      [`[${(n % 5) + 1}]`, `><array fixed-size="${(n % 5) + 1}">${plain}</array>`],
    ][n % 3];
    return { c: `${cType} ${field}${suffix};`, gir: `<field name="${field}"${rest}</field>` };
  };
  const structs = fc
    .sample(fc.array(member, { minLength: 1 }), { seed: 7, numRuns: 150 })
    .map((members, i) => declare({ tag: 'record', members }, `S${i}`));
  const repository = repositoryWith({ 'Test-1.0.gir': girOf(structs.map(({ gir }) => gir).join('\n')) });
  const layouts = repository.require('Test').entries.map((entry) => [entry.name, layoutOf(repository, entry)]);
  expectGccAgrees(structs.map(({ c }) => c).join('\n'), layouts);
});

test('agrees with gcc on the structs of installed typelibs, which omit bit widths and unions', () => {
  const repository = new Repository();
  const types = {
    'GLib G': 'Date HookList IOChannel ScannerConfig Scanner VariantBuilder VariantDict DoubleIEEE754 Mutex',
    'GObject G': 'Closure CClosure ParamSpecString WeakRef Value Object ObjectClass TypeInfo',
    'Pango Pango': 'AttrSize GlyphVisAttr GlyphInfo LayoutLine LogAttr',
    'Gst Gst': 'ControlBinding Pad GhostPad PadProbeInfo PadTemplate Buffer MapInfo Segment',
  };
  const layouts = Object.entries(types).flatMap(([key, names]) => {
    const [namespace, prefix] = key.split(' ');
    return names
      .split(' ')
      .map((name) => [prefix + name, layoutOf(repository, repository.require(namespace).find(name))]);
  });
  const flags = execFileSync('pkg-config', ['--cflags', 'pango', 'gstreamer-1.0'], { encoding: 'utf8' });
  expectGccAgrees('#include <pango/pango.h>\n#include <gst/gst.h>', layouts, flags.trim().split(/\s+/));
});

test("restores what another library's typelib omits from the GIR beside it", () => {
  const repository = repositoryWith({ 'Sample-1.0.typelib': compile(sampleGir), 'Sample-1.0.gir': sampleGir });
  const page = repository.require('Sample').find('Page');
  expect(page.size).toBe(20);
  const declaration = `typedef struct {
    char tag; unsigned rotation : 9, number : 20; union { double scale; short dots; }; short margins[3];
  } Page;`;
  expectGccAgrees(declaration, [['Page', layoutOf(repository, page)]]);
});

test('restores the size of a field that the typelib holds as a pointer', () => {
  const gir = girOf(`<record name="Wide" c:type="Wide">
    <field name="a" introspectable="0"><type name="long double" c:type="long double"/></field>
    <field name="b"><type name="gint" c:type="gint"/></field>
  </record>`);
  const repository = repositoryWith({ 'Test-1.0.typelib': compile(gir, 'Test-1.0'), 'Test-1.0.gir': gir });
  const layout = layoutOf(repository, repository.require('Test').find('Wide'));
  expectGccAgrees('typedef struct { long double a; int b; } Wide;', [['Wide', layout]]);
});

test('trusts nothing after a field of unknown size', () => {
  const field = (name, type) => `<field name="${name}"><type name="${type}"/></field>`;
  const repository = repositoryWith({
    'Test-1.0.gir': girOf(`
      <record name="Hidden"/>
      <record name="Holder">${field('a', 'gint')}${field('b', 'Hidden')}${field('c', 'gint')}</record>
      <record name="Loop">${field('a', 'Loop')}</record>`),
  });
  const layout = (name) => layoutOf(repository, repository.require('Test').find(name));
  expect(layout('Hidden').size).toBe(0);
  expect(layout('Holder')).toMatchObject({ size: 0, fields: [true, false, false].map((reliable) => ({ reliable })) });
  expect(() => layout('Loop')).toThrow('Test-1.0.gir: Loop contains itself');
});

test('measures aliases and enums', () => {
  const repository = repositoryWith({ 'Test-1.0.gir': girOf('<alias name="Id"><type name="gushort"/></alias>') });
  repository.require('Test');
  const id = { kind: 'named', namespace: 'Test', name: 'Id', pointer: false };
  expect(sizeOfType(repository, id)).toEqual({ size: 2, alignment: 2 });
  const storage = (...values) => enumStorage({ members: values.map((value) => ({ value })) });
  expect([storage(0, 2 ** 31), storage(-1, 1), storage(2 ** 32)]).toEqual(['uint32', 'int32', 'uint64']);
});
