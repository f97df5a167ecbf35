import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile, snapshot } from './fixtures/sample.js';
import { headsOf } from './heads.js';
import { parseGir, Repository, readTypelib, writeGir } from './index.js';
import { layoutOf } from './layout.js';

const inBothForms = new Repository().available().filter(({ gir, typelib }) => gir && typelib);

// Parsing is slow, so repositories are shared unless they hold another version of a namespace.
const girRepositories = [];
function load(name, version) {
  const typelibs = new Repository();
  typelibs.require(name, version);
  const fits = (girs) =>
    typelibs.loadedNamespaces().every((each) => (girs.loaded(each.name) ?? each).version === each.version);
  if (!girRepositories.some(fits)) girRepositories.push(new Repository({ prefer: 'gir' }));
  const girs = girRepositories.find(fits);
  return { girs, typelibs, gir: girs.require(name, version), typelib: typelibs.loaded(name) };
}

const ONLY_IN_GIR =
  `doc cType spelling since stability deprecatedVersion deprecatedDoc symbolPrefix nick valueName private
  disguised typeStructFor movedTo originalName emitter defaultValue bits`.split(/\s+/);
const ONLY_IN_TYPELIB = ['offset', 'size', 'alignment'];
const LINKS = [
  'getter',
  'setter',
  'getsProperty',
  'setsProperty',
  'invoker',
  'asyncFunction',
  'syncFunction',
  'finishFunction',
];

/** What g-ir-compiler loses. docs/metadata.md lists the same. */
function isLost(key, list, gir, typelib) {
  if (ONLY_IN_GIR.includes(key) || ONLY_IN_TYPELIB.includes(key)) return true;
  if (LINKS.includes(key)) return typelib[key] === undefined;
  if (key === 'value') return typelib.value === null && typelib.type.kind === 'named';
  // GLib.MainContextPusher is an alias of void.
  if (key === 'name' && gir.name === 'void') return gir.pointer && typelib.name === 'pointer';
  if (key === 'readable') return list === 'fields';
  if (key === 'deprecated') return ['properties', 'signals', 'vfuncs', 'fields', 'type'].includes(list);
  if (key === 'attributes') return 'functions' in gir || ['properties', 'fields', 'members'].includes(list);
  return list === 'instance' && key !== 'transfer';
}

function* differences(girs, gir, typelib, path, list) {
  const entry = gir?.kind === 'named' ? girs.loaded(gir.namespace)?.find(gir.name) : undefined;
  if (entry?.kind === 'alias') {
    yield* differences(girs, { ...entry.target, pointer: entry.target.pointer || gir.pointer }, typelib, path, list);
  } else if (Array.isArray(gir)) {
    const kept = gir.filter((each) =>
      list === 'fields' ? each.kind === 'field' : each.introspectable !== false && each.kind !== 'alias',
    );
    if (kept.length !== typelib.length) yield `${path}: ${kept.length} in GIR, ${typelib.length} in the typelib`;
    for (const [i, each] of kept.entries()) {
      // Such a field is compiled as an untyped pointer.
      if (each.introspectable !== false) yield* differences(girs, each, typelib[i], `${path}.${each.name}`, list);
    }
  } else if (gir && typelib && typeof gir === 'object') {
    const own = entry?.disguised ? { ...gir, pointer: true } : gir;
    for (const key of new Set([...Object.keys(own), ...Object.keys(typelib)])) {
      if (own[key] === typelib[key] || isLost(key, list, own, typelib)) continue;
      yield* differences(girs, own[key], typelib[key], `${path}.${key}`, key);
    }
  } else if (gir !== typelib) yield `${path}: ${gir} in GIR, ${typelib} in the typelib`;
}

function layouts(repository, namespace, compiled) {
  // In GLib 2.84 the last field of a thread, which is private, has a type that the GIR does not declare.
  return compiled.entries
    .filter((entry) => 'fields' in entry && entry.typeName !== 'GThread')
    .map(({ name, fields: named }) => {
      const { size, alignment, fields } = layoutOf(repository, namespace.find(name));
      const places = fields
        .filter(({ field }) => named.some((each) => each.name === field.name))
        .map(({ field, offset, bitOffset, bits, reliable }) => [field.name, offset, bitOffset, bits, reliable]);
      return `${name} ${size} ${alignment} ${places.join(' ')}`;
    });
}

test('the libraries to compare are installed', () => {
  const ids = inBothForms.map(({ name, version }) => `${name}-${version}`);
  expect(ids).toEqual(expect.arrayContaining(['GLib-2.0', 'Gio-2.0', 'Gtk-4.0', 'Gst-1.0', 'Soup-3.0']));
});

test.each(inBothForms)('the readers agree on $name $version', ({ name, version }) => {
  const { girs, typelibs, gir, typelib } = load(name, version);
  expect([gir.format, typelib.format]).toEqual(['gir', 'typelib']);
  expect(typelib).toMatchObject({ sharedLibraries: gir.sharedLibraries, identifierPrefixes: gir.identifierPrefixes });
  expect(typelib.includes).toEqual(expect.arrayContaining(gir.includes));
  expect([...differences(girs, gir.entries, typelib.entries, name, 'entries')]).toEqual([]);
  expect(layouts(typelibs, typelib, typelib)).toEqual(layouts(girs, gir, typelib));
});

test.each([
  ['GLib', '2.0'],
  ['Gio', '2.0'],
  ['Gtk', '4.0'],
])('%s, written again, gives the same model and compiles to the same typelib', (name, version) => {
  const { gir } = load(name, version);
  const id = `${name}-${version}`;
  const written = writeGir(gir);
  // Not toBe, whose report of a difference between megabytes of text takes minutes.
  expect(snapshot(parseGir(written)) === snapshot(gir)).toBe(true);
  expect(compile(written, id).equals(compile(readFileSync(gir.source, 'utf8'), id))).toBe(true);
});

test("every typelib's short cuts give what reading it whole gives", () => {
  const paths = new Repository().available().flatMap(({ typelib }) => typelib ?? []);
  expect(paths.length).toBeGreaterThan(10);
  for (const path of paths) {
    const [whole, quick] = [0, 1].map(() => readTypelib(readFileSync(path)));
    for (const { name, typeName, functions, vfuncs = [], properties = [] } of whole.entries) {
      if (typeName) expect(quick.findByTypeName(typeName).typeName).toBe(typeName);
      if (!functions) continue;
      const heads = headsOf(quick.find(name));
      expect(heads.functions().map((head) => [head.name, head.role, head.read().symbol])).toEqual(
        functions.map((each) => [each.name, each.role, each.symbol]),
      );
      expect(heads.vfuncs().map((head) => [head.name, head.isStatic, head.read().invoker])).toEqual(
        vfuncs.map((each) => [each.name, !each.instance, each.invoker]),
      );
      expect(heads.properties().map((head) => [head.name, head.read()])).toEqual(
        properties.map((each) => [each.name, each]),
      );
    }
  }
});
