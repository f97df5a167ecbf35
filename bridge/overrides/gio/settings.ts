// GSettings aborts on a schema, path or key that does not exist, so each is looked up first.

import { leniency } from '../../base/leniency.js';
import { invalid, outOfRange } from '../../base/mismatch.js';
import { findProperty } from '../../classes/property.js';
import { usableHandle } from '../../codecs/instance.js';
import type { NamespaceObject, NamespaceOverride } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';
import { wrap } from '../../wrappers/wrap.js';
import { isVariant, signatureOf } from '../glib/variant-native.js';
import { packVariant } from '../glib/variant-pack.js';
import {
  type Check,
  type Checks,
  checkEach,
  givenProperty,
  guardConstructor,
  guardType,
  wrapFunction,
} from '../guard.js';

/** The type of key that each pair of accessors is for. */
const ACCESSORS = { boolean: 'b', double: 'd', int: 'i', int64: 'x', uint: 'u', uint64: 't', string: 's', strv: 'as' };

const NUMERIC = /^[nqiuxthd]$/;
/** The types of key that `bind` can map to a property, by the property's type or fundamental type. */
const BINDABLE: Readonly<Record<string, RegExp>> = {
  gboolean: /^b$/,
  gchar: /^y$/,
  guchar: /^y$/,
  gint: NUMERIC,
  guint: NUMERIC,
  gint64: NUMERIC,
  guint64: NUMERIC,
  gdouble: NUMERIC,
  gchararray: /^([sog]|ay)$/,
  GStrv: /^as$/,
  GEnum: /^s$/,
  GFlags: /^as$/,
};

function installedSchema(id: unknown): NamespaceObject | undefined {
  if (typeof id !== 'string') return undefined;
  const schema = requireNamespace('Gio').SettingsSchemaSource.get_default()?.lookup(id, true);
  if (schema) return schema;
  throw invalid(
    `the schema '${id}' is not installed. Compile it with glib-compile-schemas, and name its folder in GSETTINGS_SCHEMA_DIR`,
  );
}

function checkPath(schema: unknown, path: unknown): void {
  if (!(schema instanceof requireNamespace('Gio').SettingsSchema)) return;
  const { id, fixed } = { id: (schema as NamespaceObject).get_id(), fixed: (schema as NamespaceObject).get_path() };
  if (typeof path !== 'string') {
    if (fixed === null) throw invalid(`the schema '${id}' is relocatable, so it needs a path`);
  } else if (!/^\/([^/]+\/)*$/.test(path)) {
    throw invalid(`the path '${path}' must begin and end with '/', and contain no '//'`);
  } else if (fixed !== null && fixed !== path) {
    throw invalid(`the schema '${id}' has the path '${fixed}', not '${path}'`);
  }
}

const checkConstruction: Check = (properties) => {
  const sources = ['settings-schema', 'schema-id', 'schema'].map(
    (name) => givenProperty(properties, name) ?? undefined,
  );
  if (sources.filter((each) => each !== undefined).length !== 1)
    throw invalid("expected exactly one of the properties 'schema-id' and 'settings-schema'");
  checkPath(sources[0] ?? installedSchema(sources[1] ?? sources[2]), givenProperty(properties, 'path'));
};

function keyOf(schema: NamespaceObject | undefined, name: unknown): NamespaceObject | undefined {
  if (!schema || typeof name !== 'string') return undefined;
  checkKey.call(schema, name);
  return schema.get_key(name);
}

const checkKey: Check = function (name) {
  if (typeof name === 'string' && !this.has_key(name))
    throw invalid(`the schema '${this.get_id()}' has no key '${name}'`);
};

/** Makes a check of the key that a method's first argument names. */
const withKey = (check?: (key: NamespaceObject, ...args: unknown[]) => void): Check =>
  function (name, ...args) {
    const key = keyOf(this?.settings_schema, name);
    // Only a missing key is fatal in C.
    if (key && !leniency.enabled) check?.(key, ...args);
  };

const typeOfKey = (key: NamespaceObject): string => key.get_value_type().dup_string();

function expectKeyType(key: NamespaceObject, signature: string): void {
  if (typeOfKey(key) !== signature)
    throw invalid(`the key '${key.get_name()}' has the type '${typeOfKey(key)}', not '${signature}'`);
}

