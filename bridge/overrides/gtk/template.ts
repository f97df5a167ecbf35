// The keys `Template`, `Children`, `InternalChildren` and `CssName` of a widget class.
import { once } from '../../../gir/lazy.js';
import type { ClassDefinition } from '../../../runtime/definition/model.js';
import { leniency } from '../../base/leniency.js';
import { invalid, wrongType } from '../../base/mismatch.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';
import type { ClassHook, ClassSteps } from '../../subclass/hooks.js';
import { type TypeNode, toType } from '../../wrappers/gtype.js';
import { logText } from '../glib/logging.js';
import { located } from '../guard.js';
import { MissingHandler } from './handlers.js';
import {
  findSlip,
  findSyntaxError,
  placeOfHandler,
  readTemplate,
  type TemplateSource,
  withPlace,
} from './template-source.js';

/** Static fields may stand in for the keys, as in GJS. */
export const CLASS_KEYS = {
  Template: Symbol('GTK widget template'),
  Children: Symbol('GTK widget template children'),
  InternalChildren: Symbol('GTK widget template internal children'),
  CssName: Symbol('GTK widget CSS name'),
};

/** How one version of GTK finds a template's handlers. */
export interface Connector {
  /** Runs in `class_init`, once the class has its template. */
  install(): void;
  /** Runs `init_template`, and returns what connecting a handler threw. GTK only logs that. */
  build(widget: NamespaceObject): unknown;
  /** Builds `xml` into the widget with a builder of its own, which throws. */
  rebuild(widget: NamespaceObject, xml: string): void;
}

export type Connect = (widgetClass: NamespaceObject) => Connector;

/** GTK binds children only if the whole template was built. A class with none gets this one, to tell. */
const WITNESS = 'gi-bridge-witness';

function childNames(names: unknown, key: string): string[] {
  if (names === undefined) return [];
  if (Array.isArray(names) && names.every((name) => typeof name === 'string')) return names;
  throw wrongType(`an array of ids as ${key}`, names);
}

/** GTK keeps a template in a form that has no line numbers, so the XML itself is built once more. */
function diagnose(connector: Connector, widget: NamespaceObject, source: TemplateSource): string {
  try {
    connector.rebuild(widget, source.xml);
    return `${source.file}: GTK has logged why`;
  } catch (error) {
    return withPlace(source, (error as Error).message);
  }
}

function templateSteps(definition: ClassDefinition, options: Record<string, unknown>, connect: Connect): ClassSteps {
  const { name } = definition;
  const widgetClass: NamespaceObject = definition.class;
  const children = [
    ...childNames(options.Children, 'Children').map((id) => ({ id, internal: false })),
    ...childNames(options.InternalChildren, 'InternalChildren').map((id) => ({ id, internal: true })),
  ];
  const ids = children.map(({ id }) => id);
  const source = readTemplate(options.Template);
  const slip = findSlip(source, name, ids);
  // Under GJS's rules GTK logs the mistake, and the widget is made without what it lacks.
  if (slip && !leniency.enabled) throw invalid(slip);
  const needsWitness = children.length === 0 && !leniency.enabled;
  const witness = `<object class="GObject" id="${WITNESS}"/>`;
  const xml = needsWitness ? source.xml.replace(/<\/interface\s*>(?!.*<\/interface)/s, `${witness}$&`) : source.xml;
  const connector = connect(widgetClass);
  const { get_template_child } = requireNamespace('Gtk').Widget.prototype;
  const syntaxError = once(() => findSyntaxError(source) ?? '');
  let diagnosis: string | undefined;

  function check(widget: NamespaceObject, failure: unknown): void {
    if (failure instanceof MissingHandler) failure.message += ` (${placeOfHandler(source, failure.handler)})`;
    if (failure) throw failure;
    if (get_template_child.call(widget, widgetClass, ids[0] ?? WITNESS)) return;
    const isFirst = diagnosis === undefined;
    diagnosis ??= `The template of ${name} could not be built: ${diagnose(connector, widget, source)}`;
    if (!needsWitness) throw new Error(diagnosis);
    if (isFirst) logText('WARNING', diagnosis);
  }

  return {
    classInit() {
      widgetClass.set_template(Buffer.from(xml));
      connector.install();
      for (const { id, internal } of children) widgetClass.bind_template_child_full(id, internal, 0);
      if (needsWitness) widgetClass.bind_template_child_full(WITNESS, false, 0);
    },
    instanceInit(widget) {
      if (syntaxError()) throw new Error(`The template of ${name} could not be built: ${syntaxError()}`);
      const failure = connector.build(widget);
      if (!leniency.enabled) check(widget, failure);
      for (const { id, internal } of children) {
        const child = get_template_child.call(widget, widgetClass, id);
        Reflect.set(widget, `${internal ? '_' : ''}${id.replaceAll('-', '_')}`, child);
      }
    },
  };
}

function widgetSteps(definition: ClassDefinition, parent: TypeNode, connect: Connect): ClassSteps | undefined {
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
  if (!parent.isA(toType(requireNamespace('Gtk').Widget))) {
    if (leniency.enabled) return undefined;
    throw invalid(`only a Gtk.Widget can have ${firstKey}`);
  }
  if (CssName !== undefined && typeof CssName !== 'string') throw wrongType('a string as the CssName', CssName);
  const hasTemplate = leniency.enabled ? Boolean(options.Template) : Object.keys(templateOptions).length > 0;
  const steps = hasTemplate ? templateSteps(definition, templateOptions, connect) : {};
  return {
    ...steps,
    classInit(type) {
      if (CssName) (definition.class as NamespaceObject).set_css_name(CssName);
      steps.classInit?.(type);
    },
  };
}

export const widgetClassHook =
  (connect: Connect): ClassHook =>
  (definition, parent) =>
    located(`Class ${definition.name}`, () => widgetSteps(definition, parent, connect));
