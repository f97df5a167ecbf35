// The declarations and the running bridge have the same members.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import gi from 'gi-bridge';
import { Repository } from 'gi-bridge/gir';
import { beforeAll, describe, expect, test } from 'vitest';
import { compile, declaredPaths, generate, SLOW, scratchFolder } from './support.js';

const OVERRIDDEN = ['GLib-2.0', 'GObject-2.0', 'Gio-2.0', 'cairo-1.0', 'Gtk-4.0', 'Gst-1.0'];
const folder = scratchFolder();
const repository = new Repository();

/** Fields, which only an instance has. */
const onInstance = (path) => /^Error,prototype,(domain|code)$/.test(path.map(String).join());

function exists(namespace, path) {
  const holder = path.slice(0, -1).reduce((object, key) => object?.[key], namespace);
  if (holder === undefined) return false;
  // Reading an accessor needs an instance, and `Gio.DBus.session` would connect.
  return path.length === 1 ? holder[path[0]] != null : path.at(-1) in holder;
}

describe.each([
  ['snake_case', []],
  ['camelCase', ['--camel']],
])('in %s', (spelling, flags) => {
  const out = join(folder, spelling);
  beforeAll(() => generate(out, [...OVERRIDDEN, ...flags]), SLOW);

  test.each(OVERRIDDEN)('each declared member of %s exists', (id) => {
    const namespace = gi.require(...id.split('-'));
    const paths = declaredPaths(join(out, `${id}.d.ts`));
    expect(paths.length).toBeGreaterThan(250);
    // An interface declares again what two of its prerequisites disagree on.
    const inPrerequisite = ([owner, ...rest]) =>
      (repository.require(...id.split('-')).find(owner)?.prerequisites ?? []).some((each) =>
        exists(gi.require(each.namespace), [each.name, ...rest]),
      );
    // A typelib has no value for a constant of an enum's type.
    const lacksValue = ([name]) => repository.require(...id.split('-')).find(name)?.value === null;
    const missing = paths.filter(
      (path) => !onInstance(path) && !exists(namespace, path) && !inPrerequisite(path) && !lacksValue(path),
    );
    expect(missing.map((path) => path.map(String).join('.'))).toEqual([]);
  });
});

const squash = (name) => name.replace(/^vfunc|[-_]/g, '').toLowerCase();

/** Every name that the metadata gives a type, in whatever spelling. */
function describedNames(repository, entry) {
  const flatten = (fields = []) => fields.flatMap((field) => [field, ...flatten(field.fields)]);
  const related = [...(entry?.interfaces ?? []), ...(entry?.typeStruct ? [{ ...entry, name: entry.typeStruct }] : [])];
  const lists = ['functions', 'properties', 'vfuncs', 'members', 'constants'].flatMap((list) => entry?.[list] ?? []);
  return [
    ...[...lists, ...flatten(entry?.fields)].map(({ name }) => squash(name)),
    ...related.flatMap((name) => describedNames(repository, repository.resolve(name))),
  ];
}

/** Left out on purpose: every function has them, they only throw, or they are GJS's internals and slips. */
const UNDECLARED = new Set([
  ...['length', 'name', 'prototype', 'constructor', 'arguments', 'caller'],
  ...['add_toggle_ref', 'remove_toggle_ref', 'vfunc_constructor', 'signal_handlers_disconnect_by_data'],
  ...['_classInit', '_new_internal', 'SQUASH'],
]);

/** The keys that the metadata does not explain, apart from camelCase aliases. */
function addedKeys(holder, described) {
  const names = Object.getOwnPropertyNames(holder);
  const isAlias = (name) =>
    !name.includes('_') && names.some((each) => each.includes('_') && squash(each) === squash(name));
  const symbols = ['iterator', 'asyncIterator', 'asyncDispose'].filter((name) => Object.hasOwn(holder, Symbol[name]));
  return [
    ...names
      .filter((name) => !described.has(squash(name)) && !isAlias(name) && !UNDECLARED.has(name))
      .map((name) => `'${name}'`),
    ...symbols.map((name) => `Symbol.${name}`),
  ];
}

test('each member that an override adds is declared', { timeout: SLOW }, async () => {
  const lines = OVERRIDDEN.flatMap((id) => {
    const [name, version] = id.split('-');
    const metadata = repository.require(name, version);
    const namespace = gi.require(name, version);
    const check = (holder, type, described) =>
      addedKeys(holder, new Set(described)).map((key) => `${key} satisfies keyof ${type}; // ${type}`);
    const ofTypes = Object.keys(namespace).flatMap((key) => {
      const entry = metadata.find(key);
      if (!/^[A-Z].*[a-z]/.test(key) || (entry && !('functions' in entry))) return [];
      const described = describedNames(repository, entry);
      const { prototype } = namespace[key];
      return [
        ...check(namespace[key], `typeof ${name}.${key}`, described),
        ...(prototype && !entry?.errorDomain ? check(prototype, `${name}.${key}`, described) : []),
      ];
    });
    return [
      `import ${name} from 'gi://${name}';`,
      ...check(namespace, `typeof ${name}`, metadata.names().map(squash)),
      ...ofTypes,
    ];
  });
  expect(lines).toContain("'registerClass' satisfies keyof typeof GObject; // typeof GObject");
  const file = join(folder, 'added.ts');
  writeFileSync(file, lines.join('\n'));
  const complaints = await compile(folder, [join(folder, 'snake_case'), file]);
  expect([...complaints.matchAll(/added\.ts\((\d+)/g)].map(([, line]) => lines[line - 1])).toEqual([]);
  expect(complaints).toBe('');
});
