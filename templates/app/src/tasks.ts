import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import GObject from 'gi://GObject';
import { gtype, property } from 'gi-bridge';

@gtype('Task')
export class Task extends GObject.Object<Task> {
  @property('string') accessor title = '';
  @property('boolean') accessor done = false;
}

/** The list of tasks, which is kept in a setting. */
export class Tasks {
  readonly store = new Gio.ListStore<Task>({ item_type: Task });
  readonly #settings = new Gio.Settings({ schema_id: '__id__' });

  constructor() {
    const saved = this.#settings.get_value('tasks').deepUnpack<[string, boolean][]>();
    for (const [title, done] of saved) this.add(title, done);
    this.store.connect('items-changed', () => this.#save());
  }

  add(title: string, done = false): Task {
    const task = new Task({ title, done });
    task.connect('notify', () => this.#save());
    this.store.append(task);
    return task;
  }

  clearDone(): void {
    const open = [...this.store].filter((task) => !task.done);
    this.store.splice(0, this.store.get_n_items(), open);
  }

  #save(): void {
    const pairs = [...this.store].map((task): [string, boolean] => [task.title, task.done]);
    this.#settings.set_value('tasks', new GLib.Variant('a(sb)', pairs));
  }
}
