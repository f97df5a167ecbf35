// bridge/overrides/gtk/.
export declare namespace Gtk {
  const template: unique symbol;
  const children: unique symbol;
  const internalChildren: unique symbol;
  const cssName: unique symbol;

  interface Widget {
    /** The children. The body of a loop may remove the one that it has. */
    [Symbol.iterator](): IterableIterator<Gtk.Widget>;
  }

  interface Builder {
    exposeObjects(objects: Readonly<Record<string, GObject.Object>>): void;
  }

  namespace Builder {
    interface ConstructorProps {
      data?: string | Uint8Array;
      filename?: string;
      resource?: string;
      /** The handlers that the XML names. */
      callbacks?: object;
      objects?: Readonly<Record<string, GObject.Object>>;
    }
  }
}
