// A declared method or function as the C functions that lead to it.
import { type CFunction, functionsOf } from '../../gir/export/signature.js';
import type { MethodDefinition } from '../../runtime/definition/model.js';
import { definitionOf } from '../../runtime/definition/registry.js';
import type { GType } from '../../runtime/definition/type-refs.js';
import { guard } from '../base/boundary.js';
import type { Method } from '../base/members.js';
import type { Invoker } from '../calls/invoke.js';
import type { Plan } from '../calls/plan.js';
import type { Pointer, Raw } from '../ffi/pointer.js';
import { shared } from '../native/shared.js';
import { createTrampoline } from '../native/trampoline.js';
import { handleAt } from '../wrappers/handle.js';
import * as lazyAsync from './async.js';
import { invokerFor, planOf } from './plan.js';

export interface PlannedFunction {
  readonly plan: Plan;
  readonly invoke: Invoker;
}

function makeFloating(object: Pointer): void {
  shared.g_object_force_floating(object);
  const handle = handleAt(object);
  if (handle) handle.maybeFloating = true;
}

export const hasInstance = ({ kind }: MethodDefinition): boolean => kind === 'method' || kind === 'virtual';

export function planFunction(method: MethodDefinition, form: CFunction, owner?: GType): PlannedFunction {
  const instance = hasInstance(method) ? owner : undefined;
  const plan = planOf(form, owner ? `${owner.name}.${method.key}` : method.key, instance);
  const isObject = instance !== undefined && definitionOf(instance)?.kind !== 'boxed';
  if (form.stage === 'start') return { plan, invoke: lazyAsync.starterFor(form, plan, isObject) };
  const invoke = form.stage === 'finish' ? lazyAsync.finisherFor(method, plan) : invokerFor(plan);
  if (!form.floating) return { plan, invoke };
  return {
    plan,
    invoke(body, raws) {
      const result = invoke(body, raws);
      if (result) makeFloating(result as Pointer);
      return result;
    },
  };
}

export const functionPointer = ({ plan, invoke }: PlannedFunction, body: Method): Pointer =>
  createTrampoline(
    plan.signature,
    guard((...raws: Raw[]) => invoke(body, raws)),
  );

/** Glue of format 1 calls an async method as one that is not. */
export const hostedForms = (method: MethodDefinition, owner?: GType): CFunction[] => [
  ...functionsOf(method, owner),
  ...(method.async && method.kind !== 'virtual' ? functionsOf({ ...method, async: false }, owner) : []),
];
