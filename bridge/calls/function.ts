// From a function of the metadata to a JavaScript function.

import { correctFunction, refusalOf } from '../../gir/corrections.js';
import type { FunctionInfo, Namespace } from '../../gir/model.js';
import { defineValue, type Method } from '../base/members.js';
import { Unsupported } from '../base/mismatch.js';
import type { Codec } from '../codecs/codec.js';
import { provideCallbackCodec } from '../codecs/simple.js';
import { overrideOf } from '../metadata/override.js';
import type { Owner } from '../metadata/repository.js';
import { fullName, libraryWith, repository } from '../metadata/repository.js';
import * as lazyByValue from './by-value.js';
import { compileCall } from './compile.js';
import * as lazyCompound from './compound.js';
import { eventLoop } from './event-loop.js';
import { provideCompound } from './parts.js';
import { buildPlan, nativeAt, type Plan } from './plan.js';
import * as lazyStored from './stored-callback.js';

provideCompound(() => lazyCompound);
provideCallbackCodec((info, label) => lazyStored.storedCallbackCodec(info, label));

export function selfCodec(owner: Owner): Codec {
  // The methods of GObject.Value and GObject.Closure need the wrapper itself, not what may stand for one.
  const isStruct = owner.kind === 'record' || owner.kind === 'union' || owner.kind === 'boxed';
  if (isStruct && !lazyCompound.isTypeStruct(owner)) return lazyCompound.structCodec(lazyCompound.structType(owner));
  return lazyCompound.codecFor({ kind: 'named', namespace: owner.namespace, name: owner.name, pointer: true });
}

const labelOf = (namespace: Namespace, info: FunctionInfo, owner?: Owner): string =>
  `${owner ? fullName(owner) : namespace.name}.${info.name}`;

/** Throws `Unsupported` for a function that cannot be called. */
export function planFunction(namespace: Namespace, info: FunctionInfo, owner?: Owner): Plan {
  const refusal = refusalOf(info.symbol);
  if (refusal) throw new Unsupported(refusal);
  const self = info.instance && owner ? selfCodec(owner) : undefined;
  return buildPlan(labelOf(namespace, info, owner), correctFunction(info), { self });
}

const freesArgument = ({ slots }: Plan): boolean => slots.some((slot) => slot.role === 'value' && slot.freed);

function implement(namespace: Namespace, info: FunctionInfo, owner?: Owner): Method {
  const manual =
    info.instance &&
    owner &&
    lazyCompound.manualMemoryMethod(labelOf(namespace, info, owner), info, owner, selfCodec(owner));
  if (manual) return manual;
  const plan = planFunction(namespace, info, owner);
  if (freesArgument(plan)) return compileCall(plan)(() => 0);
  const library = libraryWith(namespace, info.symbol);
  const { signature } = plan;
  const bound = signature.structs
    ? nativeAt(library.address(info.symbol), signature)
    : library.bind(info.symbol, signature);
  const native = overrideOf(namespace.name)?.replace?.(info.symbol, bound, signature) ?? bound;
  const compiled = compileCall(plan)(native);
  const method = info.name.includes('map') ? lazyCompound.withMappings(plan, info, compiled) : compiled;
  const mayBeAsync = plan.slots.some(({ role, name }) => role === 'callback' || name.includes('ready'));
  const pair = mayBeAsync && lazyCompound.asyncPairOf(repository, namespace, info, owner);
  if (!pair) return method;
  let finish: Method | undefined;
  const start = pair.takesClosure ? lazyCompound.holdingUntilCalled(plan.label, method, pair.callback) : method;
  return lazyCompound.withPromiseForm(start, {
    ...pair,
    finish(self, source, result) {
      finish ??= createFunction(namespace, pair.finish, owner);
      return finish.call(info.instance ? self : source, result);
    },
  });
}

/** A method takes its instance first. */
function offThreadForm(namespace: Namespace, info: FunctionInfo, owner?: Owner): Method {
  let call: Method | undefined;
  return async function offThread(...args) {
    const label = labelOf(namespace, info, owner);
    eventLoop.require(`${label}.offThread`);
    if (info.instance && owner && lazyCompound.manualMemoryMethod(label, info, owner, selfCodec(owner))) {
      throw new Error(`${label}.offThread(): the wrapper manages this memory, on the JavaScript thread`);
    }
    if (!call) {
      const plan = planFunction(namespace, info, owner);
      const target = libraryWith(namespace, info.symbol).address(info.symbol);
      const bind = eventLoop.awaited.bind(eventLoop, label);
      const native = freesArgument(plan)
        ? () => 0
        : plan.signature.structs
          ? lazyByValue.throughLibffi(target, plan.signature, bind)
          : bind(target, plan.signature);
      call = lazyCompound.withMappings(plan, info, compileCall(plan, true)(native), true);
    }
    return await call.apply(info.instance ? args.shift() : undefined, args);
  };
}

/** A function that cannot be called still exists, and says why when it is. */
export function createFunction(namespace: Namespace, info: FunctionInfo, owner?: Owner): Method {
  let method: Method;
  try {
    method = implement(namespace, info, owner);
  } catch (cause) {
    // A full stack says nothing about the function, and must not be remembered.
    if (cause instanceof RangeError) throw cause;
    method = () => {
      throw new Error(`${labelOf(namespace, info, owner)}() cannot be called: ${(cause as Error).message}`, { cause });
    };
  }
  defineValue(method, 'name', info.name);
  defineValue(method, 'offThread', offThreadForm(namespace, info, owner));
  return method;
}
