// What applications do, for the three JavaScript bindings. Each entry prepares a workload and returns the function to
// time, which returns a number that every binding must agree on.
const ITEMS = 100_000;
const SHAPES = 10_000;

/**
 * `require` loads a namespace, `register` makes a class a GType, and `spell` gives a method's name as the binding wants
 * it. `isNodeGtk` selects that binding's own forms.
 */
export function createWorkloads({ require, register, cairo, spell, isNodeGtk }) {
  const [GLib, GObject, Gio] = ['GLib', 'GObject', 'Gio'].map((name) => require(name, '2.0'));
  const [getItems, setValue, getItem, getChild, setChild, setLabel] =
    'get_n_items set_value get_item get_child set_child set_label'.split(' ').map(spell);
  function gtk() {
    const Gtk = require('Gtk', '4.0');
    Gtk.init();
    return Gtk;
  }

  const Item = register(class Item extends GObject.Object {});
  const itemType = Item.$gtype ?? new Item().__gtype__;
  function fill() {
    const store = Gio.ListStore.new(itemType);
    for (let i = 0; i < ITEMS; i++) {
      const item = new Item();
      item.rank = (i * 7919) % ITEMS;
      store.append(item);
    }
    return store;
  }

  return {
    fill: () => () => fill()[getItems](),

    sort() {
      const [Gtk, store] = [gtk(), fill()];
      class ByRank extends Gtk.Sorter {
        [isNodeGtk ? 'virtual_compare' : 'vfunc_compare'](a, b) {
          return Math.sign(a.rank - b.rank);
        }
      }
      const sorter = new (register(ByRank))();
      return () => Gtk.SortListModel.new(store, sorter)[getItem](500).rank;
    },

    filter() {
      const [Gtk, store] = [gtk(), fill()];
      const filter = Gtk.CustomFilter.new((item) => item.rank % 4 === 0);
      return () => Gtk.FilterListModel.new(store, filter)[getItems]();
    },

    scroll() {
      const Gtk = gtk();
      const factory = new Gtk.SignalListItemFactory();
      // node-gtk does not pass the emitter.
      const on = (signal, handle) => factory.connect(signal, isNodeGtk ? handle : (_, row) => handle(row));
      let binds = 0;
      on('setup', (row) => row[setChild](new Gtk.Label()));
      on('bind', (row) => {
        row[getChild]()[setLabel](`Item ${row[getItem]().rank}`);
        binds++;
      });
      const view = Gtk.ListView.new(Gtk.NoSelection.new(fill()), factory);
      const window = new Gtk.Window();
      const scrolled = new Gtk.ScrolledWindow();
      scrolled[setChild](view);
      window[setChild](scrolled);
      window[spell('set_default_size')](300, 600);
      window.present();
      const adjustment = scrolled[spell('get_vadjustment')]();
      while (adjustment[spell('get_upper')]() < ITEMS) GLib.MainContext.default().iteration(true);
      // The frame clock would set the pace, so each jump is laid out by hand and not drawn.
      return () => {
        binds = 0;
        for (let jump = 1; jump <= 20; jump++) {
          adjustment[setValue](jump * 50_000);
          view.allocate(300, 600, -1, null);
        }
        return window && Math.min(binds, 1000);
      };
    },

    snapshot() {
      const [Gtk, Gdk, Graphene] = [gtk(), require('Gdk', '4.0'), require('Graphene', '1.0')];
      const appendColor = spell('append_color');
      return () => {
        const [snapshot, color] = [new Gtk.Snapshot(), new Gdk.RGBA()];
        color.alpha = 1;
        for (let i = 0; i < SHAPES; i++) {
          const bounds = new Graphene.Rect();
          bounds.init(i % 100, i / 100, 4, 4);
          color.red = i / SHAPES;
          snapshot[appendColor](color, bounds);
        }
        return snapshot[spell('to_paintable')](null)[spell('get_intrinsic_width')]();
      };
    },

    cairo() {
      const { Context, Format, ImageSurface } = cairo();
      const context = new Context(new ImageSurface(Format.ARGB32, 128, 128));
      const setColor = isNodeGtk ? 'setSourceRgb' : 'setSourceRGB';
      return () => {
        for (let i = 0; i < SHAPES; i++) {
          context[setColor](i / SHAPES, 0, 0);
          context.rectangle(i % 100, Math.floor(i / 100), 4, 4);
          context.fill();
        }
        return SHAPES;
      };
    },

    variant() {
      if (isNodeGtk) throw new Error('node-gtk has no packing of variants');
      return () => {
        const entries = {};
        for (let i = 0; i < 1000; i++)
          entries[`key${i}`] = i & 1 ? new GLib.Variant('i', i) : new GLib.Variant('s', 'text');
        return new GLib.Variant('a{sv}', entries).recursiveUnpack().key999;
      };
    },

    frames: () => frames(false),
    released: () => frames(true),
  };

  function frames(releases) {
    const Gst = require('Gst', '1.0');
    require('GstApp', '1.0');
    Gst.init(isNodeGtk ? [] : null);
    const pipeline = Gst[spell('parse_launch')](
      'videotestsrc pattern=white ! video/x-raw,format=RGBA,width=1920,height=1080 ! appsink name=sink sync=false max-buffers=1',
    );
    const sink = pipeline[spell('get_by_name')]('sink');
    pipeline[spell('set_state')](Gst.State.PLAYING);
    return () => {
      let sum = 0;
      for (let i = 0; i < 5; i++) {
        const sample = sink[spell('pull_sample')]();
        const buffer = sample[spell('get_buffer')]();
        const [, map] = buffer.map(Gst.MapFlags.READ);
        // `data` is a copy.
        const data = map.view ?? map.data;
        for (let at = 0; at < data.length; at += 1920 * 4) sum += data[at];
        buffer.unmap(map);
        // What `using` does. PyGObject releases at once anyway, and GJS cannot.
        if (releases) for (const each of [buffer, sample]) each[Symbol.dispose]?.();
      }
      return pipeline && sum;
    };
  }
}
