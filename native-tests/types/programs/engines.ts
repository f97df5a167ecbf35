// Compiled against the declarations, and then run.
import Gio from 'gi://Gio';
import assert from 'node:assert/strict';
import { GObject, gtype, property } from 'gi-bridge/runtime';
import { exactly, never } from './exactly.js';

@gtype('TypedTask')
class Task extends GObject.Object {
  @property('string') accessor title = 'Write';
}

const task = new Task();
const store = new Gio.ListStore({ item_type: Task });
store.append(task);
store.splice(1, 0, [new Task(), task]);

const item = store.get_item(2);
assert(item instanceof Task);
assert.equal(exactly<string>()(item.title), 'Write');
assert.equal(item, task);

// @ts-expect-error
never(() => store.append({ title: 'Write' }));
// @ts-expect-error
never(() => store.append(Task));
// @ts-expect-error
never(() => new Gio.ListStore({ item_type: class {} }));
// @ts-expect-error
never(() => new Gio.FileIcon({ file: task }));
