// `Source.set_callback`. Its metadata says GSourceFunc, but each kind of source passes arguments of its own.
import { once } from '../../../gir/lazy.js';
import type { CallbackInfo, FunctionInfo, QualifiedName, RecordInfo } from '../../../gir/model.js';
import { afterCall } from '../../base/boundary.js';
import type { Method } from '../../base/members.js';
import { compileCall } from '../../calls/compile.js';
import { planFunction } from '../../calls/function.js';
import { type ClosureBody, createClosure, invokeWithValues } from '../../codecs/closure.js';
import { structToC } from '../../codecs/struct.js';
import { readPointer } from '../../ffi/memory.js';
import type { Pointer } from '../../ffi/pointer.js';
import { tokenValue } from '../../lifetime/tokens.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { fullName, namespaceNamed } from '../../metadata/repository.js';
import { GSource, GSourceFuncs } from '../../native/abi.js';
import { g_closure_unref } from '../../native/gobject.js';
import { declareOnDemand, libglib } from '../../native/libraries.js';
import { structTypeNamed } from '../../wrappers/struct-type.js';
import { located, wrapFunction } from '../guard.js';

const c = declareOnDemand({ g_source_set_closure: ['void', 'pointer', 'pointer'] });

const addressOf = (source: unknown): Pointer => structToC(structTypeNamed('GLib', 'Source'), source);
const kindOf = (source: Pointer): Pointer => readPointer(source, GSource.source_funcs);

/** GObject knows the arguments of these, and of every kind that has a `closure_callback`. */
const builtInKinds = once(() =>
  ['g_io_watch_funcs', 'g_unix_fd_source_funcs', 'g_child_watch_funcs'].map((symbol) => libglib.find(symbol)),
);

class SourceClosure implements ClosureBody {
  constructor(public callback: Method) {}

  invoke(result: Pointer, count: number, parameters: Pointer): void {
    invokeWithValues(this.callback, result, count, parameters);
  }
}

function setClosure(source: Pointer, callback: Method): void {
  const current = tokenValue(readPointer(source, GSource.callback_data));
  // Dropping a source's closure would destroy the source.
  if (current instanceof SourceClosure) {
    current.callback = callback;
    return;
  }
  const closure = createClosure(new SourceClosure(callback));
  c.g_source_set_closure(source, closure);
  g_closure_unref(closure);
  afterCall();
}

/** `set_callback` for another type of callback. */
function setterFor(change: (callback: CallbackInfo) => CallbackInfo, label?: string): Method {
  const GLib = namespaceNamed('GLib');
  const owner = GLib.find('Source') as RecordInfo;
  const info = owner.functions.find(({ name }) => name === 'set_callback') as FunctionInfo;
  const plan = planFunction(GLib, info, owner);
  const slots = plan.slots.map((slot) =>
    slot.role === 'callback' ? { ...slot, callback: change(slot.callback), label: label ?? slot.label } : slot,
  );
  return compileCall({ ...plan, slots })(libglib.bind(info.symbol, plan.signature));
}

/** A callback that reads no argument, not even its user data, is safe whatever the source passes. */
const setBlindly = once(() => setterFor((callback) => Object.create(callback, { parameters: { value: [] } })));

const setters = new Map<Pointer, Method>();

/** Says what sources of the same kind as this one pass to their callback, where GObject does not know. */
export function declareSourceCallback(source: unknown, type: QualifiedName): void {
  const kind = kindOf(addressOf(source));
  if (setters.has(kind)) return;
  setters.set(
    kind,
    setterFor(() => namespaceNamed(type.namespace).find(type.name) as CallbackInfo, fullName(type)),
  );
}

export function overrideSourceCallback({ prototype }: NamespaceObject): void {
  wrapFunction(prototype, 'set_callback', (original) => {
    return function set_callback(this: unknown, ...args) {
      const [callback] = args;
      if (typeof callback !== 'function') return original.apply(this, args);
      const source = located('GLib.Source.set_callback(): this', () => addressOf(this));
      const kind = kindOf(source);
      if (readPointer(kind, GSourceFuncs.closure_callback) || builtInKinds().includes(kind)) {
        return setClosure(source, callback as Method);
      }
      return (setters.get(kind) ?? setBlindly()).apply(this, args);
    };
  });
}
