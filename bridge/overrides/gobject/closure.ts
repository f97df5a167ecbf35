// GObject.Closure, made from a function.

import { defineMethods, defineValue, type Method } from '../../base/members.js';
import { invalid, wrongType } from '../../base/mismatch.js';
import { currentHint } from '../../classes/signal.js';
import { CONSTRUCT } from '../../classes/struct-class.js';
import { type ClosureBody, createClosure, storeResult } from '../../codecs/closure.js';
import { copyInto, valueStructType } from '../../codecs/gvalue.js';
import { readValue } from '../../codecs/gvalue-access.js';
import { structCodec, structToC } from '../../codecs/struct.js';
import { readPointer, readUint32 } from '../../ffi/memory.js';
import { NULL, offsetBy, type Pointer } from '../../ffi/pointer.js';
import { defer, inFrame, scratch } from '../../lifetime/frame.js';
import { createNotifier, notifierFunction } from '../../lifetime/notifier.js';
import { tokenValue } from '../../lifetime/tokens.js';
import type { NamespaceObject, NamespaceOverride } from '../../metadata/override.js';
import { CLOSURE_BIT, GValue } from '../../native/abi.js';
import { g_closure_add_finalize_notifier, g_value_unset } from '../../native/gobject.js';
import { declareOnDemand } from '../../native/libraries.js';
import { typeNode } from '../../wrappers/gtype.js';
import { structTypeNamed } from '../../wrappers/struct-type.js';
import { checked, checkFunction, functionMembers, objectOf } from './members.js';
import { openValue } from './value.js';

const c = declareOnDemand({
  g_closure_invoke: ['void', 'pointer', 'pointer', 'uint32', 'pointer', 'pointer'],
  g_closure_add_invalidate_notifier: ['void', 'pointer', 'pointer', 'pointer'],
  g_object_watch_closure: ['void', 'pointer', 'pointer'],
});

const closureType = () => structTypeNamed('GObject', 'Closure');
export const closureAddress = (closure: unknown): Pointer => structToC(closureType(), closure);

export const isInvalid = (closure: Pointer): boolean => (readUint32(closure) & CLOSURE_BIT.is_invalid) !== 0;

export interface ClosureOptions {
  data?: unknown;
  swap?: boolean;
  destroy?: unknown;
}

/** Adds the data to a call: last, or first with the first argument last. */
export function withData(callback: Method, { data, swap }: ClosureOptions): Method {
  if (swap) return (...args) => callback(data, ...args.slice(1), ...args.slice(0, 1));
  return data === undefined ? callback : (...args) => callback(...args, data);
}

export function onFinalize(closure: Pointer, notify: () => void): void {
  g_closure_add_finalize_notifier(closure, createNotifier(notify), notifierFunction());
}

type Moment = 'invalidate' | 'finalize';

/** GLib has room for few guards and notifiers, so it gets one of each, and the lists are kept here. */
class ScriptClosure implements ClosureBody {
  marshal: Method | undefined;
  readonly guards: (readonly [Method, Method])[] = [];
  readonly notifiers: Partial<Record<Moment, Method[]>> = {};
  self: WeakRef<object> | undefined;
  #running = false;

  constructor(
    readonly callback: Method | null,
    readonly options: ClosureOptions,
  ) {}

  call(args: unknown[]): unknown {
    if (!this.callback) throw new TypeError('This closure has neither a callback nor a marshaller');
    return withData(this.callback, this.options)(...args);
  }

