import Adw from 'gi://Adw?version=1';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk?version=4.0';
import { gtype } from 'gi-bridge';
import { gettext as _ } from 'gi-bridge/gettext';
import { type Task, Tasks } from './tasks.js';

function createRow(task: Task): Gtk.Widget {
  const check = new Gtk.CheckButton({ valign: Gtk.Align.CENTER, tooltip_text: _('Done') });
  task.bind_property('done', check, 'active', GObject.BindingFlags.BIDIRECTIONAL | GObject.BindingFlags.SYNC_CREATE);
  const row = new Adw.ActionRow({ use_markup: false, activatable_widget: check });
  row.title = task.title;
  row.add_prefix(check);
  return row;
}

@gtype('MainWindow', { Template: 'resource://__path__/window.ui', Children: ['entry', 'list'] })
export class Window extends Adw.ApplicationWindow<Window> {
  // `declare`, because the template sets these.
  declare entry: Gtk.Entry;
  declare list: Gtk.ListBox;

  readonly tasks = new Tasks();

  constructor(application: Adw.Application) {
    super({ application });
    this.list.bind_model(this.tasks.store, createRow);
    this.tasks.store.bind_property('n-items', this.list, 'visible', GObject.BindingFlags.SYNC_CREATE);
    this.add_action_entries([{ name: 'clear-done', activate: () => this.tasks.clearDone() }]);
    this.set_focus(this.entry);
  }

  /** The template names this handler. */
  onAdd(): void {
    const title = this.entry.get_text().trim();
    if (title) this.tasks.add(title);
    this.entry.set_text('');
  }
}
