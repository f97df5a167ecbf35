// The end of a tree of widgets: what each widget holds, and what becomes of its children when it is collected.

import type { ClassDefinition } from '../../../runtime/definition/model.js';
import { defineValue } from '../../base/members.js';
import type { Pointer } from '../../ffi/pointer.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { addClassHook, type ClassSteps } from '../../subclass/hooks.js';
import { type TypeNode, toType } from '../../wrappers/gtype.js';
import { handleAt } from '../../wrappers/handle.js';
import { handleOf } from '../../wrappers/instance.js';
import { declareHoldings } from '../../wrappers/trees.js';
import { wrapFunction } from '../guard.js';
import * as lazyHoldings from './holdings.js';

/**
 * A widget has to unparent its children when it is disposed, but `vfunc_dispose` cannot run once the wrapper has been
 * collected. This does that part of its work, also for a class that has none, whose tree GJS would never free.
 */
function orphanSteps({ vfuncs }: ClassDefinition, parent: TypeNode, widget: TypeNode): ClassSteps | undefined {
  if (!parent.isA(widget) || (parent !== widget && !vfuncs.has('dispose'))) return undefined;
  // A native class may keep children of its own until it is finalized, so below one only those with wrappers go.
  const ownsAll = parent.lineage.every((each) => each.origin === 'class' || widget.isA(each));
  return { disposeCollected: (object) => lazyHoldings.unparent(object, (child) => ownsAll || !!handleAt(child)) };
}

/** The action groups of each widget, by their prefix. GTK does not hand them back. */
const groups = new WeakMap<object, Map<unknown, { readonly address: Pointer } | undefined>>();

const groupsOf = (widget: Pointer): Pointer[] =>
  Array.from(groups.get(handleAt(widget) ?? groups)?.values() ?? []).flatMap((group) => group?.address || []);

export function overrideLifetime(Widget: NamespaceObject): void {
  const widget = toType(Widget);
  addClassHook((definition, parent) => orphanSteps(definition, parent, widget));
  declareHoldings(widget, {
    parts: (object) => lazyHoldings.partsOf(object, groupsOf(object)),
    extras: (object) => lazyHoldings.extrasOf(object),
  });
  wrapFunction(Widget.prototype, 'insert_action_group', (insert) => {
    function insert_action_group(this: unknown, ...args: unknown[]): void {
      insert.apply(this, args);
      const handle = handleOf(this) as object;
      groups.set(handle, (groups.get(handle) ?? new Map()).set(args[0], handleOf(args[1])));
    }
    defineValue(insert_action_group, 'length', insert.length);
    defineValue(insert_action_group, 'offThread', Reflect.get(insert, 'offThread'));
    return insert_action_group;
  });
}
