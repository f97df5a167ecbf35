// `set_attribute` takes its value through an untyped pointer, so each type goes to the setter that is made for it.
import { defineFunction, defineShared, type Method } from '../../base/members.js';
import { invalid } from '../../base/mismatch.js';
import type { NamespaceObject, NamespaceOverride } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';
import { located, wrapFunction } from '../guard.js';

function setTyped(info: NamespaceObject, attribute: unknown, type: unknown, value: unknown): void {
  const types = Object.entries(requireNamespace('Gio').FileAttributeType);
  const name = types.find(([, each]) => each === type)?.[0];
  if (name === undefined) throw invalid(`${String(type)} is not a Gio.FileAttributeType`);
  if (name === 'INVALID') info.remove_attribute(attribute);
  else info[`set_attribute_${name.toLowerCase()}`](attribute, value);
}

const onInfo: Method = function set_attribute(attribute, type, value) {
  located('Gio.FileInfo.set_attribute()', () => setTyped(this as NamespaceObject, attribute, type, value));
};

const onFile = (original: Method): Method =>
  function set_attribute(attribute, type, value, flags, cancellable = null) {
    const Gio = requireNamespace('Gio');
    // Unsetting is the one use that needs no value.
    if (type === Gio.FileAttributeType.INVALID) return original.call(this, attribute, type, null, flags, cancellable);
    const info = new Gio.FileInfo();
    located('Gio.File.set_attribute()', () => setTyped(info, attribute, type, value));
    return (this as NamespaceObject).set_attributes_from_info(info, flags, cancellable);
  };

export const attributesOverride = (): NamespaceOverride => ({
  types: {
    File: ({ prototype }) => wrapFunction(prototype, 'set_attribute', onFile, defineShared),
    FileInfo: ({ prototype }) => defineFunction(prototype, 'set_attribute', () => onInfo),
  },
});
