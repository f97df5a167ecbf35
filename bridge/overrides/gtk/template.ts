// The keys `Template`, `Children`, `InternalChildren` and `CssName` of a widget class.
import { readFileSync } from 'node:fs';
import { isUint8Array } from 'node:util/types';
import type { ClassDefinition } from '../../../runtime/definition/model.js';
import { invalid, wrongType } from '../../base/mismatch.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';
import type { ClassSteps } from '../../subclass/hooks.js';
import { type TypeNode, toType } from '../../wrappers/gtype.js';
import { located } from '../guard.js';
import { createScope } from './scope.js';

/** Static fields may stand in for the keys, as in GJS. */
export const CLASS_KEYS = {
  Template: Symbol('GTK widget template'),
  Children: Symbol('GTK widget template children'),
  InternalChildren: Symbol('GTK widget template internal children'),
  CssName: Symbol('GTK widget CSS name'),
};

export const readResource = (path: string): Uint8Array =>
  requireNamespace('Gio').resources_lookup_data(path, 0).toArray();

function readTemplate(source: unknown): Uint8Array {
  if (isUint8Array(source)) return source;
  if (source instanceof requireNamespace('GLib').Bytes) return (source as NamespaceObject).toArray();
  const text = source instanceof URL ? source.href : source;
  if (typeof text === 'string') {
    if (text.startsWith('resource://')) return readResource(text.slice('resource://'.length));
    if (text.startsWith('file://')) return readFileSync(new URL(text));
    if (text.trimStart().startsWith('<')) return Buffer.from(text);
  }
  throw wrongType('XML, or a file:// or resource:// URI, as the Template', source);
}

function childNames(names: unknown, key: string): string[] {
  if (names === undefined) return [];
  if (Array.isArray(names) && names.every((name) => typeof name === 'string')) return names;
  throw wrongType(`an array of ids as ${key}`, names);
}

/** Catches the usual slips where the class is defined. GTK itself reads a template only for the first instance. */
function checkTemplate(xml: string, typeName: string, children: readonly string[]): void {
  const declared = /<template\s[^>]*?\bclass\s*=\s*["']([^"']*)/.exec(xml.replace(/<!--.*?-->/gs, ''))?.[1];
  if (declared !== typeName)
    throw invalid(`expected <template class="${typeName}">, found ${declared ? `"${declared}"` : 'none'}`);
  const ids = Array.from(xml.matchAll(/\bid\s*=\s*["']([^"']*)/g), ([, id]) => id);
  const missing = children.find((name) => !ids.includes(name));
  if (missing !== undefined) throw invalid(`the template has no object with the id '${missing}'`);
}

function templateSteps({ name, class: defined }: ClassDefinition, options: Record<string, unknown>): ClassSteps {
  const widgetClass: NamespaceObject = defined;
  const children = [
    ...childNames(options.Children, 'Children').map((id) => ({ id, internal: false })),
    ...childNames(options.InternalChildren, 'InternalChildren').map((id) => ({ id, internal: true })),
  ];
  const template = readTemplate(options.Template);
  checkTemplate(
    new TextDecoder().decode(template),
    name,
    children.map(({ id }) => id),
  );
  const scope = createScope(widgetClass.prototype);
  const { init_template, get_template_child } = requireNamespace('Gtk').Widget.prototype;
  return {
    classInit() {
      widgetClass.set_template(template);
      widgetClass.set_template_scope(scope);
      for (const { id, internal } of children) widgetClass.bind_template_child_full(id, internal, 0);
    },
    instanceInit(widget) {
      init_template.call(widget);
      const { failure } = scope;
      scope.failure = undefined;
      if (failure) throw failure;
      for (const { id, internal } of children) {
        const child = get_template_child.call(widget, widgetClass, id);
        if (!child) throw new Error(`The template of ${name} could not be built; GTK has logged why`);
        Reflect.set(widget, `${internal ? '_' : ''}${id.replaceAll('-', '_')}`, child);
      }
    },
  };
}

function widgetSteps(definition: ClassDefinition, parent: TypeNode): ClassSteps | undefined {
  const options = Object.fromEntries(
    Object.entries(CLASS_KEYS)
      .map(([key, symbol]) => [
        key,
        definition.extras[key] ?? Object.getOwnPropertyDescriptor(definition.class, symbol)?.value,
      ])
      .filter(([, value]) => value !== undefined),
  );
  const { CssName, ...templateOptions } = options;
  const [firstKey] = Object.keys(options);
  if (firstKey === undefined) return undefined;
  if (!parent.isA(toType(requireNamespace('Gtk').Widget))) throw invalid(`only a Gtk.Widget can have ${firstKey}`);
  if (CssName !== undefined && typeof CssName !== 'string') throw wrongType('a string as the CssName', CssName);
  const steps = Object.keys(templateOptions).length > 0 ? templateSteps(definition, templateOptions) : {};
  return {
    ...steps,
    classInit(type) {
      if (CssName) (definition.class as NamespaceObject).set_css_name(CssName);
      steps.classInit?.(type);
    },
  };
}

export const widgetClassHook = (definition: ClassDefinition, parent: TypeNode): ClassSteps | undefined =>
  located(`Class ${definition.name}`, () => widgetSteps(definition, parent));
