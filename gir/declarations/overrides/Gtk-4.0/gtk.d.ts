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

  /** A factory that names no type of item may also serve headers and rows. */
  type FactoryItem<Item extends GObject.ObjectLike> = keyof Item extends keyof GObject.Object
    ? GObject.Object
    : ListItem<Item>;

  interface FactorySignals<Item extends GObject.ObjectLike> {
    setup(item: FactoryItem<Item>): void;
    bind(item: FactoryItem<Item>): void;
    unbind(item: FactoryItem<Item>): void;
    teardown(item: FactoryItem<Item>): void;
  }

  interface SignalListItemFactory {
    /** Only in the declarations. */
    readonly '~signals': Gtk.FactorySignals<Item$>;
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
