"""What applications do, as in workloads.js."""
import gi
from gi.repository import Gio, GLib, GObject

ITEMS, SHAPES = 100_000, 10_000


def require(name, version):
    gi.require_version(name, version)
    return getattr(__import__("gi.repository", fromlist=[name]), name)


class Item(GObject.Object):
    pass


def filled():
    store = Gio.ListStore.new(Item)
    for i in range(ITEMS):
        item = Item()
        item.rank = i * 7919 % ITEMS
        store.append(item)
    return store


def fill():
    # The others collect a store later, outside the time.
    stores = []
    return lambda: stores.append(filled()) or stores[-1].get_n_items()


def sort():
    Gtk, store = require("Gtk", "4.0"), filled()

    class ByRank(Gtk.Sorter):
        def do_compare(self, a, b):
            return (a.rank > b.rank) - (a.rank < b.rank)

    sorter = ByRank()
    return lambda: Gtk.SortListModel.new(store, sorter).get_item(500).rank


def filter():
    Gtk, store = require("Gtk", "4.0"), filled()
    chosen = Gtk.CustomFilter.new(lambda item: item.rank % 4 == 0)
    return lambda: Gtk.FilterListModel.new(store, chosen).get_n_items()


def scroll():
    Gtk = require("Gtk", "4.0")
    binds = 0

    def bind(_, row):
        nonlocal binds
        row.get_child().set_label(f"Item {row.get_item().rank}")
        binds += 1

    factory = Gtk.SignalListItemFactory()
    factory.connect("setup", lambda _, row: row.set_child(Gtk.Label()))
    factory.connect("bind", bind)
    view = Gtk.ListView.new(Gtk.NoSelection.new(filled()), factory)
    scrolled = Gtk.ScrolledWindow(child=view)
    window = Gtk.Window(child=scrolled, default_width=300, default_height=600)
    window.present()
    adjustment = scrolled.get_vadjustment()
    while adjustment.get_upper() < ITEMS:
        GLib.MainContext.default().iteration(True)

    def run():
        nonlocal binds
        binds = 0
        for jump in range(1, 21):
            adjustment.set_value(jump * 50_000)
            view.allocate(300, 600, -1, None)
        return window and min(binds, 1000)

    return run


def snapshot():
    Gtk, Gdk, Graphene = require("Gtk", "4.0"), require("Gdk", "4.0"), require("Graphene", "1.0")

    def run():
        drawn, color = Gtk.Snapshot(), Gdk.RGBA()
        color.alpha = 1
        for i in range(SHAPES):
            bounds = Graphene.Rect()
            bounds.init(i % 100, i / 100, 4, 4)
            color.red = i / SHAPES
            drawn.append_color(color, bounds)
        return drawn.to_paintable(None).get_intrinsic_width()

    return run


def cairo():
    from cairo import FORMAT_ARGB32, Context, ImageSurface

    context = Context(ImageSurface(FORMAT_ARGB32, 128, 128))

    def run():
        for i in range(SHAPES):
            context.set_source_rgb(i / SHAPES, 0, 0)
            context.rectangle(i % 100, i // 100, 4, 4)
            context.fill()
        return SHAPES

    return run


def variant():
    def run():
        entries = {f"key{i}": GLib.Variant("i", i) if i & 1 else GLib.Variant("s", "text") for i in range(1000)}
        return GLib.Variant("a{sv}", entries).unpack()["key999"]

    return run


def frames():
    Gst = require("Gst", "1.0")
    require("GstApp", "1.0")
    Gst.init(None)
    pipeline = Gst.parse_launch(
        "videotestsrc pattern=white ! video/x-raw,format=RGBA,width=1920,height=1080"
        " ! appsink name=sink sync=false max-buffers=1"
    )
    sink = pipeline.get_by_name("sink")
    pipeline.set_state(Gst.State.PLAYING)

    def run():
        total = 0
        for _ in range(5):
            buffer = sink.pull_sample().get_buffer()
            _, mapped = buffer.map(Gst.MapFlags.READ)
            total += sum(mapped.data[:: 1920 * 4])
            buffer.unmap(mapped)
        return pipeline and total

    return run


released = frames
