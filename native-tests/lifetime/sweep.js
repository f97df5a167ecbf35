// The program of sweep.test.ts: sweep.js <namespace> <version> [class]
// It makes an instance of each class, reads and writes back each property, calls each getter, and drops it.
// Each step is printed before it runs, so that the last line names the cause of a crash.
import { writeSync } from 'node:fs';
import gi from 'gi-bridge';
import { Repository } from 'gi-bridge/gir';
import { captureLogs, collect } from 'gi-bridge/testing';

const [name, version, only] = process.argv.slice(2);
const [namespace, GObject] = [gi.require(name, version), gi.require('GObject')];
if (name === 'Gst') namespace.init(null);
if (/^(Gtk|Adw)/.test(name)) gi.require('Gtk', '4.0').init();
if (/^(GtkSource|Adw)$/.test(name)) namespace.init();

// Gst.ChildProxy has methods of these names.
const { get_property, set_property } = GObject.Object.prototype;
const repository = new Repository();
const say = (...fields) => writeSync(1, `${JSON.stringify(fields)}\n`);

function step(label, body) {
  say('step', label);
  const logs = captureLogs(() => {
    try {
      body();
    } catch (error) {
      if (!(error instanceof gi.require('GLib').Error)) say('threw', label, error.message);
    }
  });
  for (const { domain, level, message } of logs) {
    if (level === 'critical' || (domain === 'GLib-GObject' && level === 'warning'))
      say('logged', label, `${domain}: ${message}`);
  }
}

const isGetter = ({ name, instance, introspectable, parameters }) =>
  introspectable && instance && /^(get|is|has)_/.test(name) && parameters.every((each) => each.direction === 'out');

const resolve = (reference) => repository.require(reference.namespace).find(reference.name);

/** A class, its ancestors and its interfaces. */
const ownersOf = (info) => [
  ...new Set([info, ...info.interfaces.map(resolve), ...(info.parent ? ownersOf(resolve(info.parent)) : [])]),
];

/** The objects that are not dropped. Those that the bridge warned of are not used either. */
const kept = [];
let isIncomplete = false;
process.emitWarning = () => {
  isIncomplete = true;
};

function exercise(label, info) {
  const Class = namespace[info.name];
  let object;
  isIncomplete = false;
  step(`new ${label}`, () => {
    object = new Class();
  });
  if (isIncomplete) kept.push(object);
  if (!object || isIncomplete) return undefined;
  const { READABLE, WRITABLE, CONSTRUCT_ONLY } = GObject.ParamFlags;
  for (const { name: property, flags } of Class.list_properties()) {
    if (!(flags & READABLE)) continue;
    step(`${label}:${property}`, () => {
      const value = get_property.call(object, property);
      if (flags & WRITABLE && !(flags & CONSTRUCT_ONLY)) set_property.call(object, property, value);
    });
  }
  for (const owner of ownersOf(info)) {
    const { prototype } = gi.require(owner.namespace)[owner.name];
    for (const { name: method } of owner.functions.filter(isGetter)) {
      // A property of the same name hides it.
      if (!Class.find_property(method)) step(`${label}.${method}()`, () => prototype[method].call(object));
    }
  }
  // GTK 4.18 crashes, in a C program too, if a file chooser is freed while it reads its folder.
  if (ownersOf(info).some(({ typeName }) => typeName === 'GtkFileChooser')) {
    kept.push(object);
    return undefined;
  }
  // GTK holds a window until it is destroyed.
  if (ownersOf(info).some(({ typeName }) => typeName === 'GtkWindow'))
    step(`${label}.destroy()`, () => object.destroy());
  return new GObject.WeakRef(object);
}

const survivors = new Map();
for (const info of repository.require(name, version).entries) {
  if (info.kind !== 'class' || info.abstract || (only && info.name !== only)) continue;
  const label = `${name}.${info.name}`;
  say('class', info.name);
  if (namespace[info.name].prototype instanceof GObject.Object) survivors.set(label, exercise(label, info));
}
say('step', 'collecting');
for (const { domain, level, message } of await captureLogs(collect)) {
  if (level === 'critical') say('logged', 'collecting', `${domain}: ${message}`);
}
for (const [label, weak] of survivors) if (weak?.get()) say('leaked', label);
say('done', [...survivors.values()].filter(Boolean).length);
process.exit();