function checkValue(key: NamespaceObject, value: unknown): void {
  if (!isVariant(value)) return;
  expectKeyType(key, signatureOf(value));
  if (key.range_check(value)) return;
  const [kind, allowed] = key.get_range().recursiveUnpack();
  throw outOfRange(
    `the key '${key.get_name()}' takes ${allowed.join(kind === 'range' ? ' to ' : ', ')}, not ${(value as NamespaceObject).print(false)}`,
  );
}

const isOfKind = (kind: 'enum' | 'flags'): Check =>
  withKey((key) => {
    if (key.get_range().deepUnpack()[0] !== kind) throw invalid(`the key '${key.get_name()}' has no ${kind} type`);
  });

function propertyOf(object: unknown, name: unknown): NamespaceObject | undefined {
  const handle = usableHandle(object);
  if (!handle?.type.isObject) return undefined;
  return wrap(findProperty(handle.type, name).pspec, 'none');
}

function checkBinding(key: NamespaceObject, object: unknown, name: unknown, flags: unknown): void {
  const property = propertyOf(object, name);
  if (!property) return;
  const { SettingsBindFlags } = requireNamespace('Gio');
  const { ParamFlags, type_fundamental } = requireNamespace('GObject');
  const type = property.value_type;
  const accepted = BINDABLE[type.name] ?? BINDABLE[type_fundamental(type).name];
  if (!accepted?.test(typeOfKey(key)))
    throw invalid(
      `the key '${key.get_name()}' of type '${typeOfKey(key)}' cannot be bound to '${name}', a ${type.name}`,
    );
  if (Number(flags) & SettingsBindFlags.INVERT_BOOLEAN) expectKeyType(key, 'b');
  const directions = Number(flags) & (SettingsBindFlags.GET | SettingsBindFlags.SET) || -1;
  if (directions & SettingsBindFlags.GET && !(property.flags & ParamFlags.WRITABLE))
    throw invalid(`the property '${name}' is read-only`);
  if (directions & SettingsBindFlags.SET && !(property.flags & ParamFlags.READABLE))
    throw invalid(`the property '${name}' is write-only`);
}

const accessorChecks = (): Checks =>
  Object.fromEntries(
    Object.entries(ACCESSORS).flatMap(([name, signature]) => [
      [`get_${name}`, withKey((key) => expectKeyType(key, signature))],
      [
        `set_${name}`,
        withKey((key, value) => checkValue(key, packVariant(signature, name === 'strv' ? (value ?? []) : value))),
      ],
    ]),
  );

function overrideSettings(Settings: NamespaceObject): void {
  guardConstructor(Settings, 'Gio.Settings', checkConstruction);
  // No function lists the numbers of a schema's enum, so a wrong one shows only in the result.
  for (const name of ['set_enum', 'set_flags']) {
    wrapFunction(
      Settings.prototype,
      name,
      (original) =>
        function (key, value) {
          const done = original.call(this, key, value);
          if (done || leniency.enabled || !(this as NamespaceObject).is_writable(key)) return done;
          throw new RangeError(`Gio.Settings.${name}(): ${value} is not a value of the key '${key}'`);
        },
    );
  }
  guardType(Settings, 'Gio.Settings', {
    ...accessorChecks(),
    ...checkEach(['get_value', 'get_default_value', 'get_user_value', 'get_mapped', 'get_range'], withKey()),
    ...checkEach(['range_check', 'reset', 'is_writable', 'create_action'], withKey()),
    ...checkEach(['get_enum', 'set_enum'], isOfKind('enum')),
    ...checkEach(['get_flags', 'set_flags'], isOfKind('flags')),
    ...checkEach(['new', 'new_with_backend'], (id) => checkPath(installedSchema(id), null)),
    new_with_path: (id, path) => checkPath(installedSchema(id), path),
    new_with_backend_and_path: (id, _backend, path) => checkPath(installedSchema(id), path),
    new_full: (schema, _backend, path) => checkPath(schema, path),
    set_value: withKey(checkValue),
    bind: withKey(checkBinding),
    bind_writable: withKey((_key, object, name) => propertyOf(object, name)),
    get_child(name) {
      if (typeof name === 'string' && !this.list_children().includes(name))
        throw invalid(`the schema '${this.schema_id}' has no child '${name}'`);
    },
  });
}

export function settingsOverride(): NamespaceOverride {
  return {
    types: {
      Settings: overrideSettings,
      SettingsSchema: (Schema) => guardType(Schema, 'Gio.SettingsSchema', { get_key: checkKey }),
    },
  };
}
