import asyncio
import gi

gi.require_version('Notes', '1.0')
from gi.events import GLibEventLoopPolicy
from gi.repository import Gio, GLib, Notes


def error_of(call):
    try:
        call()
    except GLib.Error as error:
        return error
    raise AssertionError('no error')


class Diary(Notes.Book):
    def do_decorate(self, text):
        return 'dear ' + Notes.Book.do_decorate(self, text)

    def do_fetch_async(self, name, cancellable, callback, *data):
        Gio.Task.new(self, cancellable, callback, *data).return_boolean(True)

    def do_fetch_finish(self, result):
        return 'Python'


assert (Notes.MAX_PAGES, Notes.RATIO, Notes.MOTTO) == (10, 2.0, 'Write "it" down ✍')
assert Notes.render('*a*') == '<em>a</em>'

book = Diary(title='Mine')
assert (book.props.title, book.props.priority) == ('Mine', Notes.Priority.HIGH)
heard = []
book.connect('added', lambda _, text: heard.append(text))
book.connect('notify::limit', lambda *_: heard.append(book.props.limit))
book.watch(lambda text: heard.append(text.upper()))
book.props.limit = 2
assert [book.add('a'), book.add('b')] == [1, 2]
assert heard == [2, 'a', 'A', 'b', 'B'], heard
assert error_of(lambda: book.add('c')).matches(Notes.Error.quark(), Notes.Error.FULL)
pages = []
book.each(lambda text, index: pages.append((index, text)) or True)
assert pages == [(0, 'dear - a'), (1, 'dear - b')], pages


async def main():
    assert (await book.load_async(__file__)).startswith('import asyncio')
    assert await book.cover_async() == '[Python]'
    assert await Notes.double_async(21) == 42
    assert (await Notes.Book.open_async('Other')).props.title == 'Other'
    try:
        await Notes.Book().save_async()
        raise AssertionError('no error')
    except GLib.Error as error:
        assert (error.code, error.message) == (Notes.Error.EMPTY, 'nothing to save')
    cancellable = Gio.Cancellable()
    GLib.timeout_add(5, cancellable.cancel)
    try:
        await book.wait_async(cancellable)
        raise AssertionError('no error')
    except GLib.Error as error:
        assert error.matches(Gio.io_error_quark(), Gio.IOErrorEnum.CANCELLED)
    assert book.props.aborted


policy = GLibEventLoopPolicy()
asyncio.set_event_loop_policy(policy)
policy.get_event_loop().run_until_complete(main())
print('ok')
