// The program of widgets.test.ts. It prints what each case came to.
import { setTimeout } from 'node:timers/promises';
import gi from 'gi-bridge';
import { collect, findLeaks } from 'gi-bridge/testing';

const [GObject, Gio, Gtk, Adw] = [['GObject'], ['Gio'], ['Gtk', '4.0'], ['Adw']].map((id) => gi.require(...id));
Adw.init();

const button = (captured, heard = []) => {
  const made = new Gtk.Button();
  made.connect('clicked', () => heard.push(captured && 'heard'));
  return made;
};

class Row extends Gtk.Box {
  constructor() {
    super();
    this.append(button(this));
  }
}
GObject.registerClass(Row);

const templated = (name, Parent, property) =>
  GObject.registerClass(
    {
      GTypeName: name,
      InternalChildren: ['go', 'click'],
      Template: `<interface><template class="${name}"><${property ? `property name="${property}"` : 'child'}>
        <object class="GtkBox"><child><object class="GtkButton" id="go">
          <child><object class="GtkGestureClick" id="click"/></child>
        </object></child></object>
      </${property ? 'property' : 'child'}></template></interface>`,
    },
    class extends Parent {
      constructor() {
        super();
        this._go.connect('clicked', () => this.hide());
        this._click.connect('pressed', () => this.hide());
      }
    },
  );
const Main = templated('Main', Gtk.ApplicationWindow, 'child');
const Bare = templated('Bare', Gtk.Widget);

async function show(window) {
  window.present();
  while (!window.get_mapped()) await setTimeout(10);
}

function action(captured) {
  const made = new Gio.SimpleAction({ name: 'go' });
  made.connect('activate', () => captured);
  return made;
}

const SHAPES = {
  'rows of a destroyed window'() {
    const box = new Gtk.Box();
    const window = new Gtk.Window({ child: box });
    for (let i = 0; i < 20; i++) box.append(new Row());
    window.destroy();
  },
  async 'a window from a template that was shown, and had the focus'() {
    const window = new Main();
    await show(window);
    window._go.grab_focus();
    window.destroy();
  },
  'a bare widget from a template, with no dispose': () => void new Bare(),
  'a controller'() {
    const label = new Gtk.Label();
    const click = new Gtk.GestureClick();
    click.connect('pressed', () => label);
    label.add_controller(click);
  },
  'an action group'() {
    const box = new Gtk.Box();
    const group = new Gio.SimpleActionGroup();
    group.add_action(action(box));
    box.insert_action_group('box', group);
  },
  "a window's action"() {
    const window = new Gtk.ApplicationWindow();
    window.add_action(action(window));
    window.destroy();
  },
  'siblings that capture each other'() {
    const box = new Gtk.Box();
    const first = new Gtk.Button();
    const second = button(first);
    first.connect('clicked', () => [second, box]);
    box.append(first);
    box.append(second);
  },
  async 'a tree that was used between collections'() {
    const row = new Row();
    await collect();
    row.get_first_child().emit('clicked');
    await collect();
    row.append(new Row());
  },
  async 'a tree whose last outside holder lets go'() {
    const store = new Gio.ListStore();
    (() => store.append(new Row().get_first_child()))();
    await collect();
    store.remove_all();
  },
};

/** Each adds a child to a container of that name. */
const CONTAINERS = {
  'Gtk.Box': (parent, child) => parent.append(child),
  'Gtk.Grid': (parent, child) => parent.attach(child, 0, 0, 1, 1),
  'Gtk.Stack': (parent, child) => parent.add_child(child),
  'Gtk.Notebook': (parent, child) => parent.append_page(child, null),
  'Gtk.ListBox': (parent, child) => parent.append(child),
  'Gtk.FlowBox': (parent, child) => parent.append(child),
  'Gtk.ScrolledWindow': (parent, child) => parent.set_child(child),
  'Gtk.Overlay': (parent, child) => parent.add_overlay(child),
  'Gtk.Paned': (parent, child) => parent.set_start_child(child),
  'Gtk.HeaderBar': (parent, child) => parent.pack_start(child),
  'Gtk.CenterBox': (parent, child) => parent.set_center_widget(child),
  'Gtk.Revealer': (parent, child) => parent.set_child(child),
  'Gtk.MenuButton': (parent, child) => parent.set_popover(new Gtk.Popover({ child })),
  'Adw.ActionRow': (parent, child) => parent.add_suffix(child),
  'Adw.Clamp': (parent, child) => parent.set_child(child),
  'Adw.HeaderBar': (parent, child) => parent.pack_end(child),
  'Adw.PreferencesGroup': (parent, child) => parent.add(child),
  'Adw.StatusPage': (parent, child) => parent.set_child(child),
  'Adw.ToastOverlay': (parent, child) => parent.set_child(child),
  'Adw.ViewStack': (parent, child) => parent.add(child),
  'Adw.Carousel': (parent, child) => parent.append(child),
  'Adw.TabView': (parent, child) => parent.append(child),
  'Adw.Leaflet': (parent, child) => parent.append(child),
  // New in libadwaita 1.4.
  ...(Adw.NavigationView && {
    'Adw.NavigationView': (parent, child) => parent.push(new Adw.NavigationPage({ child, title: 'Page' })),
    'Adw.ToolbarView': (parent, child) => parent.add_top_bar(child),
  }),
};

