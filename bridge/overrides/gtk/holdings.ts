// The references that a GTK 4 widget holds. These functions run on any widget, also a disposed one, and change nothing.
import { findProperty } from '../../classes/property.js';
import { scratchValue } from '../../codecs/gvalue-access.js';
import { readPointer } from '../../ffi/memory.js';
import { NULL, POINTER_SIZE, type Pointer } from '../../ffi/pointer.js';
import { defer, inFrame, scratch } from '../../lifetime/frame.js';
import { libraryWith, namespaceNamed } from '../../metadata/repository.js';
import { GHashTableIter, GValue } from '../../native/abi.js';
import { g_hash_table_iter_init, g_hash_table_iter_next } from '../../native/containers.js';
import { g_strfreev } from '../../native/glib.js';
import { g_object_get_property, g_object_unref } from '../../native/gobject.js';
import { declareOnDemand } from '../../native/libraries.js';
import { typeOfInstance } from '../../wrappers/gtype.js';
import { declareHoldings } from '../../wrappers/trees.js';

const c = declareOnDemand(
  {
    g_action_group_list_actions: ['pointer', 'pointer'],
    g_action_map_lookup_action: ['pointer', 'pointer', 'pointer'],
    g_list_model_get_item: ['pointer', 'pointer', 'uint32'],
    g_object_get_data: ['pointer', 'pointer', 'string'],
    gtk_widget_get_first_child: ['pointer', 'pointer'],
    gtk_widget_get_focus_child: ['pointer', 'pointer'],
    gtk_widget_get_layout_manager: ['pointer', 'pointer'],
    gtk_widget_get_next_sibling: ['pointer', 'pointer'],
    gtk_widget_observe_controllers: ['pointer', 'pointer'],
    gtk_widget_unparent: ['void', 'pointer'],
    gtk_window_get_focus: ['pointer', 'pointer'],
  },
  () => libraryWith(namespaceNamed('Gtk'), 'gtk_widget_unparent'),
);

const isA = (object: Pointer, type: string): boolean =>
  typeOfInstance(object).lineage.some(({ name }) => name === type);

function childrenOf(widget: Pointer): Pointer[] {
  const children: Pointer[] = [];
  for (let child = c.gtk_widget_get_first_child(widget); child; child = c.gtk_widget_get_next_sibling(child)) {
    children.push(child);
  }
  return children;
}

export function unparent(widget: Pointer, isOrphan: (child: Pointer) => boolean): void {
  for (let child = c.gtk_widget_get_first_child(widget); child; ) {
    const next = c.gtk_widget_get_next_sibling(child);
    if (isOrphan(child)) c.gtk_widget_unparent(child);
    child = next;
  }
}

/** For a model that holds its items, so that they outlive the references that it gives. */
function itemsOf(model: Pointer): Pointer[] {
  const items: Pointer[] = [];
  for (let item = c.g_list_model_get_item(model, 0); item; item = c.g_list_model_get_item(model, items.length)) {
    items.push(item);
    g_object_unref(item);
  }
  return items;
}

const controllersOf = (widget: Pointer): Pointer[] =>
  inFrame(() => itemsOf(defer(g_object_unref, c.gtk_widget_observe_controllers(widget))));

function actionsOf(group: Pointer): Pointer[] {
  const names = c.g_action_group_list_actions(group);
  const actions: Pointer[] = [];
  for (let at = 0; readPointer(names, at); at += POINTER_SIZE) {
    actions.push(c.g_action_map_lookup_action(group, readPointer(names, at)));
  }
  g_strfreev(names);
  return actions;
}

function valuesOf(table: Pointer): Pointer[] {
  return inFrame(() => {
    const [iterator, value] = [scratch(GHashTableIter.size), scratch(POINTER_SIZE)];
    const values: Pointer[] = [];
    g_hash_table_iter_init(iterator, table);
    while (g_hash_table_iter_next(iterator, NULL, value)) values.push(readPointer(value));
    return values;
  });
}

/** GTK keeps them in a table for each class, under a key of its own. Should that change, such trees are not freed. */
function templateChildrenOf(widget: Pointer): Pointer[] {
  const tables = c.g_object_get_data(widget, 'gtk-widget-auto-children');
  return tables ? valuesOf(tables).flatMap(valuesOf) : [];
}

/** `groups` are its action groups. */
export function partsOf(widget: Pointer, groups: readonly Pointer[]): Pointer[] {
  for (const group of groups) {
    const type = typeOfInstance(group);
    if (type.name === 'GSimpleActionGroup') declareHoldings(type, { parts: actionsOf });
  }
  const actions = isA(widget, 'GtkApplicationWindow') ? actionsOf(widget) : [];
  const layout = c.gtk_widget_get_layout_manager(widget);
  return [...childrenOf(widget), ...controllersOf(widget), layout, ...groups, ...actions].filter(Boolean);
}

function navigationStackOf(view: Pointer): Pointer[] {
  // A disposed view has neither children nor a stack.
  if (!c.gtk_widget_get_first_child(view)) return [];
  return inFrame(() => {
    const { access, cName } = findProperty(typeOfInstance(view), 'navigation-stack');
    const value = scratchValue(access);
    g_object_get_property(view, cName, value);
    return itemsOf(readPointer(value, GValue.data));
  });
}

/** The few containers that hold a child a second time, mostly through its page. No metadata tells of that. */
const SECOND_HOLDS: Readonly<Record<string, (widget: Pointer) => Pointer[]>> = {
  GtkCenterBox: childrenOf,
  GtkNotebook: (notebook) =>
    childrenOf(notebook)
      .filter((each) => isA(each, 'GtkStack'))
      .flatMap(childrenOf),
  GtkStack: childrenOf,
  GtkWindow: (window) => [c.gtk_window_get_focus(window)],
  AdwLeaflet: childrenOf,
  AdwNavigationView: navigationStackOf,
  AdwTabView: (view) => childrenOf(view).flatMap(childrenOf),
  AdwViewStack: childrenOf,
};

export function extrasOf(widget: Pointer): Pointer[] {
  return [
    ...templateChildrenOf(widget),
    ...typeOfInstance(widget).lineage.flatMap(({ name }) => SECOND_HOLDS[name]?.(widget) ?? []),
    c.gtk_widget_get_focus_child(widget),
  ].filter(Boolean);
}