  #wrapper(closure: Pointer): unknown {
    const wrapper = this.self?.deref();
    try {
      closureAddress(wrapper);
      return wrapper;
    } catch {
      return structCodec(closureType()).fromC(closure, 'lent');
    }
  }

  invoke(result: Pointer, count: number, parameters: Pointer, closure: Pointer): void {
    const values = Array.from({ length: count }, (_, i) => offsetBy(parameters, i * GValue.size));
    const outermost = !this.#running;
    const guards = outermost ? this.guards : [];
    this.#running = true;
    try {
      for (const [pre] of guards.toReversed()) pre(this.#wrapper(closure));
      if (this.marshal) {
        const lent = (value: Pointer) => structCodec(valueStructType()).fromC(value, 'lent');
        const [first] = values;
        const emits = first !== undefined && typeNode(readPointer(first)).isObject && readPointer(first, GValue.data);
        this.marshal(this.#wrapper(closure), lent(result), values.map(lent), emits ? currentHint(emits) : null);
      } else {
        storeResult(result, this.call(values.map((value) => readValue(value, 'lent'))), 'a closure');
      }
    } finally {
      this.#running = !outermost;
      for (const [, post] of guards) post(this.#wrapper(closure));
    }
  }

  addNotifier(closure: Pointer, moment: Moment, notify: unknown): void {
    checkFunction(notify);
    if (moment === 'invalidate' && isInvalid(closure)) throw invalid('the closure is already invalid');
    if (!this.notifiers[moment]) {
      const list: Method[] = [];
      this.notifiers[moment] = list;
      const run = (): void => {
        for (const each of list.splice(0).reverse()) each(this.self?.deref() ?? null);
      };
      if (moment === 'finalize') onFinalize(closure, run);
      else c.g_closure_add_invalidate_notifier(closure, createNotifier(run), notifierFunction());
    }
    this.notifiers[moment].push(notify);
  }

  removeNotifier(moment: Moment, notify: unknown): void {
    const index = this.notifiers[moment]?.indexOf(notify as Method) ?? -1;
    if (index < 0) throw invalid('that notifier was not added to this closure');
    this.notifiers[moment]?.splice(index, 1);
  }
}

function scriptClosure(wrapper: unknown): ScriptClosure {
  const body = tokenValue(closureAddress(wrapper));
  if (!(body instanceof ScriptClosure)) throw invalid('it was not made with new GObject.Closure()');
  return body;
}

function create(callback: unknown, options: ClosureOptions = {}): unknown {
  const { data, destroy } = options;
  if (callback !== null) checkFunction(callback);
  if (destroy) checkFunction(destroy);
  const body = new ScriptClosure(callback, { ...options });
  const closure = createClosure(body);
  const wrapper = closureType().adopt(closure);
  body.self = new WeakRef(wrapper);
  if (destroy) body.addNotifier(closure, 'finalize', (destroy as Method).bind(undefined, data));
  return wrapper;
}

const notifierMethods = (moment: Moment) => ({
  [`add_${moment}_notifier`](notify: unknown): void {
    scriptClosure(this).addNotifier(closureAddress(this), moment, notify);
  },
  [`remove_${moment}_notifier`](notify: unknown): void {
    scriptClosure(this).removeNotifier(moment, notify);
  },
});

const methods = {
  ...notifierMethods('invalidate'),
  ...notifierMethods('finalize'),
  invoke(result: unknown, values: unknown): void {
    const closure = closureAddress(this);
    if (!Array.isArray(values)) throw wrongType('an array of GObject.Values', values);
    inFrame(() => {
      const array = scratch(values.length * GValue.size);
      for (const [i, value] of values.entries()) {
        copyInto(defer(g_value_unset, offsetBy(array, i * GValue.size)), openValue(value)[0]);
      }
      c.g_closure_invoke(closure, result === null ? NULL : openValue(result)[0], values.length, array, NULL);
    });
  },
  set_marshal(marshal: unknown): void {
    const body = scriptClosure(this);
    checkFunction(marshal);
    if (body.marshal && body.marshal !== marshal) throw invalid('the closure already has a marshaller');
    body.marshal = marshal;
  },
  add_marshal_guards(pre: unknown, post: unknown): void {
    checkFunction(pre);
    checkFunction(post);
    scriptClosure(this).guards.push([pre, post]);
  },
};

export function watchClosure(object: Pointer, closure: Pointer): void {
  if (isInvalid(closure)) throw invalid('the closure is already invalid');
  if (readUint32(closure) & CLOSURE_BIT.n_guards) throw invalid('a closure can watch only one object');
  c.g_object_watch_closure(object, closure);
}

function extend(Closure: NamespaceObject): void {
  defineValue(Closure, CONSTRUCT, checked('GObject', { Closure: create }).Closure);
  defineMethods(Closure.prototype, checked('GObject.Closure', methods));
  const getters: Record<string, (closure: unknown) => unknown> = {
    callback: (closure) => scriptClosure(closure).callback,
    data: (closure) => scriptClosure(closure).options.data,
    is_invalid: (closure) => isInvalid(closureAddress(closure)),
  };
  for (const [key, read] of Object.entries(checked('GObject.Closure', getters))) {
    Object.defineProperty(Closure.prototype, key, {
      configurable: true,
      get() {
        return read(this);
      },
    });
  }
}

const objectMethods = {
  watch_closure(closure: unknown): void {
    watchClosure(objectOf(this).pointer, closureAddress(closure));
  },
};

function cclosure_marshal_generic(closure: unknown, result: unknown, values: readonly unknown[]): void {
  inFrame(() => {
    const returned = scriptClosure(closure).call(values.map((value) => readValue(openValue(value)[0])));
    storeResult(result === null ? NULL : openValue(result)[0], returned, 'a closure');
  });
}

export const closureOverride = (): NamespaceOverride => ({
  types: {
    Closure: extend,
    Object: ({ prototype }) => defineMethods(prototype, checked('GObject.Object', objectMethods)),
  },
  members: functionMembers({ cclosure_marshal_generic }),
});
