// Reloads style sheets in a running program, for `gi-bridge run --watch`. A provider does not say where its rules came
// from, and libadwaita keeps its providers to itself. So all are noted as they load, and recognised by their rules.
import type { NamespaceObject } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';

export interface StyleSheet {
  /** A `Gio.File`. */
  readonly file: NamespaceObject;
  /** Its former text, if the file has changed already. */
  readonly before?: string;
}

/** Gives a function that reloads the sheets which `update` changes. That is false if no provider had any of them. */
export function trackStyles(Gtk: NamespaceObject): (sheets: readonly StyleSheet[], update: () => void) => boolean {
  const GObject = requireNamespace('GObject');
  /** With the URI of its sheet, once that is known. */
  const providers = new Map<NamespaceObject, string | undefined>();
  let isProbing = false;

  function rulesOf({ file, before }: StyleSheet): string {
    const probe = new Gtk.CssProvider();
    // With a handler, GTK logs nothing.
    probe.connect('parsing-error', () => {});
    isProbing = true;
    try {
      if (before === undefined) probe.load_from_file(file);
      else if (probe.load_from_string) probe.load_from_string(before);
      else probe.load_from_data(before, ...(probe.load_from_data.length > 1 ? [-1] : []));
    } finally {
      isProbing = false;
    }
    return probe.to_string();
  }

  // The signal exists once a class has the interface.
  new Gtk.CssProvider();
  const note = (_: unknown, [provider]: NamespaceObject[]): boolean => {
    if (!isProbing && provider instanceof Gtk.CssProvider && !providers.has(provider as NamespaceObject))
      providers.set(provider as NamespaceObject, undefined);
    return true;
  };
  // In GTK 3 its name is one that `signal_lookup` refuses.
  const changed = GObject.type_interfaces(Gtk.CssProvider)
    .flatMap((type: unknown) => [...GObject.signal_list_ids(type)])
    .find((id: number) => GObject.signal_name(id).endsWith('gtk-private-changed'));
  if (changed) GObject.signal_add_emission_hook(changed, 0, note);

  return (sheets, update) => {
    const former = sheets.map(rulesOf);
    update();
    const edited = sheets.flatMap(({ file }, i) => (rulesOf({ file }) === former[i] ? [] : { file, rules: former[i] }));
    let isFound = edited.length === 0;
    for (const [provider, uri] of providers) {
      const current = uri ? '' : provider.to_string();
      const sheet = edited.find(({ file, rules }) => (uri ? uri === file.get_uri() : current && current === rules));
      if (!sheet) continue;
      providers.set(provider, sheet.file.get_uri());
      provider.load_from_file(sheet.file);
      isFound = true;
    }
    return isFound;
  };
}
