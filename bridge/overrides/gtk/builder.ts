import { readFileSync } from 'node:fs';
import { isUint8Array } from 'node:util/types';
import { defineMethods, defineValue } from '../../base/members.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';
import { type Check, checkEach, guardType } from '../guard.js';
import { checkReady, isReady } from './init.js';
import { createScope } from './scope.js';
import { readResource } from './template-source.js';

/** Menus and other objects that are not widgets can be built with no display. */
const checkWidgets = (read: (source: string) => string | Uint8Array): Check =>
  function (source) {
    if (isReady() || typeof source !== 'string') return;
    const classes = Buffer.from(read(source))
      .toString()
      .matchAll(/<object\s[^>]*?\bclass\s*=\s*["']([^"']*)/g);
    for (const [, name] of classes) {
      const type = this.get_type_from_name(name);
      if (type && requireNamespace('GObject').type_is_a(type, requireNamespace('Gtk').Widget)) checkReady();
    }
  };

function defineConstruction({ prototype }: NamespaceObject): void {
  defineValue(prototype, '_init', function (this: NamespaceObject, given: NamespaceObject | null = null): unknown {
    const { data, filename, resource, callbacks, objects, ...properties } = given ?? {};
    const init = Object.getPrototypeOf(prototype)._init;
    const builder = init.call(this, { scope: properties.scope ?? createScope(callbacks), ...properties }) ?? this;
    if (objects !== undefined) builder.exposeObjects(objects);
    if (data !== undefined) builder.add_from_string(isUint8Array(data) ? new TextDecoder().decode(data) : data, -1);
    if (filename !== undefined) builder.add_from_file(filename);
    if (resource !== undefined) builder.add_from_resource(resource);
    return builder;
  });
}

export function overrideBuilder(Builder: NamespaceObject): void {
  defineConstruction(Builder);
  // GTK's own constructors abort on any mistake in the XML.
  const from =
    (method: string) =>
    (...args: unknown[]): unknown => {
      const builder = Builder.new();
      builder[method](...args);
      return builder;
    };
  defineMethods(Builder, {
    new: () => new (Builder as new () => unknown)(),
    new_from_string: from('add_from_string'),
    new_from_file: from('add_from_file'),
    new_from_resource: from('add_from_resource'),
  });
  defineMethods(Builder.prototype, {
    exposeObjects(this: NamespaceObject, objects: object): void {
      for (const [name, object] of Object.entries(objects)) this.expose_object(name, object);
    },
  });
  guardType(Builder, 'Gtk.Builder', {
    ...checkEach(['add_from_string', 'add_objects_from_string'], checkWidgets(String)),
    ...checkEach(['add_from_file', 'add_objects_from_file'], checkWidgets(readFileSync)),
    ...checkEach(['add_from_resource', 'add_objects_from_resource'], checkWidgets(readResource)),
  });
}
