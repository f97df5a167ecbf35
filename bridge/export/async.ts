// An async method as the two functions of C, and those two as a method that returns a promise.
import type { CFunction } from '../../gir/export/signature.js';
import type { CallbackInfo } from '../../gir/model.js';
import type { MethodDefinition } from '../../runtime/definition/model.js';
import type { Method } from '../base/members.js';
import { compileCall } from '../calls/compile.js';
import { createInvoker, type Invoker } from '../calls/invoke.js';
import { isInput, isOutput, type Plan, type Slot } from '../calls/plan.js';
import { nullable } from '../codecs/codec.js';
import { codecFor } from '../codecs/select.js';
import { functionAt, type NativeFunction } from '../ffi/functions.js';
import { NULL, type Pointer } from '../ffi/pointer.js';
import { namespaceNamed } from '../metadata/repository.js';
import { requireNamespace } from '../namespace/require.js';
import { finishOperation, startOperation } from './operation.js';
import { invokerFor } from './plan.js';

const DESTROY = { result: 'void', parameters: ['pointer'] } as const;

/** `hasSource` says that the first argument is a GObject. */
export function starterFor({ parameters }: CFunction, plan: Plan, hasSource: boolean): Invoker {
  const invoke = createInvoker(plan);
  const first = plan.self ? 1 : 0;
  const inputs: Slot[] = plan.slots.filter(isInput);
  const callbacks = parameters.flatMap(({ name, callback, closure = 0, destroy = 0 }, i) => {
    const [at, isKept] = [inputs.indexOf(plan.slots[i] as Slot), callback?.definition.scope === 'notified'];
    return callback ? [{ name, at, isKept, data: first + closure, destroy: first + destroy }] : [];
  });

  return (body, raws) => {
    const [cancellable, ready, data] = raws.slice(-3) as [Pointer, Pointer, Pointer];
    const source = hasSource ? (raws[0] as Pointer) : NULL;
    startOperation(plan.label, { source, cancellable, ready, data }, async (signal) => {
      // These end with the method, and not when the garbage collector finds them.
      const lent = callbacks.filter(({ isKept, destroy }) => !isKept && raws[destroy]);
      let finished = false;
      try {
        let result: unknown;
        const begin: Method = function (...args) {
          signal.throwIfAborted();
          for (const { name, at } of lent) {
            const callback = args[at] as ((...values: unknown[]) => unknown) | null;
            args[at] &&= (...values: unknown[]) => {
              if (finished)
                throw new Error(`${plan.label}: the callback '${name}' was called after the method had ended`);
              return callback?.(...values);
            };
          }
          result = body.call(this, ...args, signal);
        };
        invoke(
          begin,
          raws.map((raw, i) => (lent.some(({ destroy }) => destroy === i) ? NULL : raw)),
        );
        return await result;
      } finally {
        finished = true;
        for (const each of lent) functionAt(raws[each.destroy] as Pointer, DESTROY)(raws[each.data] as Pointer);
      }
    });
    return 0;
  };
}

/** With no result of its own, the finish says that it has succeeded, before any out parameters. */
const saysSuccess = ({ returns }: MethodDefinition): boolean => returns.type === 'void';

export function finisherFor(method: MethodDefinition, plan: Plan): Invoker {
  const invoke = invokerFor(plan);
  const outputs = plan.slots.filter(isOutput).length;
  return (_body, raws) =>
    invoke(() => {
      const value = finishOperation(plan.label, raws[plan.self ? 1 : 0] as Pointer);
      if (!saysSuccess(method)) return value;
      return outputs === 0 ? true : [true].concat(outputs === 1 ? [value as true] : (value as true));
    }, raws);
}

function gioValue(name: string): Slot {
  const type = { kind: 'named', namespace: 'Gio', name, pointer: true } as const;
  const codec = nullable(codecFor(type));
  return { role: 'value', name: name.toLowerCase(), direction: 'in', type, codec, transfer: 'none', nullable: true };
}

/** Calls an override that C wrote. `finishOf` gives the function that finishes for an instance. */
export function promiseCaller(
  method: MethodDefinition,
  [start, finish]: readonly [Plan, Plan],
  finishOf: (instance: object) => Pointer,
): (native: NativeFunction) => Method {
  requireNamespace('Gio');
  const ready: Slot = {
    role: 'callback',
    name: 'callback',
    callback: namespaceNamed('Gio').find('AsyncReadyCallback') as CallbackInfo,
    label: 'Gio.AsyncReadyCallback',
    scope: 'async',
    nullable: false,
    // So it gets a C function to itself. An override in Python may hand back other user data than it was given.
    data: undefined,
    destroy: undefined,
  };
  const bindStart = compileCall({ ...start, slots: start.slots.with(-3, gioValue('Cancellable')).with(-2, ready) });
  const bindFinish = compileCall({ ...finish, slots: finish.slots.with(0, gioValue('AsyncResult')) });
  const count = start.slots.filter(isInput).length;
  const outputs = finish.slots.filter(isOutput).length;
  return (native) => {
    const begin = bindStart(native);
    return async function (...args) {
      const given = Array.from({ length: count }, (_, i) => args[i]);
      const result = await new Promise((resolve) => {
        begin.call(this, ...given, args[count] ?? null, (_source: unknown, each: unknown) => resolve(each));
      });
      const value = bindFinish(functionAt(finishOf(this as object), finish.signature)).call(this, result);
      if (!saysSuccess(method)) return value;
      const values = outputs === 0 ? [] : (value as unknown[]).slice(1);
      return values.length > 1 ? values : values[0];
    };
  };
}
