// Lets an override take part in the definition of classes, as GTK's does for templates and CSS names.
import type { ClassDefinition } from '../../runtime/definition/model.js';
import type { Pointer } from '../ffi/pointer.js';
import type { TypeNode } from '../wrappers/gtype.js';
import type { Instance } from '../wrappers/instance.js';

export interface ClassSteps {
  /** Runs at the end of `class_init`. `type.structure` and the class's `$gtype` are usable. */
  classInit?(type: TypeNode): void;
  /** Runs in this class's `instance_init`: before construct properties, and before any field of a subclass exists. */
  instanceInit?(instance: Instance): void;
  /** Runs after the native `dispose`, in place of any `vfunc_dispose` of this class, if the wrapper has been collected. */
  disposeCollected?(object: Pointer): void;
}

/** Runs before the type is registered, so an exception here leaves no trace. Returns nothing for a class it ignores. */
export type ClassHook = (definition: ClassDefinition, parent: TypeNode) => ClassSteps | undefined;

const hooks: ClassHook[] = [];

export function addClassHook(hook: ClassHook): void {
  hooks.push(hook);
}

export const stepsFor = (definition: ClassDefinition, parent: TypeNode): ClassSteps[] =>
  hooks.flatMap((hook) => hook(definition, parent) ?? []);
