# Uses markdown.ts, once `make python` has installed it. Nothing here knows of JavaScript.
import sys

import gi

gi.require_version('Markdown', '1.0')
from gi.repository import GLib, Markdown


class Page(Markdown.Document):
    def do_resolve_link(self, target):
        return GLib.Uri.resolve_relative('https://example.org/docs/', target, GLib.UriFlags.NONE)


def show_outline(_source, result):
    try:
        document = Markdown.Document.new_from_file_finish(result)
        document.each_heading(lambda level, title: print('  ' * (level - 1) + title))
    except GLib.Error as error:
        print(error.message)
    loop.quit()


print(Markdown.to_html('Some **HTML**'), end='')
print(Page(text='See *the* [manual](export.html)').to_pango())

loop = GLib.MainLoop()
Markdown.Document.new_from_file_async(sys.argv[1], None, show_outline)
loop.run()
