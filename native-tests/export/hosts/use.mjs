import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import gi from 'gi-bridge';

const [GObject, Notes] = [gi.require('GObject'), gi.require('Notes')];

assert.equal(Notes.run('return process.version + process.argv[1]'), process.version + process.argv[1]);
assert.doesNotMatch(readFileSync('/proc/self/maps', 'utf8'), /host\.so/);

const Diary = GObject.registerClass(
  class Diary extends Notes.Book {
    vfunc_decorate(text) {
      return `dear ${super.vfunc_decorate(text)}`;
    }
  },
);
const book = new Diary({ limit: 1 });
const heard = [];
book.connect('added', (_, text) => heard.push(text));
book.add('a');
book.each((text) => heard.push(text));
assert.deepEqual(heard, ['a', 'dear - a']);
assert.throws(
  () => book.add('b'),
  (error) => error instanceof Notes.Error && error.matches(Notes.Error, Notes.Error.FULL),
);

const opened = await Notes.Book.open_async('Other');
assert(opened instanceof Notes.Book);
assert.equal(opened.get_title(), 'Other');
assert.equal(await opened.cover_async(), '[fetched cover]');
await assert.rejects(opened.save_async(), (error) => error.matches(Notes.Error, Notes.Error.EMPTY));
await assert.rejects(opened.wait_async(AbortSignal.timeout(5)), /cancelled/);
assert.equal(await Notes.double_async(21), 42);
console.log('ok');
