import { defineValue } from '../../base/members.js';
import type { NamespaceObject, NamespaceOverride } from '../../metadata/override.js';
import { combineOverrides, type OverrideFactory } from '../../metadata/override.js';
import { addClassHook } from '../../subclass/hooks.js';
import { overrideBuilder } from './builder.js';
import { gtk3Override } from './gtk3.js';
import { guardWidgets, init } from './init.js';
import { overrideLifetime } from './orphans.js';
import { requirementsOverride } from './requirements.js';
import { connectThroughScope } from './scope.js';
import { CLASS_KEYS, widgetClassHook } from './template.js';
import { overrideTextIter } from './text-iter.js';

function* childrenOf(this: NamespaceObject): Iterable<unknown> {
  // The next sibling is read first, so that the loop's body may remove the child.
  for (let child = this.get_first_child(); child; ) {
    const next = child.get_next_sibling();
    yield child;
    child = next;
  }
}

function overrideWidget(Widget: NamespaceObject): void {
  guardWidgets(Widget);
  defineValue(Widget.prototype, Symbol.iterator, childrenOf);
  addClassHook(widgetClassHook(connectThroughScope));
  overrideLifetime(Widget);
}

function gtk4Override(): NamespaceOverride {
  return {
    types: { Widget: overrideWidget, Builder: overrideBuilder, TextIter: overrideTextIter },
    members: { init: () => init },
  };
}

const classKeys: NamespaceOverride = {
  members: {
    template: () => CLASS_KEYS.Template,
    children: () => CLASS_KEYS.Children,
    internalChildren: () => CLASS_KEYS.InternalChildren,
    cssName: () => CLASS_KEYS.CssName,
  },
};

export const override: OverrideFactory = ({ version }) => {
  if (version === '4.0') return combineOverrides(gtk4Override(), classKeys, requirementsOverride());
  if (version !== '3.0') return requirementsOverride();
  return combineOverrides(gtk3Override(), classKeys, requirementsOverride());
};
