// GTK crashes when a widget is made before it has a display.
import { headsOf } from '../../../gir/heads.js';
import type { ClassInfo } from '../../../gir/model.js';
import { defineValue } from '../../base/members.js';
import { NULL } from '../../ffi/pointer.js';
import { EACH_SUBCLASS, type NamespaceObject } from '../../metadata/override.js';
import { libraryWith, namespaceNamed } from '../../metadata/repository.js';
import { requireNamespace } from '../../namespace/require.js';
import { declareOnDemand } from '../../native/libraries.js';
import { checkEach, guardConstructor, guardType } from '../guard.js';

const NO_DISPLAY = 'GTK could not open a display. Set DISPLAY or WAYLAND_DISPLAY, or run under xvfb-run';

// Through the namespaces, every program would have to load Gdk's and wrap the display.
const c = declareOnDemand({ gtk_is_initialized: ['int32'], gdk_display_get_default: ['pointer'] }, () =>
  libraryWith(namespaceNamed('Gtk'), 'gtk_is_initialized'),
);

let ready = false;

/** A failed `init_check` leaves GTK initialised, but with no display. */
export function isReady(): boolean {
  ready ||= c.gtk_is_initialized() !== 0 && c.gdk_display_get_default() !== NULL;
  return ready;
}

export function checkReady(): void {
  if (isReady()) return;
  const reason = c.gtk_is_initialized()
    ? NO_DISPLAY
    : "GTK is not initialised. Call Gtk.init() first, or create it in a Gtk.Application's 'activate' handler";
  throw new Error(`Cannot create a widget: ${reason}`);
}

/** GTK's own `init` ends the process when it fails. */
export function init(): void {
  requireNamespace('Gtk').init_check();
  if (!isReady()) throw new Error(`Gtk.init(): ${NO_DISPLAY}`);
}

/** Covers `new` and the C constructors of the widgets of every namespace. */
export function guardWidgets(Widget: NamespaceObject): void {
  guardConstructor(Widget, 'Gtk.Widget', checkReady);
  defineValue(Widget, EACH_SUBCLASS, (type: NamespaceObject, info: ClassInfo) => {
    const constructors = headsOf(info)
      .functions()
      .filter((each) => each.role === 'constructor' || /^new(_|$)/.test(each.name));
    guardType(
      type,
      `${info.namespace}.${info.name}`,
      checkEach(
        constructors.map((each) => each.name),
        checkReady,
      ),
    );
  });
}
