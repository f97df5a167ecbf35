// `registerClass` as GJS runs it: through the static `_classInit`, which a class may override to have a say in how its
// subclasses are registered.
import { signalFromInfo } from '../../../runtime/definition/callables.js';
import { type ClassInfo, classInfoKeys, registerClass as register } from '../../../runtime/definition/classes.js';
import type { AnyClass } from '../../../runtime/definition/model.js';
import { leniency } from '../../base/leniency.js';
import { defineValue } from '../../base/members.js';
import { userLine } from '../../base/warn.js';
import { passes } from '../../classes/tolerance.js';
import { requireNamespace } from '../../namespace/require.js';

/** `_classInit` finds these keys of the first argument as static members, and may change them there. */
const STATIC_KEYS: Readonly<Record<string, symbol>> = {
  GTypeName: classInfoKeys.GTypeName,
  GTypeFlags: classInfoKeys.GTypeFlags,
  Properties: classInfoKeys.properties,
  Signals: classInfoKeys.signals,
  Implements: classInfoKeys.interfaces,
  Requires: classInfoKeys.requires,
};

/** The other keys, for the classes that are being registered. */
const pending = new WeakMap<object, ClassInfo>();

const own = (klass: AnyClass, key: symbol) => Object.getOwnPropertyDescriptor(klass, key)?.value;

/** GJS reads only the keys that it knows, logs a signal that GLib refuses, and lets the last ParamSpec of a name win. */
function tolerable(klass: AnyClass): ClassInfo {
  const signals = Object.entries<NonNullable<ClassInfo['Signals']>[string]>(own(klass, classInfoKeys.signals) ?? {})
    .map(([name, { flags, param_types, return_type, accumulator }]) => {
      return [name, { flags: flags ?? undefined, param_types, return_type, accumulator }] as const;
    })
    .filter(([name, info]) => passes(() => signalFromInfo(name, info)));
  const pspecs = Object.values<NonNullable<ClassInfo['Properties']>[string]>(
    own(klass, classInfoKeys.properties) ?? {},
  );
  const name = own(klass, classInfoKeys.GTypeName);
  return {
    ...(typeof name === 'string' && { GTypeName: name.replace(/[^\w+-]/g, '_') }),
    Signals: Object.fromEntries(signals),
    Properties: Object.fromEntries(pspecs.map((pspec) => [pspec?.name, pspec])),
  };
}

/** `Gjs_ui_window_Main` for the class `Main` of `ui/window.js`. */
function nameFromPath(klass: AnyClass): ClassInfo {
  const [, folder, file] = /([^/]*)\/([^/]*?)(?:\.\w+)?:\d+:\d+$/.exec(userLine() ?? '') ?? [];
  return file && klass.name ? { GTypeName: `Gjs_${folder}_${file}_${klass.name}`.replace(/[^\w+-]/g, '_') } : {};
}

export function initClass(klass: AnyClass): AnyClass {
  const byPath = requireNamespace('GObject').gtypeNameBasedOnJSPath && !own(klass, classInfoKeys.GTypeName);
  return register(
    { ...pending.get(klass), ...(byPath && nameFromPath(klass)), ...(leniency.enabled && tolerable(klass)) },
    klass,
  );
}

export function registerClass(...args: [AnyClass] | [ClassInfo, AnyClass]): AnyClass {
  const [info, klass] = args.length === 2 ? args : [{}, args[0]];
  const classInit: unknown = typeof klass === 'function' && Reflect.get(klass, '_classInit');
  // What is left is a class of the pure engine, or a mistake that the definition layer reports.
  if (typeof classInit !== 'function' || Object.hasOwn(klass, '$gtype') || Object(info) !== info) {
    return register(info, klass);
  }
  const rest: ClassInfo = {};
  for (const [key, value] of Object.entries(info)) {
    if (Object.hasOwn(STATIC_KEYS, key)) defineValue(klass, STATIC_KEYS[key] as symbol, value);
    else rest[key] = value;
  }
  pending.set(klass, rest);
  try {
    return classInit.call(klass, klass);
  } finally {
    pending.delete(klass);
  }
}
