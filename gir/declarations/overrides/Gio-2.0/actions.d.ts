// bridge/overrides/gio/actions.ts.
export declare namespace Gio {
  interface ActionDescription {
    name: string;
    parameter_type?: string | GLib.VariantType | null;
    parameterType?: string | GLib.VariantType | null;
    /** In GVariant's text format, if it is a string. */
    state?: string | boolean | GLib.Variant | null;
    activate?(action: SimpleAction, parameter: GLib.Variant | null): void;
    change_state?(action: SimpleAction, value: GLib.Variant): void;
    changeState?(action: SimpleAction, value: GLib.Variant): void;
  }

  interface ActionMap {
    /** Adds none of the actions unless all are valid. */
    add_action_entries(entries: readonly Gio.ActionDescription[]): void;
  }
}
