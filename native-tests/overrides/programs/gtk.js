import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import GObject from 'gi://GObject';
import Graphene from 'gi://Graphene';
import Gtk from 'gi://Gtk?version=4.0';
import Cairo from 'cairo';

const Swatch = GObject.registerClass(
  {
    GTypeName: 'Swatch',
    CssName: 'swatch',
    Properties: { size: GObject.ParamSpec.int('size', '', '', GObject.ParamFlags.READWRITE, 0, 99, 0) },
  },
  class extends Gtk.Widget {
    vfunc_measure(orientation) {
      return orientation === Gtk.Orientation.HORIZONTAL ? [this.size, this.size * 2, -1, -1] : [10, 10, -1, -1];
    }

    vfunc_snapshot(snapshot) {
      const bounds = new Graphene.Rect().init(0, 0, this.size, 10);
      snapshot.append_color(this.get_style_context().get_color(), bounds);
      const cr = snapshot.append_cairo(bounds);
      cr.setSourceRGB(0, 0, 1);
      cr.rectangle(0, 0, 4, 4);
      cr.fill();
      cr.$dispose();
      this.painted?.();
    }
  },
);

const encode = (text) => new TextEncoder().encode(text);

const Panel = GObject.registerClass(
  {
    GTypeName: 'Panel',
    Children: ['main-swatch'],
    InternalChildren: ['button', 'label'],
    Template: encode(`<interface><template class="Panel" parent="GtkBox">
      <child><object class="Swatch" id="main-swatch"><property name="size">20</property></object></child>
      <child><object class="GtkButton" id="button">
        <signal name="clicked" handler="onClicked"/>
        <signal name="clicked" handler="onOther" object="label" swapped="no"/>
      </object></child>
      <child><object class="GtkLabel" id="label"><property name="label">é</property></object></child>
    </template></interface>`),
  },
  class extends Gtk.Box {
    _init(properties) {
      super._init(properties);
      print('children', this.main_swatch.size, this._label.label);
    }

    onClicked(button) {
      print('clicked', this instanceof Panel, button === this._button);
    }

    onOther() {
      print('object', this.label);
    }
  },
);

class Titled extends Gtk.Box {
  static [GObject.GTypeName] = 'Titled';
  static [Gtk.cssName] = 'titled';
  static [Gtk.children] = ['title'];
  static [Gtk.template] = encode(`<interface><template class="Titled" parent="GtkBox">
    <child><object class="GtkLabel" id="title"/></child>
  </template></interface>`);
}
GObject.registerClass(Titled);

const app = new Gtk.Application({ flags: Gio.ApplicationFlags.NON_UNIQUE });
app.connect('activate', () => {
  const builder = Gtk.Builder.new_from_string('<interface><object class="Panel" id="panel"/></interface>', -1);
  const panel = builder.get_object('panel');
  const swatch = panel.main_swatch;
  panel._button.emit('clicked');
  print(
    [...panel].map((child) => child.css_name),
    swatch instanceof Swatch,
    swatch.measure(Gtk.Orientation.HORIZONTAL, -1),
  );
  const titled = new Titled();
  print(titled.css_name, titled.title.constructor.$gtype.name, [...titled].length);

  const window = new Gtk.ApplicationWindow({ application: app, child: panel });
  const css = new Gtk.CssProvider();
  const rules = 'swatch { color: red; }';
  if (css.load_from_string) css.load_from_string(rules);
  else css.load_from_data(encode(rules));
  Gtk.StyleContext.add_provider_for_display(window.get_display(), css, Gtk.STYLE_PROVIDER_PRIORITY_APPLICATION);

  swatch.painted = () => {
    swatch.painted = null;
    GLib.idle_add(GLib.PRIORITY_DEFAULT_IDLE, () => {
      const snapshot = new Gtk.Snapshot();
      panel.snapshot_child(swatch, snapshot);
      const surface = new Cairo.ImageSurface(Cairo.Format.ARGB32, 20, 10);
      const cr = new Cairo.Context(surface);
      snapshot.to_node().draw(cr);
      cr.$dispose();
      surface.writeToPNG(ARGV[0]);
      const pixels = imports.gi.GdkPixbuf.Pixbuf.new_from_file(ARGV[0]).get_pixels();
      print('pixels', [...pixels.subarray(0, 3)], new Set(pixels).size, [...pixels.subarray(48, 51)]);
      window.close();
      return GLib.SOURCE_REMOVE;
    });
  };
  window.present();
});
print('status', app.run([]));
print('end');
