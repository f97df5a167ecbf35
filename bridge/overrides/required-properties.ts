// Classes that abort or crash when `new` leaves out something that their own C constructors always give.
import { invalid } from '../codecs/mismatch.js';
import type { NamespaceObject } from '../namespace.js';
import { underway } from '../objects/construct.js';
import { givenProperty, guardConstructor } from './guard.js';

/** The properties that a class and its descendants need. `a|b` is either of two. */
const REQUIRED: Readonly<Record<string, readonly string[]>> = {
  'GObject.Binding': ['source', 'source-property', 'target', 'target-property'],
  'Gdk.Clipboard': ['display'],
  'Gio.DBusObjectManagerClient': ['object-path'],
  'Gio.DBusObjectManagerServer': ['object-path'],
  'Gio.FileIcon': ['file'],
  'Gio.PropertyAction': ['object', 'property-name'],
  'Gio.SocketConnection': ['socket'],
  'Gio.ThemedIcon': ['name|names'],
  'Gtk.NamedAction': ['action-name'],
  'Gtk.SignalAction': ['signal-name'],
  'Gtk.StackPage': ['child'],
};

/** Classes that no properties make whole, with what to do instead. */
const INSTEAD: Readonly<Record<string, string>> = {
  'Gio.DBusMenuModel': 'use Gio.DBusMenuModel.get()',
  'Gio.FileEnumerator': "use a file's enumerate_children(), or a subclass",
  'Gio.FileIOStream': "use a file's open_readwrite(), or a subclass",
  'Gio.InetAddress': 'use Gio.InetAddress.new_from_string()',
  'Gtk.ActivateAction': 'use Gtk.ActivateAction.get()',
  'Gtk.MnemonicAction': 'use Gtk.MnemonicAction.get()',
  'Gtk.NeverTrigger': 'use Gtk.NeverTrigger.get()',
  'Gtk.NothingAction': 'use Gtk.NothingAction.get()',
  'Pango.Layout': 'use Pango.Layout.new(context)',
};

export function guardRequiredProperties(label: string, type: NamespaceObject): void {
  const required = REQUIRED[label];
  const instead = INSTEAD[label];
  if (!required && !instead) return;
  guardConstructor(type, label, function (properties) {
    if (instead && this.constructor === type) throw invalid(`it cannot be created with new: ${instead}`);
    // What C gave arrives even if a subclass's constructor does not pass it on.
    const sources = [properties, underway.request?.values];
    const isGiven = (name: string): boolean => sources.some((source) => givenProperty(source, name) != null);
    const missing = required?.find((names) => !names.split('|').some(isGiven));
    if (missing) throw invalid(`the property '${missing.replace('|', "' or '")}' is required`);
  });
}
