import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import GObject from 'gi://GObject';
import Notes from 'gi://Notes';

function same(actual, expected) {
  if (JSON.stringify(actual) !== JSON.stringify(expected))
    throw new Error(`${JSON.stringify(actual)} is not ${expected}`);
}

async function errorOf(call) {
  try {
    await call();
  } catch (error) {
    return error;
  }
  throw new Error('no error');
}

const Diary = GObject.registerClass(
  class Diary extends Notes.Book {
    vfunc_decorate(text) {
      return `dear ${super.vfunc_decorate(text)}`;
    }
  },
);
for (const name of ['load', 'save', 'wait', 'count']) Gio._promisify(Notes.Book.prototype, `${name}_async`);

same([Notes.MAX_PAGES, Notes.render('*a*')], [10, '<em>a</em>']);
const book = new Diary({ title: 'Mine' });
same([book.title, book.priority], ['Mine', Notes.Priority.HIGH]);
const heard = [];
book.connect('added', (_, text) => heard.push(text));
book.connect('notify::limit', () => heard.push(book.limit));
book.limit = 2;
same([book.add('a'), book.add('b')], [1, 2]);
same(heard, [2, 'a', 'b']);
same((await errorOf(() => book.add('c'))).matches(Notes.Error, Notes.Error.FULL), true);
const pages = [];
book.each((text) => pages.push(text) > 0);
same(pages, ['dear - a', 'dear - b']);

same((await book.load_async(GLib.filename_from_uri(import.meta.url)[0], null)).slice(0, 10), 'import Gio');
const steps = [];
same(await book.count_async((step) => steps.push(step), null), [2]);
same(steps, [0, 1]);
same((await errorOf(() => new Notes.Book().save_async(null))).code, Notes.Error.EMPTY);
const cancellable = new Gio.Cancellable();
setTimeout(() => cancellable.cancel(), 5);
same((await errorOf(() => book.wait_async(cancellable))).matches(Gio.IOErrorEnum, Gio.IOErrorEnum.CANCELLED), true);
print('ok');
