// bridge/overrides/gio/attributes.ts.
export declare namespace Gio {
  /** It must fit the `Gio.FileAttributeType` that comes with it. */
  type AttributeValue = string | boolean | readonly string[] | GObject.Pointer | null;

  interface File {
    set_attribute(
      attribute: string,
      type: Gio.FileAttributeType,
      value: Gio.AttributeValue,
      flags: Gio.FileQueryInfoFlags,
      cancellable?: Gio.Abort | Gio.Cancellable | null,
    ): boolean;
  }

  interface FileInfo {
    set_attribute(attribute: string, type: Gio.FileAttributeType, value: Gio.AttributeValue): void;
  }
}
