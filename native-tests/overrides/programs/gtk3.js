import GLib from 'gi://GLib';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk?version=3.0';

Gtk.init(null);

const Form = GObject.registerClass(
  {
    GTypeName: 'Form',
    CssName: 'form',
    Children: ['ok-button'],
    InternalChildren: ['title'],
    Template: new TextEncoder().encode(`
      <interface>
        <template class="Form" parent="GtkBox">
          <child><object class="GtkLabel" id="title"><property name="label">Héllo</property></object></child>
          <child>
            <object class="GtkButton" id="ok-button">
              <signal name="clicked" handler="onLate" after="yes"/>
              <signal name="clicked" handler="onClicked"/>
              <signal name="clicked" handler="onOther" object="title" swapped="no"/>
            </object>
            <packing><property name="padding">3</property></packing>
          </child>
        </template>
      </interface>`),
  },
  class extends Gtk.Box {
    onClicked(button) {
      print('clicked', this.name, button === this.ok_button);
    }

    onLate() {
      print('late');
    }

    onOther() {
      print('other', this.label);
    }
  },
);

const [first, second] = [new Form({ name: 'first' }), new Form({ name: 'second' })];
first.ok_button.clicked();
second.ok_button.clicked();
print(first._title.label, first._title === second._title, Form.get_css_name());

print(first.query_child_packing(first.ok_button));
first.child_set_property(first.ok_button, 'padding', 8);
first.child_set_property(first.ok_button, 'pack-type', Gtk.PackType.END);
print(first.query_child_packing(first.ok_button));

const dialog = new Gtk.Dialog();
GLib.idle_add(GLib.PRIORITY_DEFAULT, () => void Promise.resolve(7).then((id) => dialog.response(id)));
print(dialog.run());
setTimeout(() => Gtk.main_quit(), 1);
Gtk.main();
print('end');
