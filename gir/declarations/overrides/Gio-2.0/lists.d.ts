// bridge/overrides/gio/{iteration,list-store}.ts. gir/declarations/items.ts says what `Item$` is.
export declare namespace Gio {
  type ItemClass<Item> = abstract new (...args: never) => Item;

  /** An object of the pure engine is a native one too, once C has it. */
  type Stored<Item> = Item extends GObject.Object ? Item : Item & GObject.Object;

  interface ListModel {
    [Symbol.iterator](): IterableIterator<Item$>;
  }

  // A store whose type is inferred takes any object, since a program may get its items from an untyped list.
  interface ListStore<Item$ extends GObject.ObjectLike = GObject.Object, Taken = GObject.Taken<Item$>> {
    /** Adds an item at the end. */
    append(item: Taken): void;
    /** Adds an item before the one at `position`. */
    insert(position: number, item: Taken): void;
    /** Replaces some items with others, and emits `items-changed` once. */
    splice(position: number, removals: number, additions: readonly Taken[]): void;
  }

  namespace ListStore {
    interface Statics {
      new <Item extends GObject.ObjectLike, _Only, _WhenInferred>(
        properties:
          | { item_type: Gio.ItemClass<Item> }
          | { itemType: Gio.ItemClass<Item> }
          | { 'item-type': Gio.ItemClass<Item> },
      ): Gio.ListStore<Gio.Stored<Item>, GObject.ObjectLike>;
      new <Item extends GObject.ObjectLike = GObject.Object, Self = GObject.Subclass>(
        properties?: Gio.ListStore.ConstructorProps & GObject.Added<Self>,
      ): Gio.ListStore<Item>;
      'new'<Item extends GObject.ObjectLike, _WhenInferred>(
        type: Gio.ItemClass<Item>,
      ): Gio.ListStore<Gio.Stored<Item>, GObject.ObjectLike>;
      'new'<Item extends GObject.ObjectLike = GObject.Object>(type: GObject.TypeLike): Gio.ListStore<Item>;
    }
  }
}