function fill(name, captures, heard) {
  const [namespace, type] = name.split('.');
  const parent = new { Gtk, Adw }[namespace][type]();
  const child = button(captures ? parent : true, heard);
  CONTAINERS[name](parent, child);
  return [parent, child];
}

/** Each returns a function that finds a button again, after the collections. */
const NEEDED = {
  ...(Adw.NavigationView && {
    async 'C holds its navigation page from outside'(heard) {
      const store = new Gio.ListStore();
      const held = [new Adw.NavigationView()];
      store.append(new Adw.NavigationPage({ child: button(true, heard), title: 'Page' }));
      held[0].push(store.get_item(0));
      await collect();
      held.pop();
      return () => store.get_item(0).child;
    },
  }),
  'its root is held'(heard) {
    const box = new Gtk.Box();
    box.append(button(true, heard));
    return () => box.get_first_child();
  },
  async 'only its parent is held'(heard) {
    const inner = new Gtk.Box();
    inner.append(button(true, heard));
    const held = [new Gtk.Frame({ child: inner })];
    await collect();
    held.pop();
    return () => inner.get_first_child();
  },
  async 'it moves to another tree'(heard) {
    const [from, to] = [new Gtk.Box(), new Gtk.Box()];
    (() => from.append(button(true, heard)))();
    await collect();
    ((child) => [from.remove(child), to.append(child)])(from.get_first_child());
    from[Symbol.dispose]();
    return () => to.get_first_child();
  },
  async 'C takes its root'(heard) {
    const store = new Gio.ListStore();
    const held = [new Gtk.Frame({ child: button(true, heard) })];
    await collect();
    store.append(held.pop());
    return () => store.get_item(0).child;
  },
  async 'it has the focus, and C holds it too'(heard) {
    const store = new Gio.ListStore();
    const held = [new Main()];
    held[0]._go.connect('clicked', () => heard.push('heard'));
    store.append(held[0]._go);
    await show(held[0]);
    held[0]._go.grab_focus();
    held.pop().destroy();
    return () => store.get_item(0);
  },
};

const report = { shapes: {}, containers: {}, heldOutside: {}, needed: {} };
const ignore = ['GtkSettings', 'GtkCssProvider', 'GParamSpec'];

for (const [name, shape] of Object.entries(SHAPES)) report.shapes[name] = await findLeaks(shape, { ignore });

const names = Object.keys(CONTAINERS);
const parents = names.map((name) => new WeakRef(fill(name, true)[0]));
await collect();
for (const [i, name] of names.entries()) report.containers[name] = parents[i].deref() ? ['leaked'] : [];

// The containers live through some collections first, so that each becomes the root of a tree.
const outside = new Gio.ListStore();
const heard = names.map(() => []);
const roots = names.map((name, i) => {
  const [parent, child] = fill(name, false, heard[i]);
  outside.append(child);
  return parent;
});
await collect();
roots.length = 0;
await collect();
for (const [i, name] of names.entries()) {
  outside.get_item(i).emit('clicked');
  report.heldOutside[name] = heard[i].join();
}

for (const [name, prepare] of Object.entries(NEEDED)) {
  const clicks = [];
  const find = await prepare(clicks);
  await collect();
  find().emit('clicked');
  report.needed[name] = clicks.join();
}
console.log(JSON.stringify(report));
